// OVER and the WINDOW clause.

import type { FrameBound, WindowDefinition, WindowFrame } from "../../plan/expression.js";
import type { Grammar } from "./grammar.js";
import { sortOrders } from "./sort-orders.js";

function frameBound({ tokens, operand }: Grammar): FrameBound {
  if (tokens.accept("UNBOUNDED", "PRECEDING")) return { kind: "unboundedPreceding" };
  if (tokens.accept("UNBOUNDED", "FOLLOWING")) return { kind: "unboundedFollowing" };
  if (tokens.accept("CURRENT", "ROW")) return { kind: "currentRow" };
  const offset = operand();
  const side = tokens.acceptOneOf(["PRECEDING", "FOLLOWING"]);
  if (!side) throw tokens.unexpected("PRECEDING or FOLLOWING");
  return { kind: side === "PRECEDING" ? "preceding" : "following", offset };
}

function frame(grammar: Grammar): WindowFrame | undefined {
  const { tokens } = grammar;
  const word = tokens.acceptOneOf(["ROWS", "RANGE"]);
  if (!word) return undefined;
  const unit = word === "ROWS" ? "rows" : "range";
  if (!tokens.accept("BETWEEN"))
    return { unit, start: frameBound(grammar), end: { kind: "currentRow" } };
  const start = frameBound(grammar);
  tokens.expect("AND");
  return { unit, start, end: frameBound(grammar) };
}

/** What follows OVER, or AS in a WINDOW clause: a definition, or the name of one. */
export function windowOrName(grammar: Grammar): WindowDefinition | string {
  const { tokens } = grammar;
  if (tokens.atName()) return tokens.name();
  return tokens.parenthesized(() => {
    if (tokens.atName() && tokens.peek(1).key === ")") return tokens.name();
    const isPartitioned = ["PARTITION", "DISTRIBUTE", "CLUSTER"].some((word) =>
      tokens.accept(word, "BY"),
    );
    const partitionBy = isPartitioned ? tokens.list(grammar.expression) : [];
    const orderBy =
      tokens.accept("ORDER", "BY") || tokens.accept("SORT", "BY") ? sortOrders(grammar) : [];
    return { partitionBy, orderBy, frame: frame(grammar) };
  });
}

/** The WINDOW clause, by lower-case name. */
export function namedWindows(grammar: Grammar): Map<string, WindowDefinition> {
  const { tokens } = grammar;
  const written = new Map<string, WindowDefinition | string>();
  tokens.list(() => {
    const name = tokens.peek().text.toLowerCase();
    if (written.has(name))
      throw tokens.error(
        "This window is defined twice.",
        "INVALID_SQL_SYNTAX.REPETITIVE_WINDOW_DEFINITION",
      );
    tokens.name();
    tokens.expect("AS");
    written.set(name, windowOrName(grammar));
  });
  const definitionOf = (given: WindowDefinition | string): WindowDefinition => {
    const definition = typeof given === "string" ? written.get(given.toLowerCase()) : given;
    if (typeof definition === "object") return definition;
    throw tokens.error(
      `The window ${String(given)} is not defined with its own (…) in this WINDOW clause.`,
      "INVALID_SQL_SYNTAX.UNRESOLVED_WINDOW_REFERENCE",
    );
  };
  return new Map([...written].map(([name, given]) => [name, definitionOf(given)]));
}
