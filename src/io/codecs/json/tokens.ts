// JSON text as a stream of tokens. Numbers stay text, so they keep all their digits.
//
// Reading can go on after a fault, from where that was met. Spark does so inside an object, and
// which fields of a broken record survive follows from it.

import { quoted } from "../../../common/errors/phrases.js";
import { lazyRegex } from "../../../data/values/lazy-regex.js";
import type { JsonSyntax } from "./options.js";
import { isDigit, MalformedJson, Scanner } from "./scanner.js";

const wordStart = lazyRegex("[\\p{L}$_+-]", "u");

export type JsonToken =
  "{" | "}" | "[" | "]" | "name" | "string" | "whole" | "fraction" | "boolean" | "null" | "end";

// Past these sizes Spark holds a text to be malformed. The first also bounds our recursion.
const DEEPEST = 1000;
const LONGEST_NAME = 50_000;

/** What allowNonNumericNumbers takes, bare or in quotes. */
export const NON_NUMBERS = new Map([
  ["NaN", NaN],
  ["Infinity", Infinity],
  ["+Infinity", Infinity],
  ["+INF", Infinity],
  ["-Infinity", -Infinity],
  ["-INF", -Infinity],
]);

interface Level {
  readonly closer: "}" | "]" | "";
  readonly parent?: Level;
  readonly depth: number;
  needsComma: boolean;
  name?: string;
}

/** For the text of a number, whose first character is a sign or a digit. */
function isWhole(text: string): boolean {
  for (let i = 1; i < text.length; i++) if (!isDigit(text.charCodeAt(i))) return false;
  return true;
}

export class JsonTokens {
  #current: JsonToken = "end";
  readonly #scanner: Scanner;
  #level: Level = { closer: "", depth: 0, needsComma: false };
  /** A field's value is begun together with its name. */
  #afterName: JsonToken = "end";
  #text = "";
  #isInsideString = false;
  #valueStart = 0;

  constructor(source: string, syntax: JsonSyntax) {
    this.#scanner = new Scanner(source, syntax);
  }

  current(): JsonToken {
    return this.#current;
  }

  /** The name of the field that the current token belongs to, unless that is in an array. */
  fieldName(): string | undefined {
    return this.#isOpening() ? this.#level.parent?.name : this.#level.name;
  }

  /** The content of a string, or any other scalar as it is written. */
  text(): string {
    if (this.#isInsideString) {
      this.#isInsideString = false;
      this.#text = this.#scanner.string('"');
    }
    return this.#text;
  }

  next(): JsonToken {
    if (this.#current === "name") {
      const token = this.#afterName;
      this.#afterName = "end";
      return this.#enter(token);
    }
    this.text();
    const scanner = this.#scanner;
    const level = this.#level;
    let char = scanner.takeSignificant();
    if (char === level.closer) {
      this.#level = level.parent ?? level;
      return this.#enter(level.closer || "end");
    }
    if (char === "" || char === "}" || char === "]") throw scanner.fault(level.closer || "a value");
    if (level.needsComma) {
      if (char !== ",") throw scanner.fault("a comma");
      char = scanner.takeSignificant();
    }
    level.needsComma = level.closer !== "";
    if (level.closer !== "}") return this.#enter(this.#value(char));
    level.name = this.#name(char);
    this.#current = "name";
    if (scanner.takeSignificant() !== ":") throw scanner.fault("a colon");
    this.#afterName = this.#value(scanner.takeSignificant());
    return "name";
  }

  /** Moves on, and says whether the open array or object has more in it. */
  nextBefore(closer: "}" | "]"): boolean {
    const token = this.next();
    return token !== closer && token !== "end";
  }

  /** At the start of an array or object, moves to its end. */
  skipChildren(): void {
    if (!this.#isOpening()) return;
    const { depth } = this.#level;
    while (this.#level.depth >= depth) this.next();
  }

  /** Moves to the end of the current value, and gives it as it is written. */
  sourceText(): string {
    const start = this.#valueStart;
    this.skipChildren();
    return this.#scanner.source.slice(start, this.#scanner.position);
  }

  /** The text after the current token. */
  unread(): string {
    return this.#scanner.source.slice(this.#scanner.position);
  }

  #isOpening(): boolean {
    return this.#current === "{" || this.#current === "[";
  }

  #enter(token: JsonToken): JsonToken {
    if (token === "{" || token === "[") {
      const parent = this.#level;
      const closer = token === "{" ? "}" : "]";
      this.#level = { closer, parent, depth: parent.depth + 1, needsComma: false, name: undefined };
      if (parent.depth >= DEEPEST) throw new MalformedJson(`it nests over ${DEEPEST} levels deep`);
    }
    return (this.#current = token);
  }

  #name(first: string): string {
    const scanner = this.#scanner;
    const isQuoted = first === '"' || (first === "'" && scanner.syntax.allowSingleQuotes);
    if (!isQuoted && !scanner.syntax.allowUnquotedFieldNames) throw scanner.fault("a quoted name");
    const name = isQuoted ? scanner.string(first) : scanner.bareName();
    if (name.length > LONGEST_NAME) throw new MalformedJson("a field's name is too long");
    return name;
  }

  #value(first: string): JsonToken {
    const scanner = this.#scanner;
    this.#valueStart = scanner.position - 1;
    if (first === "{" || first === "[") return first;
    if (first === '"') {
      this.#isInsideString = true;
      return "string";
    }
    if (first === "'" && scanner.syntax.allowSingleQuotes) {
      this.#text = scanner.string(first);
      return "string";
    }
    if (isDigit(first.charCodeAt(0)) || (first === "-" && scanner.peek() !== "I")) {
      return this.#number();
    }
    if (!wordStart().test(first)) throw scanner.fault("a value");
    return this.#word(first + scanner.word());
  }

  #number(): JsonToken {
    const scanner = this.#scanner;
    this.#text = scanner.number();
    if (this.#level.depth === 0 && !" \t\r\n".includes(scanner.take())) {
      throw scanner.fault("the end of the number");
    }
    return isWhole(this.#text) ? "whole" : "fraction";
  }

  #word(word: string): JsonToken {
    this.#text = String(NON_NUMBERS.get(word) ?? word);
    if (word === "true" || word === "false") return "boolean";
    if (word === "null") return "null";
    if (NON_NUMBERS.has(word) && this.#scanner.syntax.allowNonNumericNumbers) return "fraction";
    throw new MalformedJson(`${quoted(word)} is not a JSON value`);
  }
}
