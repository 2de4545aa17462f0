// Tells how a file escapes its quotes, and whether its cells hold line breaks.

import { isComment } from "../../../codecs/csv/cells.js";
import { NO_CHARACTER, type CsvOptions } from "../../../codecs/csv/options.js";
import { lineBatches } from "../../text/lines.js";
import type { TextFile } from "../../text/text-file.js";
import type { ReadOptions } from "../../text/text-options.js";
import { QuoteTracker } from "../quote-tracker.js";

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
      if (isComment(line, this.options)) return;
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
    const doubling = { escape: options.quote, charToEscapeQuoteEscaping: NO_CHARACTER };
    trials.push(new Trial({ ...options, ...doubling }));
  }
  const batches = lineBatches(file.text("preview"), options.lineSep);
  for await (const { lines, firstNumber } of batches) {
    lines.forEach((line, i) => {
      if (!line.includes(options.quote)) return;
      for (const trial of trials) trial.follow(line, firstNumber + i);
    });
  }
  const best = trials.reduce((soFar, next) => (next.faults < soFar.faults ? next : soFar));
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
