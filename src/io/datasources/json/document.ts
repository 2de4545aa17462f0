// Cuts JSON that spans lines into its objects, as it streams past.

import { unreadableFile } from "../file-errors.js";
import type { LengthCheck, RecordBatch } from "../text/lines.js";

type Place = "code" | "string" | "escape" | "line comment" | "block comment";

/** Gives each value at the top, or in an array at the top. What stands between them is one too. */
class DocumentCutter {
  readonly #allowsComments: boolean;
  #place: Place = "code";
  #quote = '"';
  #previous = "";
  #depth = 0;
  #isInArray = false;
  #line = 1;
  #startLine = 1;
  /** The start of the current record, from earlier pieces. */
  #held = "";

  constructor(allowsComments: boolean) {
    this.#allowsComments = allowsComments;
  }

  checkHeld(check: LengthCheck): void {
    check(this.#held.length, this.#startLine);
  }

  /** What is still open, if the text ended here. */
  get unclosed(): string | undefined {
    if (this.#depth > 0 || this.#isInArray) return "an array or object";
    if (this.#place === "block comment") return "a comment";
    return this.#place === "string" || this.#place === "escape" ? "a string" : undefined;
  }

  cut(piece: string): RecordBatch {
    const records: RecordBatch = { texts: [], lineNumbers: [] };
    let start = 0;
    /** Ends the current record before `end`, and starts another at `next`. */
    const finish = (end: number, next: number): void => {
      const text = (this.#held + piece.slice(start, end)).trim();
      if (text !== "") {
        records.texts.push(text);
        records.lineNumbers.push(this.#startLine);
      }
      this.#held = "";
      this.#startLine = this.#line;
      start = next;
    };
    for (let i = 0; i < piece.length; i++) {
      const char = piece[i];
      if (char === "\n") this.#line++;
      if (!this.#isCode(char)) continue;
      if (this.#depth > 0) {
        if (char === "{" || char === "[") this.#depth++;
        else if ((char === "}" || char === "]") && --this.#depth === 0) finish(i + 1, i + 1);
      } else if (char === (this.#isInArray ? "]" : "[")) {
        this.#isInArray = !this.#isInArray;
        finish(i, i + 1);
      } else if (char === "{" || char === "[") {
        finish(i, i);
        this.#depth = 1;
      } else if (char === "," || char === "\n") finish(i, i + 1);
    }
    this.#held += piece.slice(start);
    return records;
  }

  /** Moves on by a character, and says whether it stands outside strings and comments. */
  #isCode(char: string): boolean {
    const previous = this.#previous;
    this.#previous = char;
    switch (this.#place) {
      case "code":
        if (char === '"' || (char === "'" && this.#depth > 0)) {
          this.#place = "string";
          this.#quote = char;
        } else if (previous === "/" && this.#allowsComments && (char === "/" || char === "*")) {
          this.#place = char === "/" ? "line comment" : "block comment";
          this.#previous = "";
        }
        return this.#place === "code";
      case "escape":
        this.#place = "string";
        return false;
      case "line comment":
        if (char === "\n" || char === "\r") this.#place = "code";
        return this.#place === "code";
      case "block comment":
        if (previous === "*" && char === "/") {
          this.#place = "code";
          this.#previous = "";
        }
        return false;
      case "string":
        if (char === "\\") this.#place = "escape";
        else if (char === this.#quote) this.#place = "code";
        return false;
    }
  }
}

export async function* documentRecords(
  pieces: AsyncIterable<string>,
  path: string,
  allowsComments: boolean,
  checkLength?: LengthCheck,
): AsyncGenerator<RecordBatch> {
  const cutter = new DocumentCutter(allowsComments);
  for await (const piece of pieces) {
    yield cutter.cut(piece);
    if (checkLength) cutter.checkHeld(checkLength);
  }
  const { unclosed } = cutter;
  if (unclosed)
    throw unreadableFile(path, `it ends inside ${unclosed}, so it is cut short or corrupt.`);
  yield cutter.cut("\n");
}
