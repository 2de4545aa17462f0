// What every command is handed, and what it gives back.

import {
  type CatalogState,
  type Relation,
  type StoredTable,
} from "../../analyzer/catalog/catalog-state.js";
import { findRelation, tableNotFound, tempViewKey } from "../../analyzer/catalog/names.js";
import type { Context } from "../../analyzer/context.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { WarningHandler } from "../../common/errors/warning.js";
import type { Field } from "../../data/schema/data-type.js";
import { structOf } from "../../data/schema/types.js";
import type { Datum } from "../../data/values/datum.js";
import { pack } from "../../data/vectors/pack.js";
import type { QualifiedName } from "../../plan/command.js";
import type { LocalRows } from "../../plan/plan.js";
import type { CachedFrames } from "../cached-rows.js";

export interface CommandContext extends Context {
  /** The catalog before the command. */
  readonly state: CatalogState;
  config(key: string): string | undefined;
  readonly warn: WarningHandler;
  readonly cachedFrames: CachedFrames;
}

export interface Outcome {
  /** Left out where nothing changed. */
  readonly state?: CatalogState;
  readonly result?: LocalRows;
}

export function resultOf(fields: readonly Field[], rows: readonly (readonly Datum[])[]): LocalRows {
  const vectors = fields.map(({ dataType }, i) =>
    pack(
      dataType,
      rows.map((row) => row[i]),
    ),
  );
  return { kind: "localRows", schema: structOf(fields), table: { length: rows.length, vectors } };
}

/** The key of the temporary view that a name means, if it means one. */
export function tempViewNamed(state: CatalogState, name: QualifiedName): string | undefined {
  const key = tempViewKey(name);
  return key !== undefined && state.tempViews.has(key) ? key : undefined;
}

export function relationNamed(state: CatalogState, name: QualifiedName): Relation {
  const relation = findRelation(state, name);
  if (relation) return relation;
  throw tableNotFound(state, name);
}

/** The table that `command` is to work on. */
export function tableNamed(
  state: CatalogState,
  name: QualifiedName,
  command: string,
  viewCondition = "EXPECT_TABLE_NOT_VIEW.NO_ALTERNATIVE",
): StoredTable {
  const relation = tempViewNamed(state, name) === undefined && relationNamed(state, name);
  if (relation && relation.kind === "table") return relation;
  const reason = `${command} needs a table, but ${quoted(name.join("."))} is a view.`;
  throw new SparkError(viewCondition, reason);
}

export function isOn(text: string | undefined): boolean {
  return text?.trim().toLowerCase() === "true";
}
