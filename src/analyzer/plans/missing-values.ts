// `df.na`. The twin of types/nulls.ts.

import { explicitCast, implicitCast } from "../../casts/cast.js";
import { unsupported } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import { isFloating, isNumeric } from "../../data/schema/type-relations.js";
import { BOOLEAN } from "../../data/schema/types.js";
import type { Datum } from "../../data/values/datum.js";
import { invoke } from "../../functions/kit/arguments.js";
import { nullAware } from "../../functions/kit/calls.js";
import type { Literal } from "../../plan/expression.js";
import { parsePath } from "../../plan/path.js";
import type { DropNulls, FillNulls, Replace } from "../../plan/plan.js";
import { passing, type ResolvedPlan } from "../../plan/resolved-plan.js";
import { resolvedLiteral, type Attribute, type Resolved } from "../../plan/resolved.js";
import type { Context } from "../context.js";
import { resolveReference, scopeOf } from "../scope.js";
import { defined, projectOf } from "./columns.js";

function lookUp(name: string, input: ResolvedPlan, context: Context): Resolved {
  return resolveReference(scopeOf(context, input), { kind: "reference", path: parsePath(name) });
}

function topLevel(name: string, input: ResolvedPlan, context: Context): Attribute {
  const column = lookUp(name, input, context);
  if (column.kind === "attribute") return column;
  throw unsupported("Filling or replacing a nested field", "Use withField.");
}

function sameKind(a: DataType, b: DataType): boolean {
  return isNumeric(a) ? isNumeric(b) : a.kind === b.kind;
}

/** NaN counts as missing too. */
export function resolveDropNulls(
  { names, least }: DropNulls,
  input: ResolvedPlan,
  context: Context,
): ResolvedPlan {
  const args = names?.map((name) => lookUp(name, input, context)) ?? input.output;
  const needed = least === "all" ? args.length : least;
  const run = (...values: Datum[]): boolean =>
    values.filter((value) => value !== null && !Number.isNaN(value)).length >= needed;
  const condition = nullAware(
    { name: "atleastnnonnulls", args },
    { detail: String(needed), type: BOOLEAN, nullable: false, run },
  );
  return { kind: "filter", ...passing(input), condition };
}

function filled(column: Attribute, { type, value }: Literal, context: Context): Resolved {
  const present =
    isFloating(column.type) ?
      invoke(context, "nanvl", column, resolvedLiteral(column.type, null))
    : column;
  // With ANSI off a value that does not fit would leave the null that the row type says is gone.
  const fill = explicitCast(resolvedLiteral(type, value), column.type, false, {
    ...context.settings,
    ansi: true,
  });
  return invoke(context, "coalesce", present, fill);
}

export function resolveFillNulls(
  { fills, matchingOnly }: FillNulls,
  input: ResolvedPlan,
  context: Context,
): ResolvedPlan {
  const targets = fills.map(({ name, value }) => ({
    id: name === undefined ? undefined : topLevel(name, input, context).id,
    value,
  }));
  const columns = input.output.map((column) => {
    const fill = targets.find(({ id }) => id === undefined || id === column.id);
    const applies = fill && (!matchingOnly || sameKind(fill.value.type, column.type));
    return applies ? defined(column.name, filled(column, fill.value, context)) : column;
  });
  return projectOf(input, columns);
}

export function resolveReplace(
  { names, replacements }: Replace,
  input: ResolvedPlan,
  context: Context,
): ResolvedPlan {
  const named = names?.map((name) => topLevel(name, input, context));
  const replaced = (column: Attribute): Resolved => {
    // With ANSI off a value that does not fit a decimal would become a null that the row type lacks.
    const mode = column.type.kind === "decimal" ? "ansi" : undefined;
    const branches = replacements.flatMap(([from, to]) => [
      invoke(context, "=", column, resolvedLiteral(from.type, from.value)),
      implicitCast(resolvedLiteral(to.type, to.value), column.type, context.settings, mode),
    ]);
    return invoke(context, "when", ...branches, column);
  };
  const applies = (column: Attribute): boolean =>
    replacements.length > 0 &&
    sameKind(replacements[0][0].type, column.type) &&
    // Spark finds a name in any case, but replaces only where it is spelled as the column is.
    (named?.some(({ id, name }) => id === column.id && name === column.name) ?? true);
  return projectOf(
    input,
    input.output.map((column) =>
      applies(column) ? defined(column.name, replaced(column)) : column,
    ),
  );
}
