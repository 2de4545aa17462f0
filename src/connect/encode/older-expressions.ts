// Expressions that an older server has only as SQL text.

import type { OlderSpark } from "../../analyzer/plain-spark.js";
import { unsupported } from "../../common/errors/spark-error.js";
import { STRING } from "../../data/schema/types.js";
import {
  literal,
  reference,
  type Call,
  type Cast,
  type Expression,
} from "../../plan/expression.js";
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

/** Text cannot hold a `df.col` or a lambda's parameter, so `transform` hands it the value as `v`. */
function appliedTo(value: ExpressionMessage, body: Expression): ExpressionMessage {
  const lambda = textMessage(`v -> ${expressionSql(body)}`);
  const results = functionMessage("transform", functionMessage("array", value), lambda);
  return { unresolved_extract_value: { child: results, extraction: { literal: { integer: 0 } } } };
}

function isOnlySyntaxOn35(node: Expression): node is Cast | Call {
  if (node.kind === "cast") return node.orNull;
  if (node.kind !== "call") return false;
  return (
    ["between", "timestampadd"].includes(node.name) ||
    node.args.some(({ kind }) => kind === "namedArgument")
  );
}

function fitsText(node: Expression): boolean {
  return node.kind === "literal" || (node.kind === "reference" && !node.frame);
}

/** Nothing for a node that has a message in the server's version. */
export function asOlderSyntax(
  node: Expression,
  version: ServerVersion,
  encode: (node: Expression) => ExpressionMessage,
): ExpressionMessage | undefined {
  if (version.isAtLeast("4.0") || !isOnlySyntaxOn35(node)) return undefined;
  if (node.kind === "cast") {
    if (fitsText(node.child)) return textMessage(expressionSql(node));
    return appliedTo(encode(node.child), { ...node, child: reference("v") });
  }
  // Only SQL makes a `between` or a named argument, so all of such a call was text once.
  if (node.name !== "timestampadd" || node.args.every(fitsText))
    return textMessage(expressionSql(node));
  const [unit, quantity, start] = node.args;
  const pair = functionMessage(
    "named_struct",
    ...[literal(STRING, "n"), quantity, literal(STRING, "t"), start].map(encode),
  );
  return appliedTo(pair, { ...node, args: [unit, reference("v", "n"), reference("v", "t")] });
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
    `On Spark ${version.text}, calling isin(frame) on a df.col(…) that shares its name with another column`,
    'Give the sides of the join names with alias, and write col("a.name").',
  );
}

export function olderSpark(version: ServerVersion): OlderSpark | undefined {
  if (version.has("Subquery.in_subquery_values")) return undefined;
  const isSought = (node: Expression): boolean => isSoughtByText(node, version);
  if (version.isAtLeast("4.0"))
    return { respells: isSought, prefersNames: (step) => expressionsOf(step).some(isSought) };
  return {
    respells: (node) => isSought(node) || isOnlySyntaxOn35(node),
    prefersNames: () => true,
  };
}
