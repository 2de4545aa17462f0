// Follows quoted cells through lines, to tell where records end and how a file escapes its quotes.

import type { CsvOptions } from "../../../formats/csv/options.js";
import { lineBatches } from "../../text/lines.js";
import type { TextFile } from "../../text/text-file.js";
import type { ReadOptions } from "../../text/text-options.js";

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

  #afterInnerQuote(line: string, at: number, from: number): number {
    const { quote, escape, delimiter, unescapedQuoteHandling } = this.#options;
    let next = at + 1;
    if (escape === quote) {
      if (line[next] === quote) return next + 1;
    } else {
      let start = at;
      while (start > from && line[start - 1] === escape) start--;
      if ((at - start) % 2 === 1) return next;
      for (; line[next] === quote; next++) this.strays++;
    }
    while (line[next] <= " " && !line.startsWith(delimiter, next)) next++;
    const endsCell = next === line.length || line.startsWith(delimiter, next);
    if (!endsCell) this.strays++;
    this.isInside = !endsCell && unescapedQuoteHandling === "STOP_AT_CLOSING_QUOTE";
    return next;
  }
}

/** How well a whole file fits one way of escaping. */
class Trial {
  readonly #tracker: QuoteTracker;
  #openedAt = 0;
  #firstStray?: number;
  firstBreak?: number;

  constructor(readonly options: CsvOptions) {
    this.#tracker = new QuoteTracker(options);
  }

  get faults(): number {
    return this.#tracker.strays + Number(this.#tracker.isInside);
  }

  get firstFault(): number {
    return this.#firstStray ?? this.#openedAt;
  }

  follow(line: string, number: number): void {
    const tracker = this.#tracker;
    if (!tracker.isInside) {
      if (line.startsWith(this.options.comment)) return;
      this.#openedAt = number;
    }
    tracker.follow(line);
    if (tracker.strays > 0) this.#firstStray ??= this.#openedAt;
    if (tracker.isInside) this.firstBreak ??= number;
  }
}

/** Reads the whole file, since its one cell with a quote or a line break may be its last. */
export async function detectQuoting(
  file: TextFile,
  options: CsvOptions,
  given: ReadOptions,
): Promise<{ options: CsvOptions; multiLine: boolean }> {
  const multiLine = given.flag("multiLine");
  if (!given.detects()) return { options, multiLine: multiLine ?? false };
  const trials = [new Trial(options)];
  if (given.detects("escape", "charToEscapeQuoteEscaping", "unescapedQuoteHandling")) {
    trials.push(new Trial({ ...options, escape: options.quote, charToEscapeQuoteEscaping: "\0" }));
  }
  const batches = lineBatches(file.text("preview"), options.lineSep);
  for await (const { lines, firstNumber } of batches) {
    lines.forEach((line, i) => {
      if (!line.includes(options.quote)) return;
      for (const trial of trials) trial.follow(line, firstNumber + i);
    });
  }
  const best = trials.reduce((a, b) => (b.faults < a.faults ? b : a));
  if (best !== trials[0]) {
    const needed = `escape='${options.quote}'`;
    file.note(
      "escape",
      `It doubles its quotes, or has plain backslashes: a cluster needs ${needed}.`,
    );
  }
  if (best.faults > 0) {
    if (!given.detects("unescapedQuoteHandling")) return { options, multiLine: multiLine ?? false };
    file.note(
      "stray quote",
      `The record at line ${best.firstFault} has a quote that is not escaped or never closed, ` +
        "so its cells may be split wrongly. Mend it, or set quote, escape or multiLine.",
    );
  }
  const hasBreaks = best.faults === 0 && best.firstBreak !== undefined;
  if (hasBreaks && multiLine === undefined) {
    const place = `A cell at line ${best.firstBreak}`;
    file.note("multiLine", `${place} holds a line break: a cluster needs multiLine=true.`);
  }
  return { options: best.options, multiLine: multiLine ?? hasBreaks };
}
