// A parsed expression: its steps in the order of evaluation, so `a + 1` is a, 1, +. The compiler walks
// such a list in a loop, where a tree would hit its depth limit.

import type { Exactly, Propagating } from "../resolve.js";

export type Instruction =
  | ["constant", type: unknown]
  | ["name", path: string[]]
  /** Applies a rule to the last value, or to the last two. */
  | ["unary" | "binary", Operator]
  | ["field", name: string]
  | ["subscript"]
  | ["cast", rule: "cast" | "tryCast", type: unknown]
  /** Names the last value. */
  | ["alias", name: string]
  | ["drop"]
  /** Starts a list of arguments. With "gather", the last value is the first of them. */
  | ["open" | "gather", name: string]
  | ["call", name: string]
  /** Takes the last value for a window function's. */
  | ["over"]
  /** The steps between these two are the body of a lambda. */
  | ["lambda", parameters: string[]]
  | ["return"];

/** What `Run` needs. The names are those of Column's methods, by which marks know what a test proves. */
export type Operator<Name = string, Needs = unknown, Rule = unknown> = [Name, Needs, Rule];

/** From the loosest to the tightest. The twin of src/sql/parser/operators.ts. */
type Precedence = ["lambda", "or", "and", "not", "test", "=", "|", "^", "&", "+", "*", "sign"];

export type Level = Precedence[number];

/** This level, and those that bind tighter. */
export type AtLeast<Loosest, Levels extends unknown[] = Precedence> =
  Levels extends [infer First, ...infer Tighter] ?
    First extends Loosest ?
      Levels[number]
    : AtLeast<Loosest, Tighter>
  : never;

/** An operator that waits for its right side. */
export type Waiting<At = Level, Then = Instruction> = ["waiting", At, Then];

type Infix<At, Name, Needs, Rule> = Waiting<At, ["binary", Operator<Name, Needs, Rule>]>;
type Prefix<At, Name, Needs, Rule> = Waiting<At, ["unary", Operator<Name, Needs, Rule>]>;

type Comparing<Name> = Infix<"=", Name, [], "comparison">;
type TextMatch<Name> = Infix<"test", Name, ["string", "string"], Propagating<boolean>>;
type OnNumbers<At, Name, Rule> = Infix<At, Name, ["number", "number"], Rule>;

export interface InfixOperators {
  OR: Infix<"or", "or", ["boolean", "boolean"], "logic">;
  AND: Infix<"and", "and", ["boolean", "boolean"], "logic">;
  LIKE: TextMatch<"like">;
  ILIKE: TextMatch<"ilike">;
  RLIKE: TextMatch<"rlike">;
  REGEXP: TextMatch<"rlike">;
  "=": Comparing<"=">;
  "==": Comparing<"=">;
  "!=": Comparing<"!=">;
  "<>": Comparing<"!=">;
  "<": Comparing<"<">;
  "<=": Comparing<"<=">;
  ">": Comparing<">">;
  ">=": Comparing<">=">;
  "<=>": Infix<"=", "<=>", [], "nullSafeComparison">;
  "|": OnNumbers<"|", "|", "numbers">;
  "^": OnNumbers<"^", "^", "numbers">;
  "&": OnNumbers<"&", "&", "numbers">;
  "+": Infix<"+", "+", [], "sum">;
  "-": Infix<"+", "-", [], "difference">;
  "||": Infix<"+", "||", [], "concatenated">;
  "*": Infix<"*", "*", [], "product">;
  "/": Infix<"*", "/", [], "quotient">;
  "%": OnNumbers<"*", "%", "numbersOrNull">;
  DIV: Infix<"*", "div", [], Exactly<unknown>>;
}

export interface PrefixOperators {
  NOT: Prefix<"not", "not", ["boolean"], "logic">;
  "!": Prefix<"not", "not", ["boolean"], "logic">;
  "-": Prefix<"sign", "-", ["number" | "interval"], "computed">;
  "+": Prefix<"sign", "+", ["number" | "interval"], "computed">;
  "~": Prefix<"sign", "~", ["number"], "computed">;
}

/** The NOT of `a NOT LIKE b`, which applies once the test has. */
export type Negation = Prefix<"test", "not", ["boolean"], "logic">;

export type IsDistinctFrom = Infix<"test", "IS DISTINCT FROM", [], "nullSafeComparison">;

export type NullTest<Name> = ["unary", Operator<Name, [], "nullTest">];

/** What stands after WHEN: a condition, or in `CASE a WHEN` a value that `a` is compared with. */
export type WhenTest<Needs> = ["unary", Operator<"WHEN", Needs, Exactly<boolean>>];
