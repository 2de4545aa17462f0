import type { DataType } from "../../data/schema/data-type.js";
import * as types from "../../data/schema/types.js";
import {
  digitCount,
  parseScaled,
  rescale,
  wholeDigits,
  type Scaled,
} from "../../data/values/decimal-math.js";
import { floatOfDigits } from "../../data/values/floats.js";
import { int64, rangeTest } from "../../data/values/int64.js";
import { bytesOfHex } from "../../data/values/text.js";
import { literal, type Expression } from "../../plan/expression.js";
import type { Token } from "./lexer.js";
import type { Tokens } from "./tokens.js";

const INTEGER_SUFFIXES = { Y: types.BYTE, S: types.SHORT, L: types.LONG } as const;

function decimalLiteral(number: Scaled): Expression {
  const scale = Math.max(number.scale, 0);
  const precision = Math.max(wholeDigits(number), 0) + scale;
  const type = types.decimalOf(
    Math.max(precision, number.scale <= 0 ? 1 : digitCount(number.unscaled)),
    scale,
  );
  return literal(type, int64(rescale(number.unscaled, number.scale, scale)));
}

function longLiteral(value: bigint): Expression {
  const datum = int64(value);
  return literal(typeof datum === "bigint" ? types.INT64 : types.LONG, datum);
}

export function numberLiteral(tokens: Tokens, sign: "" | "-"): Expression {
  const token = tokens.next();
  const [, unsigned, suffix] = /^(.*?)(BD|[DFLSY]|)$/.exec(
    token.text.toUpperCase(),
  ) as RegExpExecArray;
  const digits = sign + unsigned;
  const outOfRange = (type: string): Error =>
    tokens.error(
      `${digits} is out of the range of ${type}.`,
      "INVALID_NUMERIC_LITERAL_RANGE",
      token,
    );
  if (suffix === "D" || suffix === "F" || (suffix === "" && digits.includes("E"))) {
    const value = suffix === "F" ? floatOfDigits(digits) : Number(digits);
    if (!Number.isFinite(value)) throw outOfRange(suffix === "F" ? "FLOAT" : "DOUBLE");
    return literal(suffix === "F" ? types.FLOAT : types.DOUBLE, value);
  }
  const number = parseScaled(digits);
  if (!number) throw outOfRange("DECIMAL");
  if (suffix === "BD" || (suffix === "" && digits.includes("."))) return decimalLiteral(number);
  if (/[.E]/.test(digits))
    throw tokens.error(`The suffix ${suffix} needs a whole number.`, undefined, token);
  const value = number.unscaled;
  if (suffix === "") {
    if (rangeTest("int")(value)) return literal(types.INT, Number(value));
    return rangeTest("long")(value) ? longLiteral(value) : decimalLiteral(number);
  }
  const type = INTEGER_SUFFIXES[suffix as keyof typeof INTEGER_SUFFIXES];
  if (!rangeTest(type.kind)(value)) throw outOfRange(type.simpleString().toUpperCase());
  return type.kind === "long" ? longLiteral(value) : literal(type, Number(value));
}

/** Strings that follow each other are one. */
export function stringText(tokens: Tokens): string {
  let text = "";
  while (tokens.peek().kind === "string") text += tokens.next().text;
  return text;
}

const DATETIME_PREFIXES = new Map<string, DataType>([
  ["DATE", types.DATE],
  ["TIMESTAMP", types.TIMESTAMP],
  ["TIMESTAMP_LTZ", types.TIMESTAMP],
  ["TIMESTAMP_NTZ", types.TIMESTAMP_NTZ],
]);

function binaryLiteral(tokens: Tokens, prefix: Token, hex: string): Expression {
  const bytes = bytesOfHex(hex);
  if (!bytes) throw tokens.error("X'…' needs hex digits.", "INVALID_TYPED_LITERAL", prefix);
  return literal(types.BINARY, bytes);
}

/** A word and then a string, such as `DATE '2024-01-01'`. */
export function typedLiteral(tokens: Tokens): Expression {
  if (tokens.at("TIME")) {
    tokens.since("4.3", "the type TIME", "UNSUPPORTED_TYPED_LITERAL");
    throw tokens.unsupported("The type TIME");
  }
  const prefix = tokens.next();
  const text = stringText(tokens);
  const type = DATETIME_PREFIXES.get(prefix.key);
  if (type) return { kind: "typedText", type, text };
  if (prefix.key === "X") return binaryLiteral(tokens, prefix, text);
  const known = [...DATETIME_PREFIXES.keys(), "INTERVAL", "X"].join(", ");
  throw tokens.error(
    `Only these type names can come before a string literal: ${known}.`,
    "UNSUPPORTED_TYPED_LITERAL",
    prefix,
  );
}
