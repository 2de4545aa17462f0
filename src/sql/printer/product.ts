// Spark has `product` in its DSLs only.

import { DOUBLE } from "../../data/schema/types.js";
import { callOf, literal, reference, type Expression, type Lambda } from "../../plan/expression.js";

const [total, factor] = [reference("total"), reference("factor")];

const MULTIPLY: Lambda = {
  kind: "lambda",
  byName: true,
  parameters: ["total", "factor"].map((name) => ({ kind: "parameter", name })),
  body: callOf("coalesce", [callOf("*", [total, factor]), factor]),
};

/** A call of `product`, over a window or not, as a fold of the collected values. */
export function withoutProduct(node: Expression): Expression | undefined {
  const call = node.kind === "windowed" ? node.child : node;
  if (call.kind !== "call" || call.name !== "product" || !call.fromDsl) return undefined;
  const value: Expression = { kind: "cast", child: call.args[0], to: DOUBLE, orNull: false };
  const collected = { ...call, name: "collect_list", args: [value] };
  const factors = node.kind === "windowed" ? { ...node, child: collected } : collected;
  return callOf("aggregate", [factors, literal(DOUBLE, null), MULTIPLY]);
}
