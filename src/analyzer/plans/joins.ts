// The twin of types/joins.ts.

import { sameName } from "../../common/config.js";
import { closestNames, quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { sqlText } from "../../data/schema/type-text.js";
import { invoke } from "../../functions/kit/arguments.js";
import type { Join, JoinType } from "../../plan/plan.js";
import {
  columnsWithHidden,
  type ResolvedJoin,
  type ResolvedPlan,
} from "../../plan/resolved-plan.js";
import { isDeterministic, newId, type Attribute, type Resolved } from "../../plan/resolved.js";
import type { Context } from "../context.js";
import { Correlation } from "../correlation.js";
import { withCharPadding } from "../expressions/char-padding.js";
import { resolveExpression } from "../expressions/resolve.js";
import { scopeOf } from "../scope.js";
import { checkCorrelated, checkLateral, checkSubqueriesInJoin } from "../subquery-checks.js";
import { attributeOf, defined, projectOf, type OutputColumn } from "./columns.js";
import { rowWise } from "./placement.js";

/** The right side, with new ids where it shares any with the left. */
function apart(left: ResolvedPlan, right: ResolvedPlan): ResolvedPlan {
  const taken = new Set(columnsWithHidden(left).map(({ id }) => id));
  const columns = columnsWithHidden(right);
  if (!columns.some(({ id }) => taken.has(id))) return right;
  const originals = new Map(columns.map((column) => [column.id, column]));
  const ids = new Map([...originals.keys()].map((id) => [id, newId()]));
  const copy = (column: Attribute): Attribute => ({ ...column, id: ids.get(column.id) as number });
  const definitions = [...originals.values()].map((column) => ({
    attribute: copy(column),
    expression: column,
  }));
  return {
    kind: "project",
    purpose: "copy",
    input: right,
    definitions,
    output: right.output.map(copy),
    hidden: right.hidden?.map(copy),
  };
}

function joinOf(
  left: ResolvedPlan,
  right: ResolvedPlan,
  type: JoinType,
  conditions: readonly Resolved[],
): ResolvedJoin {
  const joined = (part: "output" | "hidden"): Attribute[] => {
    const side = (plan: ResolvedPlan, mayLack: boolean): readonly Attribute[] =>
      (plan[part] ?? []).map((column) => (mayLack ? { ...column, nullable: true } : column));
    const fromRight =
      type === "semi" || type === "anti" ? [] : side(right, type === "left" || type === "full");
    return [...side(left, type === "right" || type === "full"), ...fromRight];
  };
  return {
    kind: "join",
    left,
    right,
    type,
    conditions,
    output: joined("output"),
    hidden: joined("hidden"),
  };
}

function usingColumn(
  name: string,
  side: ResolvedPlan,
  which: string,
  { settings }: Context,
): Attribute {
  // Of two columns with the name, Spark takes the first.
  const found = side.output.find((column) => sameName(column.name, name, settings));
  if (found) return found;
  const closest = closestNames(
    name,
    side.output.map((column) => column.name),
  );
  const reason = `The ${which} side of the join has no column ${quoted(name)}. The closest names are ${closest}.`;
  throw new SparkError("UNRESOLVED_USING_COLUMN_FOR_JOIN", reason);
}

/** One column for each name, and then the other columns of both sides. */
function joinByNames(
  left: ResolvedPlan,
  right: ResolvedPlan,
  type: JoinType,
  using: NonNullable<Join["using"]>,
  context: Context,
): ResolvedPlan {
  const isShared = (name: string): boolean =>
    right.output.some((column) => sameName(column.name, name, context.settings));
  const names =
    using === "natural" ?
      [...new Set(left.output.map(({ name }) => name).filter(isShared))]
    : using;
  const pairs = names.map((name) => [
    usingColumn(name, left, "left", context),
    usingColumn(name, right, "right", context),
  ]);
  const tests = pairs.map((pair) => invoke(context, "=", ...withCharPadding("=", pair)));
  const join = joinOf(left, right, type, tests);
  const joined = ({ id }: Attribute): Attribute =>
    join.output.find((column) => column.id === id) as Attribute;
  const keys = pairs.map(([fromLeft, fromRight]): OutputColumn => {
    if (type === "full")
      return defined(
        fromLeft.name,
        invoke(context, "coalesce", joined(fromLeft), joined(fromRight)),
      );
    return joined(type === "right" ? fromRight : fromLeft);
  });
  const keyIds = new Set(pairs.flat().map(({ id }) => id));
  const shownIds = new Set(keys.map((key) => attributeOf(key).id));
  const hidden = join.output.filter(({ id }) => keyIds.has(id) && !shownIds.has(id));
  const project = projectOf(join, [...keys, ...join.output.filter(({ id }) => !keyIds.has(id))]);
  return { ...project, hidden: [...hidden, ...(join.hidden ?? [])] };
}

function joinOn(
  join: Join,
  left: ResolvedPlan,
  right: ResolvedPlan,
  context: Context,
): ResolvedJoin {
  const condition =
    join.condition &&
    resolveExpression(join.condition, { ...scopeOf(context, left, right), isCondition: true });
  if (condition && condition.type.kind !== "boolean") {
    const reason = `A join needs a boolean condition, but this is ${sqlText(condition.type)}.`;
    throw new SparkError("JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE", reason);
  }
  if (condition && !isDeterministic(condition)) {
    const reason =
      "A join's condition cannot contain a random value. Add the value as a column before the join.";
    throw new SparkError("INVALID_NON_DETERMINISTIC_EXPRESSIONS", reason);
  }
  const joined = joinOf(
    left,
    right,
    join.type,
    condition ? [rowWise(condition, "a join's condition")] : [],
  );
  checkSubqueriesInJoin(joined, context.settings);
  return joined;
}

export function resolveJoin(join: Join, context: Context): ResolvedPlan {
  const { type, using } = join;
  const left = context.resolvePlan(join.left);
  if (join.lateral) {
    const outer = new Correlation(scopeOf(context, left), true);
    const inner = apart(left, { ...context, outer }.resolvePlan(join.right));
    const joined = joinOn(join, left, inner, context);
    const { id, columns } = outer;
    checkLateral(left, inner, context.settings);
    if (columns.length > 0) checkCorrelated(inner, "lateral", context.settings);
    return columns.length > 0 ? { ...joined, lateral: { id, columns } } : joined;
  }
  const right = apart(left, context.resolvePlan(join.right));
  return using ?
      joinByNames(left, right, type, using, context)
    : joinOn(join, left, right, context);
}
