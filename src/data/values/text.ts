import { unsupported } from "../../common/errors/spark-error.js";
import { lazyRegex } from "./lazy-regex.js";

const SURROGATE = /[\uD800-\uDFFF]/;
// With the u flag, a pair is one character outside this range.
const LONE_SURROGATES = /[\uD800-\uDFFF]/gu;
const SHOWN_BYTES = 24;
const encoder = new TextEncoder();
const lenientDecoder = new TextDecoder("utf-8", { ignoreBOM: true });
const strictDecoder = new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });

/** What Java takes for white space, as the members of a class. Spaces that do not break are not. */
export const JAVA_WHITE_SPACE =
  "\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000";

/** Whether a text holds a character beyond 16 bits, or half of one. */
export function hasSurrogates(text: string): boolean {
  return SURROGATE.test(text);
}

/** Half of a surrogate pair becomes "?", as it does on its way into Spark. */
export function withoutLoneSurrogates(text: string): string {
  return SURROGATE.test(text) ? text.replace(LONE_SURROGATES, "?") : text;
}

export function utf8Bytes(text: string): Uint8Array {
  return encoder.encode(withoutLoneSurrogates(text));
}

/** Null where the bytes are not valid UTF-8. */
export function validUtf8Text(bytes: Uint8Array): string | null {
  try {
    return strictDecoder.decode(bytes);
  } catch (error) {
    // Under Jest the error comes from another realm, where instanceof would miss it.
    if ((error as Error).name === "TypeError") return null;
    throw error;
  }
}

/** With U+FFFD for each sequence that is not valid UTF-8. */
export function repairedUtf8Text(bytes: Uint8Array): string {
  return lenientDecoder.decode(bytes);
}

/**
 * Bytes as the string that Spark casts them to. Spark's strings keep invalid bytes, which go on to
 * count in lengths, comparisons and hashes. A JS string cannot, so those are refused.
 */
export function utf8Text(bytes: Uint8Array): string {
  const text = validUtf8Text(bytes);
  if (text !== null) return text;
  throw unsupported(
    `A string that holds invalid UTF-8, here ${quotedBytes(bytes)},`,
    "Keep the value binary, or convert it with make_valid_utf8, try_validate_utf8 or hex.",
  );
}

/** Bytes inside a message, cut where they are many. */
export function quotedBytes(bytes: Uint8Array): string {
  return `X'${hexText(bytes.subarray(0, SHOWN_BYTES))}${bytes.length > SHOWN_BYTES ? "…" : ""}'`;
}

/** How many UTF-16 units the character that starts at an offset takes. */
export function unitsAt(text: string, offset: number): number {
  return (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
}

export function codePointLength(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let count = 0;
  for (let offset = 0; offset < text.length; offset += unitsAt(text, offset)) count++;
  return count;
}

/** How many UTF-16 units the first `count` code points take. */
export function unitOffset(text: string, count: number): number {
  if (!SURROGATE.test(text)) return Math.max(0, Math.min(count, text.length));
  let offset = 0;
  for (let i = 0; i < count && offset < text.length; i++) offset += unitsAt(text, offset);
  return offset;
}

/** The code points from `start` up to `end`, counted from 0. What lies outside the text is ignored. */
export function sliceCodePoints(text: string, start: number, end: number): string {
  return text.slice(unitOffset(text, start), unitOffset(text, end));
}

// Lifts surrogates above the other units, which puts UTF-16 in the order of code points.
function unitRank(unit: number): number {
  return unit >= 0xd800 && unit < 0xe000 ? unit + 0x10000 : unit;
}

/** Orders by code point, as Spark does, where JS's `<` orders by UTF-16 unit. */
export function compareStrings(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    const left = a.charCodeAt(i);
    const right = b.charCodeAt(i);
    if (left !== right) return unitRank(left) - unitRank(right);
  }
  return a.length - b.length;
}

/** Drops the characters at both ends whose codes pass a test. */
export function trimWhere(text: string, isBlank: (code: number) => boolean): string {
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** Drops spaces and ASCII control characters, as Spark's casts from a string do. */
export function trimBlanks(text: string): string {
  return trimWhere(text, (code) => code <= 0x20 || code === 0x7f);
}

const digit = lazyRegex("\\p{Nd}", "u");

/** Java reads numbers in the digits of any script. Unicode lists each script's from its zero. */
export function withAsciiDigits(text: string): string {
  return text.replace(/[\u0660-\uff19]/g, (character) => {
    const code = character.charCodeAt(0);
    let run = 0;
    while (digit().test(String.fromCharCode(code - run))) run++;
    return run === 0 ? character : String((run - 1) % 10);
  });
}

export function hexText(bytes: Uint8Array, separator = ""): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0"))
    .join(separator)
    .toUpperCase();
}

/** An odd number of digits starts with half a byte. Null where one is no hex digit. */
export function bytesOfHex(hex: string): Uint8Array | null {
  if (!/^[\da-f]*$/i.test(hex)) return null;
  const digits = hex.length % 2 === 0 ? hex : `0${hex}`;
  return Uint8Array.from({ length: digits.length / 2 }, (_, i) =>
    parseInt(digits.slice(2 * i, 2 * i + 2), 16),
  );
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}
