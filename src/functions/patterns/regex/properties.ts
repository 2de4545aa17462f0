// What `\p{…}` names in Java, as the members of a JS class.

import { JAVA_WHITE_SPACE } from "../../../data/values/text.js";
import { narrowSet, rangeSet, wideSet, type CharSet } from "./char-sets.js";
import type { PatternReader } from "./reader.js";

const table = (entries: Record<string, string>): ReadonlyMap<string, string> =>
  new Map(Object.entries(entries));

const ASCII_POSIX = table({
  ASCII: "\\0-\\x7f",
  Alnum: "0-9A-Za-z",
  Alpha: "A-Za-z",
  Blank: " \\t",
  Cntrl: "\\0-\\x1f\\x7f",
  Digit: "0-9",
  Graph: "\\x21-\\x7e",
  Lower: "a-z",
  Print: "\\x20-\\x7e",
  Punct: "\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e",
  Space: " \\t-\\r",
  Upper: "A-Z",
  XDigit: "0-9A-Fa-f",
  L1: "\\0-\\xff",
});

const GRAPHIC = "[^\\p{Z}\\p{Cc}\\p{Cs}\\p{Cn}]";
export const UNICODE_WORD = "\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}";

const UNICODE_POSIX = table({
  ALNUM: "\\p{Alphabetic}\\p{Nd}",
  ALPHA: "\\p{Alphabetic}",
  BLANK: "\\p{Zs}\\t",
  CNTRL: "\\p{Cc}",
  DIGIT: "\\p{Nd}",
  GRAPH: GRAPHIC,
  LOWER: "\\p{Lowercase}",
  PRINT: `${GRAPHIC}\\p{Zs}`,
  PUNCT: "\\p{P}",
  SPACE: "\\p{White_Space}",
  UPPER: "\\p{Uppercase}",
  XDIGIT: "\\p{Nd}\\p{Hex_Digit}",
});

const BINARY = table({
  ALPHABETIC: "\\p{Alphabetic}",
  ASSIGNED: "\\P{Cn}",
  CONTROL: "\\p{Cc}",
  HEXDIGIT: "\\p{Nd}\\p{Hex_Digit}",
  HEX_DIGIT: "\\p{Nd}\\p{Hex_Digit}",
  IDEOGRAPHIC: "\\p{Ideographic}",
  JOINCONTROL: "\\p{Join_Control}",
  JOIN_CONTROL: "\\p{Join_Control}",
  LETTER: "\\p{L}",
  LOWERCASE: "\\p{Lowercase}",
  NONCHARACTERCODEPOINT: "\\p{Noncharacter_Code_Point}",
  NONCHARACTER_CODE_POINT: "\\p{Noncharacter_Code_Point}",
  PUNCTUATION: "\\p{P}",
  TITLECASE: "\\p{Lt}",
  UPPERCASE: "\\p{Uppercase}",
  WHITESPACE: "\\p{White_Space}",
  WHITE_SPACE: "\\p{White_Space}",
  WORD: UNICODE_WORD,
});

const IGNORABLE = "\\0-\\x08\\x0e-\\x1b\\x7f-\\x9f\\p{Cf}";
const IDENTIFIER_START = "\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}";

const JAVA_OWN = table({
  all: "\\p{Any}",
  LD: "\\p{L}\\p{Nd}",
  javaAlphabetic: "\\p{Alphabetic}",
  javaDefined: "\\P{Cn}",
  javaDigit: "\\p{Nd}",
  javaIdentifierIgnorable: IGNORABLE,
  javaIdeographic: "\\p{Ideographic}",
  javaISOControl: "\\p{Cc}",
  javaJavaIdentifierPart: `${IDENTIFIER_START}\\p{Nd}\\p{Mc}\\p{Mn}${IGNORABLE}`,
  javaJavaIdentifierStart: IDENTIFIER_START,
  javaLetter: "\\p{L}",
  javaLetterOrDigit: "\\p{L}\\p{Nd}",
  javaLowerCase: "\\p{Lowercase}",
  javaMirrored: "\\p{Bidi_Mirrored}",
  javaSpaceChar: "\\p{Z}",
  javaTitleCase: "\\p{Lt}",
  javaUnicodeIdentifierPart: `\\p{ID_Continue}\\u2e2f${IGNORABLE}`,
  javaUnicodeIdentifierStart: "\\p{ID_Start}\\u2e2f",
  javaUpperCase: "\\p{Uppercase}",
  javaWhitespace: JAVA_WHITE_SPACE,
});

