// Sets of characters, as classes of a JS pattern with the `v` flag, where classes nest.

export interface CharSet {
  readonly source: string;
  /** With one such set in a pattern, Java steps through a text by character, not by UTF-16 unit. */
  readonly wide: boolean;
}

export type CaseRule = "exact" | "ascii" | "unicode";

export function narrowSet(members: string): CharSet {
  return { source: `[${members}]`, wide: false };
}

export function wideSet(members: string): CharSet {
  return { source: `[${members}]`, wide: true };
}

export function union(sets: readonly CharSet[]): CharSet {
  if (sets.length === 1) return sets[0];
  const members = sets.map(({ source }) => source).join("");
  return { source: `[${members}]`, wide: sets.some(({ wide }) => wide) };
}

export function intersection(left: CharSet, right: CharSet): CharSet {
  return { source: `[${left.source}&&${right.source}]`, wide: left.wide || right.wide };
}

/** Whether a set holds the second half of a character beyond 16 bits, as `.` and `[^a]` do. */
export function takesHalves({ source }: CharSet): boolean {
  return new RegExp(source, "v").test("\udc00");
}

export const ANY = wideSet("\\u{0}-\\u{10ffff}");

export function complement(set: CharSet): CharSet {
  return wideSet(`${ANY.source}--${set.source}`);
}

const escaped = (code: number): string => `\\u{${code.toString(16)}}`;

interface CasedLetter {
  readonly code: number;
  readonly upper: number;
  /** The lower case of the upper case, by which Java compares. */
  readonly folded: number;
}

const LAST_CASED = 0x1e943;
const DOTTED_CAPITAL_I = 0x130;

/** Java maps one character to one, so a mapping to several counts as none. */
function mapped(code: number, change: "toUpperCase" | "toLowerCase"): number {
  const [first, second] = String.fromCodePoint(code)[change]();
  return second && code !== DOTTED_CAPITAL_I ? code : (first.codePointAt(0) as number);
}

function casedLettersUpTo(last: number): CasedLetter[] {
  const cased = new RegExp("\\p{Changes_When_Casemapped}", "u");
  const letters: CasedLetter[] = [];
  for (let code = 0; code <= last; code++) {
    if (!cased.test(String.fromCodePoint(code))) continue;
    // The capital of a Greek letter with an iota below is two letters in JS, and one in Java.
    const titled = [code + 8, code + 9].find((other) => mapped(other, "toLowerCase") === code);
    const upper = (code > 0x1f00 && titled) || mapped(code, "toUpperCase");
    letters.push({ code, upper, folded: mapped(upper, "toLowerCase") });
  }
  return letters;
}

const casedLetters: Partial<Record<CaseRule, readonly CasedLetter[]>> = { exact: [] };

function lettersUnder(rule: CaseRule): readonly CasedLetter[] {
  return (casedLetters[rule] ??= casedLettersUpTo(rule === "ascii" ? 0x7f : LAST_CASED));
}

const listed = (letters: readonly CasedLetter[]): string =>
  letters.map(({ code }) => escaped(code)).join("");

export function singleSet(code: number, rule: CaseRule): CharSet {
  const letters = lettersUnder(rule);
  const own = letters.find((letter) => letter.code === code);
  const hasCases = own !== undefined && own.upper !== own.folded;
  const alike = hasCases ? letters.filter(({ folded }) => folded === own.folded) : [];
  return {
    source: `[${escaped(code)}${listed(alike)}]`,
    wide: code > 0xffff || (hasCases && rule === "unicode"),
  };
}

export function rangeSet(first: number, last: number, rule: CaseRule): CharSet {
  const holds = (code: number): boolean => code >= first && code <= last;
  const alike = lettersUnder(rule).filter(({ upper, folded }) => holds(upper) || holds(folded));
  return {
    source: `[${escaped(first)}-${escaped(last)}${listed(alike)}]`,
    wide: rule !== "exact" || (last >= 0xd800 && (first < 0xe000 || last > 0xffff)),
  };
}
