// Tells how a file escapes its quotes, and whether its cells hold line breaks.

import { isComment } from "../../../codecs/csv/cells.js";
import { NO_CHARACTER, type CsvOptions } from "../../../codecs/csv/options.js";
import type { TextFile } from "../../text/text-file.js";
import type { ReadOptions } from "../../text/text-options.js";
import { QuoteTracker } from "../quote-tracker.js";
import type { RowForecast } from "../row-forecast.js";
import { MOST_TITLE_LINES } from "./header.js";

/** A quick test, which may fail a line that is a row too. */
function isFilled(line: string, options: CsvOptions): boolean {
  const last = line.charCodeAt(line.length - 1);
  return last > 0x20 && last !== options.delimiter.charCodeAt(0) && !isComment(line, options);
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

  get isInside(): boolean {
    return this.#tracker.isInside;
  }

  get firstFault(): number {
    return this.#firstStray ?? this.#openedAt;
  }

  follow(line: string, number: number): void {
    const tracker = this.#tracker;
    if (!tracker.isInside) {
      if (isComment(line, this.options)) return;
      this.#openedAt = number;
    }
    tracker.follow(line);
    if (tracker.strays > 0) this.#firstStray ??= this.#openedAt;
    if (tracker.isInside) this.firstBreak ??= number;
  }
}

/**
 * Reads the whole file, since its one cell with a quote or a line break may be its last.
 * That is also the first chance to learn that its rows are too many.
 */
export async function detectQuoting(
  file: TextFile,
  options: CsvOptions,
  given: ReadOptions,
  forecast: RowForecast,
): Promise<{ options: CsvOptions; multiLine: boolean }> {
  const multiLine = given.flag("multiLine");
  if (!given.detects()) return { options, multiLine: multiLine ?? false };
  const trials = [new Trial(options)];
  if (given.detects("escape", "charToEscapeQuoteEscaping", "unescapedQuoteHandling")) {
    const doubling = { escape: options.quote, charToEscapeQuoteEscaping: NO_CHARACTER };
    trials.push(new Trial({ ...options, ...doubling }));
  }
  for await (const { lines, firstNumber, source } of file.lines("preview", options.lineSep)) {
    const hasQuotes = source.includes(options.quote);
    let isInside = trials.some((trial) => trial.isInside);
    const rows: string[] = [];
    lines.forEach((line, i) => {
      const mayBeHeader = firstNumber + i <= MOST_TITLE_LINES + 1;
      if (!isInside && !mayBeHeader && isFilled(line, options)) rows.push(line);
      if (!hasQuotes || !line.includes(options.quote)) return;
      for (const trial of trials) trial.follow(line, firstNumber + i);
      isInside = trials.some((trial) => trial.isInside);
    });
    forecast.add(rows, file, options);
  }
  const best = trials.reduce((soFar, next) => (next.faults < soFar.faults ? next : soFar));
  if (best !== trials[0]) {
    const needed = `escape='${options.quote}'`;
    file.note(
      "escape",
      `Quotes inside cells are doubled, or backslashes are plain text. A cluster needs ${needed}.`,
    );
  }
  if (best.faults > 0) {
    if (!given.detects("unescapedQuoteHandling")) return { options, multiLine: multiLine ?? false };
    file.note(
      "stray quote",
      `The record at line ${best.firstFault} has a quote that is not escaped or never closed, ` +
        "so its cells may be split wrongly. Correct it, or set quote, escape or multiLine.",
    );
  }
  const hasBreaks = best.faults === 0 && best.firstBreak !== undefined;
  if (hasBreaks && multiLine === undefined) {
    const place = `A cell at line ${best.firstBreak}`;
    file.note("multiLine", `${place} holds a line break. A cluster needs multiLine=true.`);
  }
  return { options: best.options, multiLine: multiLine ?? hasBreaks };
}
