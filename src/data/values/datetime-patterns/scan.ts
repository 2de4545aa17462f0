// The first half of parsing: matches text against a pattern, and notes what each letter read.

import type { TimeZone } from "../time-zone.js";
import { firstValue, namesFor } from "./names.js";
import { offsetExpression, offsetOfMatch, offsetStyle } from "./offsets.js";
import type { FieldPart, Part } from "./pattern.js";
import { leadingZoneId, leadingZoneName } from "./zone-names.js";

/** By pattern letter. `S` is in nanoseconds, and `X` is any offset, in seconds. */
export type Fields = Record<string, number | undefined>;

interface Scanned {
  fields: Fields;
  zone?: TimeZone;
}

/** Gives the position after what it read, or FAILED. */
type Scanner = (text: string, at: number, found: Scanned) => number;

const FAILED = -1;
const MOST_DIGITS = 19;

/** A field that is read twice must be the same both times. */
function noted(found: Scanned, letter: string, value: number, end: number): number {
  const key = letter === "L" ? "M" : letter;
  if ((found.fields[key] ?? value) !== value) return FAILED;
  found.fields[key] = value;
  return end;
}

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

function digitsAt(text: string, at: number, most: number): number {
  let count = 0;
  while (count < most && isDigit(text.charCodeAt(at + count))) count++;
  return count;
}

interface Widths {
  readonly least: number;
  readonly most: number;
}

/** How many digits a part reads, if it is a number that others can stand right beside. */
function widthsOf(part: Part | undefined): Widths | undefined {
  if (part?.kind !== "field") return undefined;
  const { letter, count } = part;
  if (letter === "S") return count === 1 ? { least: 1, most: 1 } : undefined;
  if (!"yMLDdHhKkms".includes(letter) || namesFor(letter, count)) return undefined;
  if (count === 1 || (letter === "y" && count > 2)) return { least: count, most: MOST_DIGITS };
  return { least: count, most: letter === "D" ? 3 : 2 };
}

/** The digits that a number leaves for those of fixed width right after it, as in `yyyyMMdd`. */
function reservedAfter(parts: readonly Part[], position: number): number {
  let reserved = 0;
  for (let next = position + 1; ; next++) {
    const widths = widthsOf(parts[next]);
    if (!widths) return reserved;
    if (widths.least !== widths.most) return 0;
    reserved += widths.most;
  }
}

function numberScanner(
  { letter, count }: FieldPart,
  { least, most }: Widths,
  reserved: number,
): Scanner {
  const isPaddedYear = letter === "y" && count >= 4;
  const base = letter === "y" && count === 2 ? 2000 : 0;
  return (text, at, found) => {
    const isNegative = text[at] === "-" && most === MOST_DIGITS;
    const hasPlus = text[at] === "+" && isPaddedYear;
    const start = isNegative || hasPlus ? at + 1 : at;
    const available = digitsAt(text, start, most + reserved);
    if (available < least) return FAILED;
    const length = Math.max(least, available - reserved);
    const size = Number(text.slice(start, start + length));
    if (isNegative && size === 0) return FAILED;
    // A year has a plus sign exactly when it is longer than its pattern.
    const needsPlus = isPaddedYear && length > least;
    if (!isNegative && hasPlus !== needsPlus) return FAILED;
    return noted(found, letter, isNegative ? -size : base + size, start + length);
  };
}

function fractionScanner(most: number): Scanner {
  return (text, at, found) => {
    const end = at + digitsAt(text, at, most);
    return end === at ? FAILED : noted(found, "S", Number(text.slice(at, end).padEnd(9, "0")), end);
  };
}

function hasAt(text: string, at: number, word: string): boolean {
  return (
    text.startsWith(word, at) ||
    text.slice(at, at + word.length).toLowerCase() === word.toLowerCase()
  );
}

function nameScanner(letter: string, names: readonly string[]): Scanner {
  return (text, at, found) => {
    const index = names.findIndex((name) => hasAt(text, at, name));
    if (index < 0) return FAILED;
    return noted(found, letter, index + firstValue(letter), at + names[index].length);
  };
}

function zoneScanner({ letter, count }: FieldPart): Scanner {
  return (text, at, found) => {
    const rest = text.slice(at);
    const leading = letter === "V" ? leadingZoneId(rest) : leadingZoneName(rest, count === 4);
    if (!leading) return FAILED;
    found.zone = leading.zone;
    return at + leading.length;
  };
}

function offsetScanner(part: FieldPart): Scanner {
  const expression = offsetExpression(offsetStyle(part));
  return (text, at, found) => {
    expression.lastIndex = at;
    const match = expression.exec(text);
    return match ? noted(found, "X", offsetOfMatch(match), expression.lastIndex) : FAILED;
  };
}

function optionalScanner(parts: readonly Part[]): Scanner {
  const scan = sequenceScanner(parts);
  return (text, at, found) => {
    const attempt = { ...found, fields: { ...found.fields } };
    const end = scan(text, at, attempt);
    if (end === FAILED) return at;
    Object.assign(found, attempt);
    return end;
  };
}

function partScanner(part: Part, position: number, parts: readonly Part[]): Scanner {
  if (part.kind === "optional") return optionalScanner(part.parts);
  if (part.kind === "text") {
    return (text, at) => (hasAt(text, at, part.text) ? at + part.text.length : FAILED);
  }
  if (part.letter === "S") return fractionScanner(part.count);
  const widths = widthsOf(part);
  if (widths) {
    return numberScanner(
      part,
      widths,
      widths.least === widths.most ? 0 : reservedAfter(parts, position),
    );
  }
  const names = namesFor(part.letter, part.count);
  if (names) return nameScanner(part.letter, names);
  return "Vz".includes(part.letter) ? zoneScanner(part) : offsetScanner(part);
}

function sequenceScanner(parts: readonly Part[]): Scanner {
  const scanners = parts.map(partScanner);
  return (text, start, found) => {
    let at = start;
    for (let i = 0; i < scanners.length && at !== FAILED; i++) at = scanners[i](text, at, found);
    return at;
  };
}

/** A function that gives null unless the whole text matches. */
export function scanner(parts: readonly Part[]): (text: string) => Scanned | null {
  const scan = sequenceScanner(parts);
  return (text) => {
    const found: Scanned = { fields: {} };
    return scan(text, 0, found) === text.length ? found : null;
  };
}
