// The characters of JSON text: blanks, strings, numbers and words.

import { quoted } from "../../../common/errors/phrases.js";
import type { DataType } from "../../../data/schema/data-type.js";
import { lazyRegex } from "../../../data/values/lazy-regex.js";
import { withoutLoneSurrogates } from "../../../data/values/text.js";
import type { Fault } from "../records.js";
import type { JsonSyntax } from "./options.js";

/** Text that is not JSON, or not of the type wanted. It never reaches users as it is. */
export class MalformedJson extends Error implements Fault {
  constructor(
    readonly reason: string,
    readonly subcondition?: string,
    readonly wanted?: DataType,
  ) {
    super(reason);
  }
}

/** Runs a step of reading, and returns its fault in place of throwing it. */
export function attempt<Result>(step: () => Result): Result | MalformedJson {
  try {
    return step();
  } catch (error) {
    if (error instanceof MalformedJson) return error;
    throw error;
  }
}

// Past these sizes Spark holds a text to be malformed.
const MOST_DIGITS = 1000;
const LONGEST_STRING = 20_000_000;

const ESCAPES = new Map(
  Object.entries({ b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", '"': '"', "\\": "\\", "/": "/" }),
);

const BACKSLASH = 0x5c;
const wordPattern = lazyRegex(String.raw`[\p{L}\p{Nd}\p{Nl}\p{Sc}\p{Pc}\p{Mn}\p{Mc}\p{Cf}]*`, "uy");
const bareNamePattern = lazyRegex(
  String.raw`[\p{L}\p{Nd}\p{Nl}\p{Sc}\p{Pc}\p{Mn}\p{Mc}\p{Cf}@#*+-]*`,
  "uy",
);
const COMMENT = /\/[^\n\r]*|\*[^]*?\*\//y;
const HEX_DIGITS = /[\da-fA-F]{0,4}/y;

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

export class Scanner {
  position = 0;

  constructor(
    readonly source: string,
    readonly syntax: JsonSyntax,
  ) {}

  fault(expected: string): MalformedJson {
    const found = this.source[this.position - 1];
    return new MalformedJson(
      found === undefined ?
        `the text ends where ${expected} is needed`
      : `${expected} is needed, but character ${this.position} is ${quoted(found)}`,
    );
  }

  /** The empty string at the end of the text. */
  peek(): string {
    return this.source.charAt(this.position);
  }

  take(): string {
    return this.source.charAt(this.position++);
  }

  /** The next character that is neither a blank nor in a comment. */
  takeSignificant(): string {
    for (;;) {
      const char = this.take();
      if (char === " " || char === "\n" || char === "\t" || char === "\r") continue;
      if (char !== "/" || !this.syntax.allowComments) return char;
      if (this.#match(COMMENT) !== "") continue;
      if (this.take() === "*") this.position = this.source.length + 1;
      throw this.fault("a whole comment");
    }
  }

  /** The rest of a word whose first character has been taken. */
  word(): string {
    return this.#match(wordPattern());
  }

  /** A name with no quotes, whose first character has been taken. */
  bareName(): string {
    this.position--;
    const name = this.#match(bareNamePattern());
    if (name !== "") return name;
    this.position++;
    throw this.fault("a field name");
  }

  /** A string whose opening quote has been taken. */
  string(quote: string): string {
    const { source } = this;
    const closing = quote.charCodeAt(0);
    let decoded = "";
    let start = this.position;
    for (;;) {
      const code = source.charCodeAt(this.position++);
      if (code === closing) break;
      if (code === BACKSLASH) {
        decoded += source.slice(start, this.position - 1) + this.#escaped();
        start = this.position;
      } else if (!(code >= 0x20 || (code >= 0 && this.syntax.allowUnquotedControlChars))) {
        throw this.fault("a closing quote");
      }
    }
    const text = decoded + source.slice(start, this.position - 1);
    if (text.length > LONGEST_STRING) throw new MalformedJson("a string is too long");
    // Half of a pair has no form in UTF-8.
    return decoded === "" ? text : withoutLoneSurrogates(text);
  }

  /** A number whose first character has been taken. */
  number(): string {
    const start = --this.position;
    if (this.peek() === "-") this.position++;
    const wholeStart = this.position;
    let digits = this.#digits();
    if (digits > 1 && this.source[wholeStart] === "0" && !this.syntax.allowNumericLeadingZeros) {
      this.position = wholeStart + 1;
      throw new MalformedJson("a number starts with 0, which needs allowNumericLeadingZeros");
    }
    if (this.peek() === ".") {
      this.position++;
      digits += this.#digits();
    }
    if (this.peek() === "e" || this.peek() === "E") {
      this.position++;
      if (this.peek() === "+" || this.peek() === "-") this.position++;
      digits += this.#digits();
    }
    if (digits > MOST_DIGITS) throw new MalformedJson(`a number has over ${MOST_DIGITS} digits`);
    return this.source.slice(start, this.position);
  }

  #digits(): number {
    const start = this.position;
    while (isDigit(this.source.charCodeAt(this.position))) this.position++;
    if (this.position > start) return this.position - start;
    this.position++;
    throw this.fault("a digit");
  }

  #escaped(): string {
    const char = this.take();
    const known = ESCAPES.get(char);
    if (known) return known;
    if (char === "u") {
      const hex = this.#match(HEX_DIGITS);
      if (hex.length === 4) return String.fromCharCode(parseInt(hex, 16));
      this.position++;
      throw this.fault("a hex digit");
    }
    const { allowSingleQuotes, allowBackslashEscapingAnyCharacter } = this.syntax;
    if (char === "'" && allowSingleQuotes) return char;
    if (char !== "" && allowBackslashEscapingAnyCharacter) return char;
    throw this.fault("an escape such as \\n");
  }

  #match(pattern: RegExp): string {
    pattern.lastIndex = this.position;
    const text = pattern.exec(this.source)?.[0] ?? "";
    this.position += text.length;
    return text;
  }
}
