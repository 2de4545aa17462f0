// Prefix and infix operators, from the loosest to the tightest.

import { isBefore } from "../../common/versions.js";
import { BOOLEAN, STRING } from "../../data/schema/types.js";
import { callOf, literal, negation as not, type Expression } from "../../plan/expression.js";
import { atQuery, subquery, type Grammar } from "./grammar.js";
import { numberLiteral, stringText } from "./literals.js";
import { primary } from "./primaries.js";
import type { Tokens } from "./tokens.js";

export function disjunction(grammar: Grammar): Expression {
  let left = conjunction(grammar);
  while (grammar.tokens.accept("OR")) left = callOf("or", [left, conjunction(grammar)]);
  return left;
}

function conjunction(grammar: Grammar): Expression {
  let left = negation(grammar);
  while (grammar.tokens.accept("AND")) left = callOf("and", [left, negation(grammar)]);
  return left;
}

function negation(grammar: Grammar): Expression {
  const { tokens } = grammar;
  if (tokens.acceptOneOf(["NOT", "!"])) return not(tokens.nested(() => negation(grammar)));
  return predicate(grammar, operand(grammar));
}

function isTest(grammar: Grammar, value: Expression): Expression {
  const { tokens } = grammar;
  const negated = acceptNot(tokens);
  if (tokens.acceptOneOf(["NULL", "UNKNOWN"]))
    return callOf(negated ? "isnotnull" : "isnull", [value]);
  const truth = tokens.acceptOneOf(["TRUE", "FALSE"]);
  if (truth) {
    const test = callOf("<=>", [value, literal(BOOLEAN, truth === "TRUE")]);
    return negated ? not(test) : test;
  }
  if (!tokens.accept("DISTINCT", "FROM"))
    throw tokens.unexpected("NULL, TRUE, FALSE or DISTINCT FROM");
  const same = callOf("<=>", [value, operand(grammar)]);
  return negated ? same : not(same);
}

function acceptNot(tokens: Tokens): boolean {
  if (isBefore("4.0", tokens) && tokens.accept("!")) return true;
  if (tokens.at("!"))
    throw tokens.error("Write NOT in place of this !.", "SYNTAX_DISCONTINUED.BANG_EQUALS_NOT");
  return tokens.accept("NOT");
}

function likeTest(grammar: Grammar, name: string, value: Expression, negated: boolean): Expression {
  const { tokens } = grammar;
  const quantifier = tokens.peek(1).key === "(" && tokens.acceptOneOf(["ANY", "SOME", "ALL"]);
  if (quantifier) {
    if (tokens.at("(", ")"))
      throw tokens.error(
        "Give at least one pattern.",
        "INVALID_SQL_SYNTAX.EMPTY_QUANTIFIED_PATTERN",
      );
    const patterns = tokens.parenthesized(() => tokens.list(grammar.expression));
    const form = `$${negated ? "not" : ""}${name}${quantifier === "ALL" ? "all" : "any"}`;
    return callOf(form, [value, ...patterns]);
  }
  const args = [value, operand(grammar)];
  if (tokens.accept("ESCAPE")) {
    const escape = stringText(tokens);
    if (escape.length !== 1) throw tokens.error("ESCAPE takes one character.", "INVALID_ESC");
    args.push(literal(STRING, escape));
  }
  return negated ? not(callOf(name, args)) : callOf(name, args);
}

function inTest(grammar: Grammar, value: Expression): Expression {
  const { tokens } = grammar;
  if (atQuery(tokens, 1)) {
    const values = value.kind === "call" && value.name === "$row" ? value.args : [value];
    return subquery(grammar, "in", values);
  }
  if (tokens.at("(", ")") && !isBefore("4.3", tokens))
    throw tokens.error("IN needs at least one value.", "INVALID_SQL_SYNTAX.EMPTY_IN_PREDICATE");
  return callOf("in", [value, ...tokens.parenthesized(() => tokens.list(grammar.expression))]);
}

const PREDICATES = ["BETWEEN", "IN", "LIKE", "ILIKE", "RLIKE", "REGEXP"] as const;

function predicate(grammar: Grammar, value: Expression): Expression {
  const { tokens } = grammar;
  if (tokens.accept("IS")) return isTest(grammar, value);
  const negated = PREDICATES.some((word) => word === tokens.peek(1).key) && acceptNot(tokens);
  const word = tokens.acceptOneOf(PREDICATES);
  if (!word) return value;
  if (word === "LIKE" || word === "ILIKE")
    return likeTest(grammar, word.toLowerCase(), value, negated);
  let test: Expression;
  if (word === "IN") {
    test = inTest(grammar, value);
  } else if (word === "BETWEEN") {
    const lower = operand(grammar);
    tokens.expect("AND");
    const upper = operand(grammar);
    // The two forms differ in the name that they give a column.
    test =
      isBefore("4.0", tokens) ?
        callOf("and", [callOf(">=", [value, lower]), callOf("<=", [value, upper])])
      : callOf("between", [value, lower, upper]);
  } else {
    test = callOf("rlike", [value, operand(grammar)]);
  }
  return negated ? not(test) : test;
}

const LEVELS = [
  ["=", "==", "<=>", "<>", "!=", "<", "<=", ">", ">=", "!>", "!<"],
  ["|"],
  ["^"],
  ["&"],
  ["<<", ">>", ">>>"],
  ["+", "-", "||"],
  ["*", "/", "%", "DIV"],
];
const PRECEDENCE = new Map(
  LEVELS.flatMap((symbols, level) => symbols.map((symbol) => [symbol, level] as const)),
);
const FUNCTION_NAMES = new Map(
  Object.entries({ "||": "concat", DIV: "div", "!>": "<=", "!<": ">=" }),
);

/** The operator that comes next, with ">" tokens that touch joined into a shift. */
function peekOperator(tokens: Tokens): string {
  let symbol = tokens.peek().key;
  const touches = (ahead: number): boolean =>
    tokens.peek(ahead).key === ">" && tokens.peek(ahead).start === tokens.peek(ahead - 1).end;
  while (/^>>?$/.test(symbol) && touches(symbol.length)) symbol += ">";
  return symbol;
}

export function operand(grammar: Grammar, loosest = 0): Expression {
  const { tokens } = grammar;
  let left = signed(grammar);
  for (;;) {
    const symbol = peekOperator(tokens);
    const level = PRECEDENCE.get(symbol) ?? -1;
    if (level < loosest) return left;
    if (/^(<<|>>)/.test(symbol)) tokens.since("4.0", `the operator ${symbol}`);
    const keys = symbol.startsWith(">>") ? [...symbol] : [symbol];
    tokens.expect(...keys);
    left = callOf(FUNCTION_NAMES.get(symbol) ?? symbol, [left, operand(grammar, level + 1)]);
  }
}

const PREFIX_FUNCTIONS = { "-": "$minus", "+": "positive", "~": "~" } as const;

function signed(grammar: Grammar): Expression {
  const { tokens } = grammar;
  const sign = tokens.acceptOneOf(["-", "+", "~"] as const);
  if (!sign) return primary(grammar);
  // The sign is part of a number, which is how the smallest integer can be written.
  if (sign === "-" && tokens.peek().kind === "number")
    return primary(grammar, numberLiteral(tokens, sign));
  return callOf(PREFIX_FUNCTIONS[sign], [tokens.nested(() => signed(grammar))]);
}
