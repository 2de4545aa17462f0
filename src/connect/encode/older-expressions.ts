// Expressions that an older server has only as SQL text.

import type { OlderSpark } from "../../analyzer/plain-spark.js";
import { unsupported } from "../../common/errors/spark-error.js";
import { reference, type Cast, type Expression } from "../../plan/expression.js";
import { expressionsWithin } from "../../plan/map-parts.js";
import { expressionSql } from "../../sql/printer/expression-text.js";
import type { Message } from "../protocol/messages.js";
import type { ServerVersion } from "../protocol/versions.js";
import { expressionsOf } from "../tree-search.js";
import { functionMessage } from "./literals.js";

type ExpressionMessage = Message<"Expression">;

function textMessage(expression: string): ExpressionMessage {
  return { expression_string: { expression } };
}

/** Text cannot hold a `df.col` or a lambda's parameter, so any other value is handed to it by `transform`. */
export function tryCastAsText(
  cast: Cast,
  encode: (node: Expression) => ExpressionMessage,
): ExpressionMessage {
  const { child } = cast;
  if (child.kind === "literal" || (child.kind === "reference" && !child.frame))
    return textMessage(expressionSql(cast));
  const lambda = textMessage(`v -> ${expressionSql({ ...cast, child: reference("v") })}`);
  const results = functionMessage("transform", functionMessage("array", encode(child)), lambda);
  return { unresolved_extract_value: { child: results, extraction: { literal: { integer: 0 } } } };
}

/** Whether a subquery goes as text that names a view of its frame. */
export function isSoughtByText(node: Expression, version: ServerVersion): boolean {
  if (node.kind !== "subquery" || node.text !== undefined) return false;
  const isIn = node.form === "in" || node.form === "notIn";
  return !version.has(isIn ? "Subquery.in_subquery_values" : "Expression.subquery_expression");
}

export function checkFitsText(values: readonly Expression[], version: ServerVersion): void {
  const isOfFrame = (node: Expression): boolean => "frame" in node && node.frame !== undefined;
  if (![...expressionsWithin(values)].some(isOfFrame)) return;
  throw unsupported(
    `On Spark ${version.text}, isin with a frame for a df.col whose name two columns have`,
    'Give the sides of the join names with alias, and write col("a.name").',
  );
}

export function olderSpark(version: ServerVersion): OlderSpark | undefined {
  if (version.has("Subquery.in_subquery_values")) return undefined;
  const isSought = (node: Expression): boolean => isSoughtByText(node, version);
  if (version.isAtLeast("4.0"))
    return { respells: isSought, prefersNames: (step) => expressionsOf(step).some(isSought) };
  return {
    respells: (node) => isSought(node) || (node.kind === "cast" && node.orNull),
    prefersNames: () => true,
  };
}
