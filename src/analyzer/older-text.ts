// `expr` parses its text before it meets a session, and so as the newest Spark does.

import type { SparkVersion } from "../common/versions.js";
import type { Expression } from "../plan/expression.js";
import { foldTree } from "../plan/fold-tree.js";
import { mapExpressionParts, mapPlanParts, partsOfExpression } from "../plan/map-parts.js";
import type { Plan } from "../plan/plan.js";
import { parseExpression } from "../sql/parser/parse.js";
import { sourceOf } from "../sql/parser/sources.js";

const same = <Part>(part: Part): Part => part;

/** One step of a plan, with the SQL text in its own expressions read again as a version reads it. */
export function readAs(version: SparkVersion, step: Plan): Plan {
  const read = new Map<Expression, Expression>();
  const readPart = (part: Expression): Expression => read.get(part) ?? part;
  const readNode = (node: Expression): Expression => {
    const source = sourceOf(node);
    if (source) return parseExpression(source.text, version);
    return mapExpressionParts(node, { expression: readPart, plan: same });
  };
  const expression = (root: Expression): Expression =>
    foldTree<Expression, Expression>(
      root,
      (node) => (read.has(node) || sourceOf(node) ? [] : partsOfExpression(node).expressions),
      (node) => {
        if (!read.has(node)) read.set(node, readNode(node));
        return readPart(node);
      },
    );
  return mapPlanParts(step, { expression, plan: same });
}
