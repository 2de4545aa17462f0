// The default values of columns, and the word DEFAULT that asks for one.

import { resolveExpression } from "../../analyzer/expressions/resolve.js";
import { withCommonTables } from "../../analyzer/plans/tables.js";
import { scopeOf } from "../../analyzer/scope.js";
import { canCast } from "../../casts/cast-rules.js";
import { implicitCast } from "../../casts/cast.js";
import { evaluate } from "../../codegen/emitter.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { withoutLimits } from "../../data/schema/char-varchar.js";
import { isNested } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import type { ColumnDefinition } from "../../plan/command.js";
import { literal, withoutAlias, type Expression, type Literal } from "../../plan/expression.js";
import { expressionsWithin } from "../../plan/map-parts.js";
import type { Plan } from "../../plan/plan.js";
import { hasRoles, isDeterministic, type Resolved } from "../../plan/resolved.js";
import type { CommandContext } from "./command-context.js";

/** What a row gets where it gives no value for the column. It is worked out anew for each write. */
export function defaultOf(column: ColumnDefinition, context: CommandContext): Literal {
  const type = withoutLimits(column.type);
  if (!column.default) return literal(type, null);
  const { expression, text } = column.default;
  const invalid = (subcondition: string, fault: string, cause?: unknown): SparkError =>
    new SparkError(
      `INVALID_DEFAULT_VALUE.${subcondition}`,
      `The default of ${quoted(column.name)}, ${text}, ${fault}.`,
      { cause },
    );
  const attempt = <Result>(work: () => Result, subcondition: string, fault: string): Result => {
    try {
      return work();
    } catch (error) {
      throw error instanceof SparkError ? invalid(subcondition, fault, error) : error;
    }
  };
  if ([...expressionsWithin([expression])].some(({ kind }) => kind === "subquery"))
    throw invalid("SUBQUERY_EXPRESSION", "cannot contain a subquery");
  const resolve = (): Resolved => resolveExpression(expression, scopeOf(context));
  const value = attempt(resolve, "NOT_CONSTANT", "must be a constant");
  if (hasRoles(value)) throw invalid("NOT_CONSTANT", "must be a constant");
  if (!isDeterministic(value)) throw invalid("NON_DETERMINISTIC", "cannot be random");
  const misfit = `does not fit ${sqlText(type)}`;
  const [isTruth, wantsTruth] = [value.type, type].map(({ kind }) => kind === "boolean");
  const changesKind = isTruth !== wantsTruth || isNested(value.type) !== isNested(type);
  const isLoose = value.type.kind === "void" || (isTruth && type.kind === "string");
  if ((changesKind && !isLoose) || !canCast(value.type, type, "ansi"))
    throw invalid("DATA_TYPE", misfit);
  const cast = implicitCast(value, type, context.settings, "ansi");
  return literal(
    type,
    attempt(() => evaluate(cast), "DATA_TYPE", misfit),
  );
}

export function isDefaultWord(expression: Expression): boolean {
  if (expression.kind !== "reference" || expression.frame) return false;
  return expression.path.length === 1 && expression.path[0].toLowerCase() === "default";
}

/** Gives the value of DEFAULT for an item of a row, by its position and its alias. */
type DefaultFor = (position: number, alias: string | undefined) => Expression;

function filledItems(items: readonly Expression[], defaultFor: DefaultFor): Expression[] {
  return items.map((item, i) => {
    if (isDefaultWord(item)) return defaultFor(i, undefined);
    if (item.kind === "alias" && isDefaultWord(item.child))
      return { ...item, child: defaultFor(i, item.name) };
    if (
      item.kind === "literal" ||
      ![...expressionsWithin([withoutAlias(item)])].some(isDefaultWord)
    )
      return item;
    const reason = "DEFAULT must be a whole value, not a part of an expression.";
    throw new SparkError("DEFAULT_PLACEMENT_INVALID", reason);
  });
}

/** An INSERT's query, with values in place of the word DEFAULT. */
export function withDefaults(query: Plan, defaultFor: DefaultFor, context: CommandContext): Plan {
  switch (query.kind) {
    case "values":
      return { ...query, rows: query.rows.map((row) => filledItems(row, defaultFor)) };
    case "select": {
      if (![...expressionsWithin(query.columns)].some(isDefaultWord)) return query;
      const { output } = context.resolvePlan(query.input);
      if (output.some(({ name }) => name.toLowerCase() === "default")) return query;
      return { ...query, columns: filledItems(query.columns, defaultFor) };
    }
    case "with": {
      return {
        ...query,
        input: withDefaults(query.input, defaultFor, withCommonTables(query, context)),
      };
    }
    case "tableAlias":
    case "toDF":
    case "limit":
    case "sort":
      return { ...query, input: withDefaults(query.input, defaultFor, context) };
    default:
      return query;
  }
}
