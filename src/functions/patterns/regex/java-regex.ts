import { limitExceeded } from "../../../common/errors/limits.js";
import { quoted } from "../../../common/errors/phrases.js";
import { lazyRegex } from "../../../data/values/lazy-regex.js";
import { hasSurrogates, unitsAt } from "../../../data/values/text.js";
import { compiledOnce } from "../../kit/compiled-once.js";
import { parseRegex } from "./parse.js";
import { untranslatable } from "./reader.js";
import type { Alphabet, ParsedRegex } from "./syntax.js";
import { traitsOf, type Traits } from "./traits.js";
import { translateRegex, type Translation } from "./translate.js";

const BEYOND_ASCII = /[^\0-\x7f]/;
const accent = lazyRegex("\\p{Mn}", "u");
const wideLetter = lazyRegex("(?![\\0-\\uffff])[\\p{L}\\p{M}\\p{N}]", "u");

/** Each holds several copies of every letter there is, which JS is slow to compile. */
const MOST_BOUNDARIES: Record<Alphabet, number> = { ascii: Infinity, unaccented: 200, any: 50 };

/**
 * A pattern in Java's syntax that finds what Java's Matcher finds. As there, a match may fall
 * between the halves of a character, so text that is cut at one can hold lone surrogates.
 */
export class JavaRegex {
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
  readonly #parsed: ParsedRegex;
  readonly #traits: Traits;
  readonly #translation: Translation;
  readonly #searching = compiledOnce((alphabet: Alphabet) => this.#compile(alphabet, "g"));
  readonly #anchored = compiledOnce((alphabet: Alphabet) => this.#compile(alphabet, "y"));

  constructor(readonly pattern: string) {
    this.#parsed = parseRegex(pattern);
    this.groupCount = this.#parsed.groupCount;
    this.groupNames = this.#parsed.groupNames;
    this.#translation = translateRegex(pattern, this.#parsed, "ascii");
    this.#traits = traitsOf(pattern, this.#parsed.root);
  }

  first(text: string): RegExpExecArray | null {
    return this.#find(this.#engineFor(text), text, 0);
  }

  /** Visits the matches in order, until `visit` returns false. */
  forEach(text: string, visit: (found: RegExpExecArray) => boolean | void): void {
    const engine = this.#engineFor(text);
    let found = this.#find(engine, text, 0);
    while (found && visit(found) !== false) {
      found = this.#find(engine, text, found.index + Math.max(found[0].length, 1));
    }
  }

  /** What a group of a match holds, or "" where it took no part. */
  group(found: RegExpExecArray, group: number): string {
    const text: string | undefined = found[this.#translation.slots[group]];
    const trust = this.#translation.trust.get(group);
    if (trust === "never" || (trust === "whenSet" && text === undefined)) {
      const what = `reading group ${group}, which lies in a loop, lookaround or atomic part,`;
      throw untranslatable(this.pattern, what);
    }
    return text ?? "";
  }

  #compile(alphabet: Alphabet, mode: "g" | "y"): RegExp {
    const { boundaryCount, ignoresCase } = this.#traits;
    if (boundaryCount > MOST_BOUNDARIES[alphabet]) {
      throw limitExceeded(
        `${quoted(this.pattern)} has ${boundaryCount} word boundaries, too many for text beyond ` +
          "ASCII. Let the words share them, as in \\b(?:one|two)\\b.",
      );
    }
    const { source } = translateRegex(this.pattern, this.#parsed, alphabet);
    try {
      return new RegExp(source, `${mode}v${ignoresCase ? "i" : ""}`);
    } catch (error) {
      throw this.#explained(error);
    }
  }

  #explained(error: unknown): unknown {
    if (!(error instanceof SyntaxError)) return error;
    return limitExceeded(
      `The JS engine cannot compile the regular expression ${quoted(this.pattern)}. Make it smaller.`,
    );
  }

  /** The JS pattern that is right for a text. It is sticky where the search must go step by step. */
  #engineFor(text: string): RegExp {
    if (!BEYOND_ASCII.test(text)) return this.#searching("ascii");
    const { boundaryCount, ignoresCase, mayStartInside, testsWordAfterHalf } = this.#traits;
    const isWide = hasSurrogates(text);
    if (ignoresCase) {
      throw untranslatable(this.pattern, "a back-reference under (?i), on text that is not ASCII,");
    }
    if (isWide && this.#translation.narrowTextOnly) {
      throw untranslatable(this.pattern, "a lookbehind over characters beyond U+FFFF");
    }
    if (testsWordAfterHalf && wideLetter().test(text)) {
      throw untranslatable(this.pattern, "a word boundary beside a letter beyond U+FFFF");
    }
    const engine = isWide && mayStartInside ? this.#anchored : this.#searching;
    if (boundaryCount === 0) return engine("ascii");
    return engine(accent().test(text) ? "any" : "unaccented");
  }

  #find(engine: RegExp, text: string, from: number): RegExpExecArray | null {
    try {
      if (engine.sticky) return this.#stepThrough(engine, text, from);
      engine.lastIndex = from;
      return engine.exec(text);
    } catch (error) {
      // The engine finds that a pattern is too large only when it runs it.
      throw this.#explained(error);
    }
  }

  /** Java may start a match between the halves of a character. JS does once they are no pair. */
  #stepThrough(engine: RegExp, text: string, from: number): RegExpExecArray | null {
    for (let start = from; start <= text.length; start++) {
      const isInside = unitsAt(text, start - 1) === 2;
      if (isInside && start > from && this.#traits.skipsHalves) continue;
      const subject = isInside ? `${text.slice(0, start - 1)}\udc00${text.slice(start)}` : text;
      engine.lastIndex = start;
      const found = engine.exec(subject);
      if (found) return found;
    }
    return null;
  }
}

export const javaRegex = compiledOnce((pattern: string) => new JavaRegex(pattern));
