// The small language that function definitions emit. It prints as JS, or is interpreted where eval
// is forbidden. It has no node that holds text, so nothing from a user can become source.

export interface Variable {
  readonly kind: "variable";
  readonly slot: number;
}

export type Operator =
  "+" | "-" | "*" | "/" | "%" | "<" | "<=" | ">" | ">=" | "===" | "!==" | "&&" | "||";

export type HostFunction = (...args: never[]) => unknown;

export type Code =
  | Variable
  | { readonly kind: "constant"; readonly value: unknown }
  | { readonly kind: "count"; readonly value: number }
  | {
      readonly kind: "binary";
      readonly operator: Operator;
      readonly left: Code;
      readonly right: Code;
    }
  /** 1 for a true test and 0 for a false one, with no jump. */
  | { readonly kind: "bit"; readonly test: Code }
  | { readonly kind: "isNumber"; readonly value: Code }
  | { readonly kind: "choose"; readonly test: Code; readonly yes: Code; readonly no: Code }
  | { readonly kind: "call"; readonly callee: HostFunction; readonly args: readonly Code[] }
  | { readonly kind: "member"; readonly object: Code; readonly name: "length" | "keys" | "values" }
  | { readonly kind: "index"; readonly object: Code; readonly index: Code }
  | { readonly kind: "array"; readonly items: readonly Code[] }
  | { readonly kind: "copy"; readonly template: object }
  | { readonly kind: "newArray"; readonly length: Code }
  | { readonly kind: "newMap" }
  | { readonly kind: "newObject"; readonly name: Code; readonly value: Code }
  | { readonly kind: "closure"; readonly parameters: readonly Variable[]; readonly body: Body };

export type Statement =
  | { readonly kind: "declare" | "assign"; readonly target: Variable; readonly value: Code }
  | { readonly kind: "run"; readonly value: Code }
  | { readonly kind: "push"; readonly array: Code; readonly value: Code }
  | {
      /** `draft` stores past the used part of a buffer, where a needless store does no harm. */
      readonly kind: "set" | "store" | "draft";
      readonly target: Code;
      readonly key: Code;
      readonly value: Code;
    }
  | { readonly kind: "if"; readonly test: Code; readonly yes: Block; readonly no: Block }
  | {
      readonly kind: "loop";
      readonly counter: Variable;
      readonly from: Code;
      readonly to: Code;
      readonly body: Block;
    }
  | { readonly kind: "labelled"; readonly label: number; readonly body: Block }
  | { readonly kind: "leave"; readonly label: number };

export type Block = readonly Statement[];

export interface Body {
  readonly statements: Block;
  readonly result: Code;
}

/** Any JS value. It reaches the generated code as data. */
export function constant(value: unknown): Code {
  return { kind: "constant", value };
}

/** A whole number of the engine's own, such as a field's position. */
export function count(value: number): Code {
  return { kind: "count", value };
}

export const NULL = constant(null);
export const TRUE = constant(true);
export const FALSE = constant(false);

export function isConstant(code: Code, value: unknown): boolean {
  return code.kind === "constant" && code.value === value;
}

export function binary(left: Code, operator: Operator, right: Code): Code {
  return { kind: "binary", operator, left, right };
}

export function equals(left: Code, right: Code): Code {
  return binary(left, "===", right);
}

/** The opposite of a boolean that is not null. */
export function not(test: Code): Code {
  return test.kind === "constant" ? constant(!test.value) : equals(test, FALSE);
}

/** Of two booleans that are not null, and have no effects. */
export function and(left: Code, right: Code): Code {
  if (left.kind === "constant") return left.value ? right : FALSE;
  if (right.kind === "constant") return right.value ? left : FALSE;
  return binary(left, "&&", right);
}

export function choose(test: Code, yes: Code, no: Code): Code {
  if (test.kind === "constant") return test.value ? yes : no;
  return { kind: "choose", test, yes, no };
}

export function call(callee: HostFunction, ...args: Code[]): Code {
  return { kind: "call", callee, args };
}

export function member(object: Code, name: "length" | "keys" | "values"): Code {
  return { kind: "member", object, name };
}

export function index(object: Code, position: Code): Code {
  return { kind: "index", object, index: position };
}

export function arrayLiteral(items: readonly Code[]): Code {
  return { kind: "array", items };
}

export function newArray(length: Code): Code {
  return { kind: "newArray", length };
}

export const NEW_MAP: Code = { kind: "newMap" };
