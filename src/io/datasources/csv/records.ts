// Cuts a CSV file into the texts of its records.

import { isComment } from "../../codecs/csv/cells.js";
import type { CsvOptions } from "../../codecs/csv/options.js";
import { isBlank, LINE_END, type LineBatch, type RecordBatch } from "../text/lines.js";
import type { Pass, TextFile } from "../text/text-file.js";
import { QuoteTracker } from "./quote-tracker.js";

const UNCLOSED_QUOTE =
  "Its quote is probably never closed: close it, or set quote, escape or multiLine";

async function* singleLines(
  batches: AsyncIterable<LineBatch>,
  options: CsvOptions,
): AsyncGenerator<RecordBatch> {
  for await (const { lines, firstNumber } of batches) {
    const records: RecordBatch = { texts: [], lineNumbers: [] };
    lines.forEach((line, i) => {
      if (isBlank(line) || isComment(line, options)) return;
      records.texts.push(line);
      records.lineNumbers.push(firstNumber + i);
    });
    yield records;
  }
}

/** As in Spark, the file's first kind of line end is read as LF inside a cell, and others stay. */
async function* joinedLines(
  batches: AsyncIterable<LineBatch>,
  options: CsvOptions,
  file: TextFile,
): AsyncGenerator<RecordBatch> {
  const tracker = new QuoteTracker(options);
  const { lineSep } = options;
  let usualEnd: string | undefined;
  let record = "";
  let start = 0;
  for await (const { lines, firstNumber, source } of batches) {
    const records: RecordBatch = { texts: [], lineNumbers: [] };
    const ends: string[] =
      lineSep ? source.split(lineSep).slice(1).fill(lineSep) : (source.match(LINE_END) ?? []);
    usualEnd ??= ends.at(0);
    lines.forEach((line, i) => {
      const end = ends.at(i) ?? "";
      if (!tracker.isInside) {
        if (line === "" || isComment(line, options)) return;
        record = "";
        start = firstNumber + i;
      }
      record += line;
      tracker.follow(line);
      if (tracker.isInside) {
        record += end === usualEnd && !lineSep ? "\n" : end;
        return;
      }
      if (end !== "" && end !== usualEnd) {
        file.note(
          "line ends",
          "The lines do not all end in the same way. With multiLine, a cluster needs one kind of line end.",
        );
      }
      records.texts.push(record);
      records.lineNumbers.push(start);
    });
    yield records;
    if (tracker.isInside) {
      file.checkLength(record.length, `The quoted cell at line ${start}`, UNCLOSED_QUOTE);
    }
  }
  if (tracker.isInside) yield { texts: [record], lineNumbers: [start] };
}

/** Empty lines and comments are no records. */
export function csvRecords(
  file: TextFile,
  options: CsvOptions,
  multiLine: boolean,
  pass: Pass,
): AsyncGenerator<RecordBatch> {
  const batches = file.lines(pass, options.lineSep);
  return multiLine ? joinedLines(batches, options, file) : singleLines(batches, options);
}