const CATEGORY = /^(L[Clmotu]?|M[cen]?|N[dlo]?|P[cdefios]?|S[ckmo]?|Z[lps]?|C[cfnos]?)$/;

/** JS knows no blocks, so these are the ones in common use. */
const BLOCKS = new Map([
  ["BASIC LATIN", [0, 0x7f]],
  ["LATIN-1 SUPPLEMENT", [0x80, 0xff]],
  ["COMBINING DIACRITICAL MARKS", [0x300, 0x36f]],
  ["GREEK", [0x370, 0x3ff]],
  ["CYRILLIC", [0x400, 0x4ff]],
  ["HEBREW", [0x590, 0x5ff]],
  ["ARABIC", [0x600, 0x6ff]],
  ["DEVANAGARI", [0x900, 0x97f]],
  ["THAI", [0xe00, 0xe7f]],
  ["GENERAL PUNCTUATION", [0x2000, 0x206f]],
  ["HIRAGANA", [0x3040, 0x309f]],
  ["KATAKANA", [0x30a0, 0x30ff]],
  ["CJK UNIFIED IDEOGRAPHS", [0x4e00, 0x9fff]],
  ["HANGUL SYLLABLES", [0xac00, 0xd7af]],
  ["EMOTICONS", [0x1f600, 0x1f64f]],
]);

function block(name: string, reader: PatternReader): CharSet {
  const spellings = (full: string): string[] => [
    full,
    full.replaceAll(" ", ""),
    full.replace(/[ -]/g, "_"),
  ];
  const range = [...BLOCKS].find(([full]) => spellings(full).includes(name.toUpperCase()))?.[1];
  if (!range) throw reader.unsupported(`the Unicode block ${name}`);
  return { ...rangeSet(range[0], range[1], "exact"), wide: true };
}

function script(name: string): CharSet | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  const spelled = name.toLowerCase().replace(/(?<=^|_)./g, (first) => first.toUpperCase());
  const set = wideSet(`\\p{Script=${spelled}}`);
  try {
    new RegExp(set.source, "v");
    return set;
  } catch {
    return undefined;
  }
}

/** Under `(?i)`, a property of one case stands for letters of every case. */
function inAnyCase(members: string, name: string): string {
  if (members === "a-z" || members === "A-Z") return "A-Za-z";
  if (/^L[lut]$/.test(name)) return "\\p{LC}";
  return /^\\p\{(Lowercase|Uppercase|Lt)\}$/.test(members) ? "\\p{Cased}" : members;
}

export function propertySet(property: string, reader: PatternReader): CharSet | undefined {
  const setOf = (
    members: string | undefined,
    name: string,
    build = wideSet,
  ): CharSet | undefined =>
    members === undefined ? undefined : build(reader.has("i") ? inAnyCase(members, name) : members);
  const unicode = (names: ReadonlyMap<string, string>, name: string): CharSet | undefined =>
    setOf(names.get(name.toUpperCase()), name);
  const general = (name: string): CharSet | undefined =>
    setOf(ASCII_POSIX.get(name), name, narrowSet) ??
    setOf(CATEGORY.test(name) ? `\\p{${name}}` : JAVA_OWN.get(name), name);

  const [, key, value] = /^(.*?)=(.*)$/s.exec(property) ?? [];
  if (key !== undefined) {
    if (/^(sc|script)$/i.test(key)) return script(value);
    if (/^(blk|block)$/i.test(key)) return block(value, reader);
    return /^(gc|general_category)$/i.test(key) ? general(value) : undefined;
  }
  const name = property.slice(2);
  if (property.startsWith("In")) return block(name, reader);
  if (property.startsWith("Is")) {
    return unicode(BINARY, name) ?? unicode(UNICODE_POSIX, name) ?? general(name) ?? script(name);
  }
  return (reader.has("U") ? unicode(UNICODE_POSIX, property) : undefined) ?? general(property);
}
