import type { CsvOptions } from "../../codecs/csv/options.js";

/** Follows quoted cells through lines, to tell where records end. */
export class QuoteTracker {
  /** Whether the last line ended inside a quoted cell. */
  isInside = false;
  /** Quotes inside a quoted cell that neither are escaped nor end it. */
  strays = 0;
  readonly #options: CsvOptions;

  constructor(options: CsvOptions) {
    this.#options = options;
  }

  follow(line: string): void {
    const { quote } = this.#options;
    let from = 0;
    for (let at = line.indexOf(quote); at >= 0; at = line.indexOf(quote, from)) {
      if (this.isInside) from = this.#afterInnerQuote(line, at, from);
      else {
        this.isInside = this.#startsCell(line, at);
        from = at + 1;
      }
    }
  }

  #startsCell(line: string, at: number): boolean {
    const { delimiter, ignoreLeadingWhiteSpace } = this.#options;
    for (let start = at; ; start--) {
      if (start === 0 || line.endsWith(delimiter, start)) return true;
      if (!ignoreLeadingWhiteSpace || line[start - 1] > " ") return false;
    }
  }

  /** Takes the quote at `at`, and gives where to go on. Nothing before `from` can escape it. */
  #afterInnerQuote(line: string, at: number, from: number): number {
    const { quote, escape, delimiter, unescapedQuoteHandling } = this.#options;
    let next = at + 1;
    if (escape === quote) {
      if (line[next] === quote) return next + 1;
    } else {
      let start = at;
      while (start > from && line[start - 1] === escape) start--;
      const isEscaped = (at - start) % 2 === 1;
      if (isEscaped) return next;
      for (; line[next] === quote; next++) this.strays++;
    }
    while (line[next] <= " " && !line.startsWith(delimiter, next)) next++;
    const endsCell = next === line.length || line.startsWith(delimiter, next);
    if (!endsCell) this.strays++;
    this.isInside = !endsCell && unescapedQuoteHandling === "STOP_AT_CLOSING_QUOTE";
    return next;
  }
}
