// Java tries a lookbehind forwards from each possible start, and JS reads it backwards.

import { hasSurrogates } from "../../../data/values/text.js";
import type { PatternReader } from "./reader.js";
import { consumingNodesIn, isOptional, isRigid, type RegexNode, type Repeat } from "./syntax.js";

function hasUnknownLength(node: RegexNode): boolean {
  if (node.kind !== "repeat") return node.kind === "reference";
  if (isOptional(node) || node.mode === "possessive") return false;
  return node.body.kind !== "atomic" && !isRigid(node.body);
}

/** Java's sum of the lengths overflows at an open count, and comes out right only in this shape. */
function hasOneOpenRun(nodes: readonly RegexNode[]): boolean {
  const repeats = nodes.filter((node): node is Repeat => node.kind === "repeat");
  return (
    repeats.length === 1 &&
    repeats[0].body.kind === "character" &&
    repeats[0].mode === "greedy" &&
    nodes.every(({ kind }) => kind !== "choice" && kind !== "lineBreak")
  );
}

export function checkLookBehind(body: RegexNode, reader: PatternReader): void {
  const nodes = consumingNodesIn(body);
  if (nodes.some(hasUnknownLength))
    throw reader.invalid("a lookbehind must have a clear maximum length");
  const isOpen = nodes.some((node) => node.kind === "repeat" && node.most === Infinity);
  if (isOpen && (!hasOneOpenRun(nodes) || hasSurrogates(reader.pattern))) {
    throw reader.unsupported("a lookbehind of unlimited length");
  }
}
