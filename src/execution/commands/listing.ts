// The names in a catalog, for SHOW and for `spark.catalog`.

import {
  GLOBAL_DATABASE,
  relationsIn,
  type CatalogState,
  type Database,
  type Relation,
} from "../../analyzer/catalog/catalog-state.js";
import { checkDatabase, namespaceOf } from "../../analyzer/catalog/names.js";
import { BOOLEAN, fieldOf, STRING } from "../../data/schema/types.js";
import { compareStrings } from "../../data/values/text.js";
import type { QualifiedName, ShowNames } from "../../plan/command.js";
import { resultOf, type CommandContext, type Outcome } from "./command-context.js";

/** Spark's patterns for names: `*` is any text, `|` parts alternatives, and the rest is a regular expression. */
function nameTest(pattern = "*"): (name: string) => boolean {
  const alternatives = pattern
    .trim()
    .split("|")
    .flatMap((part) => {
      try {
        return new RegExp(`^(?:${part.replace(/\*+/g, ".*")})$`, "is");
      } catch {
        // As in Spark, a malformed pattern matches nothing.
        return [];
      }
    });
  return (name) => alternatives.some((alternative) => alternative.test(name));
}

export function databasesIn(state: CatalogState, catalog: string, pattern?: string): Database[] {
  const matches = nameTest(pattern);
  return [...state.databases.values()]
    .filter(({ id }) => id[0] === catalog && matches(id[1]))
    .sort((a, b) => compareStrings(a.id[1], b.id[1]));
}

export interface Listed {
  readonly name: string;
  readonly isTemporary: boolean;
  /** Missing for a temporary view of the session. */
  readonly relation?: Relation;
}

/** The tables and views of a database, and then the temporary views. */
export function tablesIn(
  state: CatalogState,
  within: QualifiedName = [],
  pattern?: string,
): Listed[] {
  const namespace = namespaceOf(state, within);
  const isTemporary = namespace[1] === GLOBAL_DATABASE;
  if (!isTemporary) checkDatabase(state, namespace);
  const stored = relationsIn(state, namespace).map((relation) => ({
    name: relation.id[2],
    isTemporary,
    relation,
  }));
  const temporary = [...state.tempViews.keys()].map((name) => ({ name, isTemporary: true }));
  const matches = nameTest(pattern);
  const chosen = (all: Listed[]): Listed[] =>
    all.filter(({ name }) => matches(name)).sort((a, b) => compareStrings(a.name, b.name));
  return [...chosen(stored), ...chosen(temporary)];
}

export function showNames(
  { kind, within, pattern }: ShowNames,
  { state }: CommandContext,
): Outcome {
  const namespace = fieldOf("namespace", STRING, false);
  if (kind === "showDatabases") {
    const [catalog] = namespaceOf(state, within ? [...within, ""] : []);
    return {
      result: resultOf(
        [namespace],
        databasesIn(state, catalog, pattern).map(({ id }) => [id[1]]),
      ),
    };
  }
  const rows = tablesIn(state, within, pattern)
    .filter(({ relation }) => kind === "showTables" || relation?.kind !== "table")
    .map(({ name, isTemporary, relation }) => [relation?.id[1] ?? "", name, isTemporary]);
  const name = fieldOf(kind === "showTables" ? "tableName" : "viewName", STRING, false);
  return { result: resultOf([namespace, name, fieldOf("isTemporary", BOOLEAN, false)], rows) };
}
