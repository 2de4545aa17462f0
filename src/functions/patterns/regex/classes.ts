// The parts of a pattern that stand for one character: escapes, and classes in brackets.

import { checkNesting } from "../../../common/errors/limits.js";
import {
  complement,
  intersection,
  narrowSet,
  rangeSet,
  singleSet,
  union,
  wideSet,
  type CaseRule,
  type CharSet,
} from "./char-sets.js";
import { propertySet, UNICODE_WORD } from "./properties.js";
import type { PatternReader } from "./reader.js";

export const VERTICAL_SPACE = "\\n-\\r\\x85\\u2028\\u2029";

const SHORTHANDS: Partial<Record<string, { ascii: string; unicode?: string }>> = {
  d: { ascii: "0-9", unicode: "\\p{Nd}" },
  s: { ascii: " \\t-\\r", unicode: "\\p{White_Space}" },
  w: { ascii: "0-9A-Z_a-z", unicode: UNICODE_WORD },
  h: { ascii: " \\t\\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000" },
  v: { ascii: VERTICAL_SPACE },
};

const CONTROLS: Partial<Record<string, number>> = { a: 7, t: 9, n: 10, f: 12, r: 13, e: 27 };
const VERTICAL_TAB = 11;
const HEX = /[\da-f]/i;

export const codeOf = (char: string): number => char.codePointAt(0) as number;

function caseRule(reader: PatternReader): CaseRule {
  if (!reader.has("i")) return "exact";
  return reader.has("u") ? "unicode" : "ascii";
}

export function setOf(member: number | CharSet, reader: PatternReader): CharSet {
  return typeof member === "number" ? singleSet(member, caseRule(reader)) : member;
}

function octal(reader: PatternReader): number {
  const digits = reader.take(/[0-7]/, /[0-3]/.test(reader.peek()) ? 3 : 2);
  if (digits === "") throw reader.invalid("\\0 needs an octal digit");
  return parseInt(digits, 8);
}

function hexDigits(reader: PatternReader, count: number): number {
  const digits = reader.take(HEX, count);
  if (digits.length < count) throw reader.invalid(`an escape needs ${count} hex digits`);
  return parseInt(digits, 16);
}

function hex(reader: PatternReader): number {
  if (!reader.accept("{")) return hexDigits(reader, 2);
  const code = parseInt(reader.take(HEX), 16);
  reader.expect("}");
  if (Number.isNaN(code) || code > 0x10ffff) throw reader.invalid("\\x{…} is not a code point");
  return code;
}

/** Two escapes in a row may be the halves of one character. */
function utf16(reader: PatternReader): number {
  const unit = hexDigits(reader, 4);
  const ahead = [0, 1, 2, 3].map((i) => reader.peekRaw(i)).join("");
  if (unit < 0xd800 || unit >= 0xdc00 || !/^\\u[dD][c-fC-F]/.test(ahead)) return unit;
  reader.nextRaw();
  reader.nextRaw();
  return codeOf(String.fromCharCode(unit, hexDigits(reader, 4)));
}

function property(reader: PatternReader): CharSet {
  const braced = reader.accept("{");
  const name = braced ? reader.take(/[^}]/) : reader.next();
  if (braced) reader.expect("}");
  const set = propertySet(name, reader);
  if (!set) throw reader.invalid(`no character property is called "${name}"`);
  return set;
}

function escapedSet(letter: string, reader: PatternReader): CharSet | undefined {
  if (letter === "p") return property(reader);
  const shorthand = SHORTHANDS[letter];
  if (!shorthand) return undefined;
  const { ascii, unicode } = shorthand;
  return unicode && reader.has("U") ? wideSet(unicode) : narrowSet(ascii);
}

/** The code point or set that an escape stands for, read from after its backslash. */
export function escapedMember(reader: PatternReader): number | CharSet {
  const char = reader.nextRaw();
  if (char === "") throw reader.invalid("it ends with a backslash");
  if (!/[\da-zA-Z]/.test(char)) return codeOf(char);
  const set = escapedSet(char.toLowerCase(), reader);
  if (set) return char === char.toLowerCase() ? set : complement(set);
  if (char === "0") return octal(reader);
  if (char === "x") return hex(reader);
  if (char === "u") return utf16(reader);
  if (char === "c" && reader.peek() === "\\") throw reader.unsupported("a backslash after \\c");
  if (char === "c" && reader.peek() !== "") return codeOf(reader.next()) ^ 64;
  if (char === "N" && reader.peek() === "{")
    throw reader.unsupported("a character's name, \\N{…},");
  const control = CONTROLS[char];
  if (control === undefined) throw reader.invalid(`\\${char} is not a valid escape in that place`);
  return control;
}

function member(reader: PatternReader, endsRange: boolean): number | CharSet {
  const char = reader.next();
  if (char === "") throw reader.invalid("a ] is missing");
  if (char !== "\\") return codeOf(char);
  if (reader.peekRaw() !== "v" || !(endsRange || reader.peekRaw(1) === "-")) {
    return escapedMember(reader);
  }
  reader.nextRaw();
  return VERTICAL_TAB;
}

function memberOrRange(reader: PatternReader): CharSet {
  const first = member(reader, false);
  if (typeof first !== "number" || reader.peek() !== "-" || /[[\]]/.test(reader.peekRaw(1))) {
    return setOf(first, reader);
  }
  reader.next();
  const last = member(reader, true);
  if (typeof last !== "number" || last < first) {
    throw reader.invalid("a range must run from a lower character to a higher one");
  }
  return rangeSet(first, last, caseRule(reader));
}

function atIntersection(reader: PatternReader): boolean {
  if (reader.peek() !== "&") return false;
  if (reader.has("x") && /[\s#]/.test(reader.peekRaw(1))) {
    throw reader.unsupported("a space after & in a class under (?x)");
  }
  return reader.peekRaw(1) === "&";
}

/** The members up to the next `&&` or `]`. A `]` that comes first of all is a member. */
function operand(reader: PatternReader, depth: number, isFirst: boolean): CharSet {
  const sets: CharSet[] = [];
  let onlyClasses = !isFirst;
  while (!atIntersection(reader) && (reader.peek() !== "]" || (isFirst && sets.length === 0))) {
    if (onlyClasses && reader.peek() === "&") throw reader.unsupported("a lone & after &&");
    onlyClasses &&= reader.peek() === "[";
    sets.push(reader.accept("[") ? bracketedSet(reader, depth + 1) : memberOrRange(reader));
  }
  if (sets.length === 0) throw reader.unsupported("a && with nothing on one side");
  return union(sets);
}

/** A class, read from after its `[`. */
export function bracketedSet(reader: PatternReader, depth = 1): CharSet {
  checkNesting(depth, "A class in a regular expression");
  const negated = reader.peekRaw() === "^" && reader.accept("^");
  let set = operand(reader, depth, true);
  while (!reader.accept("]")) {
    reader.expect("&");
    reader.expect("&");
    set = intersection(set, operand(reader, depth, false));
  }
  return negated ? complement(set) : set;
}
