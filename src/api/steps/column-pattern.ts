// The argument of `colRegex`.

import { columnNamed } from "../../column/operands.js";
import type { Reference, Star } from "../../plan/expression.js";

/** A pattern stands in backticks, perhaps after a table's alias. Any other text is a plain name. */
export function columnsMatching(text: string): Reference | Star {
  const [, table, pattern] = /^(?:([^`]+)\.)?`(.+)`$/s.exec(text) ?? [];
  if (pattern === undefined) return columnNamed(text);
  return { kind: "star", path: table === undefined ? [] : [table], pattern };
}
