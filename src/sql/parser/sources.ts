// Remembers the text that a tree was parsed from, so that a cluster can be sent the user's own words.

import type { Expression } from "../../plan/expression.js";
import type { Plan } from "../../plan/plan.js";
import type { Parameters } from "./parse.js";

export interface SqlSource {
  readonly text: string;
  readonly parameters: Parameters;
}

const sources = new WeakMap<Expression | Plan, SqlSource>();

export function rememberSource(tree: Expression | Plan, source: SqlSource): void {
  sources.set(tree, source);
}

export function sourceOf(tree: Expression | Plan): SqlSource | undefined {
  return sources.get(tree);
}
