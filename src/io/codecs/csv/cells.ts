// Splits one CSV record into the texts of its cells.

import { quoted } from "../../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../../common/errors/spark-error.js";
import { NO_CHARACTER, type CsvOptions } from "./options.js";

/** Null for a cell with nothing in it, not even quotes. */
export type Cell = string | null;

function isBlank(char: string): boolean {
  return char !== "" && char <= " ";
}

export function withoutLeadingBlanks(text: string): string {
  let start = 0;
  while (isBlank(text.charAt(start))) start++;
  return text.slice(start);
}

export function withoutTrailingBlanks(text: string): string {
  let end = text.length;
  while (isBlank(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

class CellScanner {
  #position = 0;

  constructor(
    readonly record: string,
    readonly options: CsvOptions,
  ) {}

  cells(): Cell[] {
    const { record, options } = this;
    const cells: Cell[] = [];
    do {
      cells.push(this.#cell());
      this.#position += options.delimiter.length;
    } while (this.#position <= record.length && cells.length <= options.maxColumns);
    return cells;
  }

  #cell(): Cell {
    const { record, options } = this;
    if (options.ignoreLeadingWhiteSpace) this.#blanks();
    if (record[this.#position] === options.quote) return this.#quotedCell();
    const cell = this.#restOfCell("");
    const endsInQuote = this.#position === record.length && record.endsWith(options.quote);
    if (endsInQuote && options.delimiter.length > 1) throw this.#garbled();
    return cell || null;
  }

  /** For the badly quoted cells in which Spark repeats, drops or moves characters. */
  #garbled(): SparkError {
    return unsupported(
      `The quoting of the CSV record ${quoted(this.record)}`,
      "Spark would read it wrongly. Put each cell in quotes, and escape every quote and " +
        "escape character inside it.",
    );
  }

  #atCellEnd(): boolean {
    const { record, options } = this;
    return this.#position >= record.length || record.startsWith(options.delimiter, this.#position);
  }

  #blanks(): string {
    const start = this.#position;
    while (!this.#atCellEnd() && isBlank(this.record[this.#position])) this.#position++;
    return this.record.slice(start, this.#position);
  }

  #quotes(): string {
    const start = this.#position;
    while (this.record[this.#position] === this.options.quote) this.#position++;
    return this.record.slice(start, this.#position);
  }

  #restOfCell(before: string): string {
    const start = this.#position;
    const end = this.record.indexOf(this.options.delimiter, start);
    this.#position = end < 0 ? this.record.length : end;
    const text = before + this.record.slice(start, this.#position);
    return this.options.ignoreTrailingWhiteSpace ? withoutTrailingBlanks(text) : text;
  }

  /** Reads up to and past the next quote that is not escaped, or to the end of the record. */
  #untilQuote(): string {
    const { record } = this;
    const { quote, escape, charToEscapeQuoteEscaping } = this.options;
    const pieces: string[] = [];
    let start = this.#position;
    /** Leaves out the character that was just read. */
    const drop = (): void => {
      pieces.push(record.slice(start, this.#position - 1));
      start = this.#position;
    };
    while (this.#position < record.length) {
      const char = record[this.#position++];
      const next = record[this.#position];
      const escapes =
        (char === escape && next === quote) ||
        (char === charToEscapeQuoteEscaping && next === escape);
      if (escapes && char !== NO_CHARACTER) {
        drop();
        this.#position++;
      } else if (char === quote) {
        drop();
        break;
      } else if (char === charToEscapeQuoteEscaping && char !== escape && char !== NO_CHARACTER) {
        throw this.#garbled();
      } else if (char === escape && next === undefined) drop();
    }
    return pieces.join("") + record.slice(start, this.#position);
  }

  #quotedCell(): Cell {
    const { record, options } = this;
    const { quote, escape, delimiter, emptyValue = "" } = options;
    if (++this.#position === record.length) return quote;
    // With escapes turned off, Spark takes the quotes at the start as text.
    const isEmpty = record.startsWith(quote + delimiter, this.#position);
    let text = escape === NO_CHARACTER && !isEmpty ? this.#quotes() : "";
    for (;;) {
      text += this.#untilQuote();
      // Of a run of quotes only the last can close the cell.
      if (quote !== escape) text += this.#quotes();
      const blanks = this.#blanks();
      if (this.#atCellEnd()) return text || emptyValue;
      this.#checkStrayQuote(blanks);
      text += quote + blanks;
      if (options.unescapedQuoteHandling === "STOP_AT_CLOSING_QUOTE") continue;
      const cell = this.#restOfCell(quote + text);
      return options.unescapedQuoteHandling === "SKIP_VALUE" ? null : cell;
    }
  }

  /** A quote is stray where it is not escaped, and more than `blanks` follows it in its cell. */
  #checkStrayQuote(blanks: string): void {
    const { quote, escape, delimiter, unescapedQuoteHandling } = this.options;
    if (unescapedQuoteHandling === "BACK_TO_DELIMITER") {
      throw unsupported("An unescaped quote under BACK_TO_DELIMITER", "Use STOP_AT_DELIMITER.");
    }
    if (unescapedQuoteHandling === "RAISE_ERROR") {
      throw unreadable(this.record, "has a quote that is not escaped", "unescapedQuoteHandling");
    }
    const rest = this.record.slice(this.#position);
    const isGarbled =
      blanks === "" ? rest.startsWith(escape) : rest.includes(quote) && !rest.includes(delimiter);
    if (isGarbled || delimiter.length > 1) throw this.#garbled();
  }
}

function unreadable(record: string, reason: string, option: string): SparkError {
  return new SparkError(
    "MALFORMED_CSV_RECORD",
    `The record ${quoted(record)} ${reason}. To allow it, raise the option ${option}.`,
  );
}

export function isComment(line: string, { comment }: CsvOptions): boolean {
  return comment !== NO_CHARACTER && line.startsWith(comment);
}

/** Line breaks are ordinary characters here. An empty record or a comment has no cells. */
export function splitCells(record: string, options: CsvOptions): Cell[] {
  const { maxColumns, maxCharsPerColumn } = options;
  if (record === "" || isComment(record, options)) return [];
  const cells = new CellScanner(record, options).cells();
  if (cells.length > maxColumns) throw unreadable(record, "has too many cells", "maxColumns");
  if (maxCharsPerColumn >= 0 && cells.some((cell) => cell && cell.length > maxCharsPerColumn)) {
    throw unreadable(record, "has a cell that is too long", "maxCharsPerColumn");
  }
  return cells;
}
