import type { Attribute, Resolved } from "../plan/resolved.js";

export interface ColumnUse {
  readonly column: Attribute;
  /** A lambda's body runs once for each element, and not once for each row. */
  readonly inLambda: boolean;
  /** How many calls enclose it. */
  readonly depth: number;
}

/** Each place where an expression reads a column. */
export function columnUses(root: Resolved): ColumnUse[] {
  const uses: ColumnUse[] = [];
  const pending = [{ node: root, inLambda: false, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, inLambda, depth } = next;
    if (node.kind === "attribute") uses.push({ column: node, inLambda, depth });
    if (node.kind === "lambda") pending.push({ node: node.body, inLambda: true, depth });
    if (node.kind === "call")
      for (const arg of node.args) pending.push({ node: arg, inLambda, depth: depth + 1 });
  }
  return uses;
}
