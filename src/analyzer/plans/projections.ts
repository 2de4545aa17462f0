// The operators that rename and drop columns.

import { sameName } from "../../common/config.js";
import { counted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { Drop, ToDF, Rename } from "../../plan/plan.js";
import type { Project, ResolvedPlan } from "../../plan/resolved-plan.js";
import type { Attribute } from "../../plan/resolved.js";
import type { Context } from "../context.js";
import { findReference, scopeOf } from "../scope.js";
import { defined, projectOf, type OutputColumn } from "./columns.js";

export function resolveRename(
  { renames }: Rename,
  input: ResolvedPlan,
  { settings }: Context,
): Project {
  const renamed = (column: Attribute): OutputColumn => {
    const name = renames.reduce(
      (now, [from, to]) => (sameName(now, from, settings) ? to : now),
      column.name,
    );
    return name === column.name ? column : defined(name, column);
  };
  return projectOf(input, input.output.map(renamed));
}

export function resolveToDF({ names, input: written }: ToDF, input: ResolvedPlan): Project {
  if (names.length !== input.output.length) {
    const given = `${counted(names.length, "name")} for ${counted(input.output.length, "column")}`;
    const condition =
      written.kind === "values" ?
        "INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH"
      : "ASSIGNMENT_ARITY_MISMATCH";
    throw new SparkError(condition, `Give one name for each column, not ${given}.`);
  }
  return projectOf(
    input,
    input.output.map((column, i) => defined(names[i], column)),
  );
}

/** As in Spark, what names no column drops nothing. */
export function resolveDrop({ columns }: Drop, input: ResolvedPlan, context: Context): Project {
  const scope = scopeOf(context, input);
  const names = columns.filter((column) => typeof column === "string");
  const ids = columns.flatMap((column) => {
    const found =
      typeof column !== "string" && column.kind === "reference" && findReference(scope, column);
    return found && found.kind === "attribute" ? [found.id] : [];
  });
  const isDropped = ({ id, name }: Attribute): boolean =>
    ids.includes(id) || names.some((dropped) => sameName(dropped, name, context.settings));
  return projectOf(
    input,
    input.output.filter((column) => !isDropped(column)),
  );
}
