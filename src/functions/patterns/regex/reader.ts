import { quoted } from "../../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../../common/errors/spark-error.js";

export function untranslatable(pattern: string, what: string): SparkError {
  return unsupported(
    `In the regular expression ${quoted(pattern)}, ${what}`,
    "Write the pattern without it, or run the query on a cluster.",
  );
}

/** Spells what stands between `\Q` and `\E` as escapes, which mean the same in every place. */
function withoutQuoting(pattern: string): string {
  const escaped = (char: string): string => `\\x{${char.codePointAt(0)?.toString(16)}}`;
  return pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (whole, inside?: string) =>
    inside === undefined ? whole : Array.from(inside, escaped).join(""),
  );
}

const BLANK = /[ \t-\r]/;
const LINE_END = /[\n\r\u0085\u2028\u2029]/;

/** Walks through a pattern by code point. At the end it gives "". */
export class PatternReader {
  /** The letters of the inline flags that are on. */
  flags = "";
  readonly #chars: readonly string[];
  #position = 0;

  constructor(readonly pattern: string) {
    this.#chars = [...withoutQuoting(pattern)];
  }

  has(flag: "i" | "d" | "m" | "s" | "u" | "x" | "U"): boolean {
    return this.flags.includes(flag);
  }

  /** A character ahead, with no regard for comments. */
  peekRaw(ahead = 0): string {
    return this.#chars[this.#position + ahead] ?? "";
  }

  nextRaw(): string {
    return this.#chars[this.#position++] ?? "";
  }

  peek(): string {
    if (this.has("x")) this.#skipComments();
    return this.peekRaw();
  }

  next(): string {
    this.peek();
    return this.nextRaw();
  }

  accept(char: string): boolean {
    if (this.peek() !== char) return false;
    this.#position++;
    return true;
  }

  expect(char: string): void {
    if (!this.accept(char)) throw this.invalid(`a ${char} is missing`);
  }

  /** Reads characters of one kind, up to a count. */
  take(kind: RegExp, most = Infinity): string {
    let text = "";
    while (text.length < most && kind.test(this.peek())) text += this.next();
    return text;
  }

  invalid(fault: string): SparkError {
    return new SparkError(
      "INVALID_PARAMETER_VALUE.PATTERN",
      `${quoted(this.pattern)} is not a regular expression in Java's syntax: ${fault}. ` +
        "To match a special character, put a backslash before it, or two inside a SQL string.",
    );
  }

  unsupported(what: string): SparkError {
    return untranslatable(this.pattern, what);
  }

  #skipComments(): void {
    const lineEnd = this.has("d") ? /\n/ : LINE_END;
    let inComment = false;
    for (let char = this.peekRaw(); char !== ""; char = this.peekRaw()) {
      inComment = char === "#" || (inComment && !lineEnd.test(char));
      if (!inComment && !BLANK.test(char)) return;
      this.#position++;
    }
  }
}
