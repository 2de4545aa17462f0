// Cuts a JSON file into records: its lines, or what multiLine makes of it.

import { isBlank, splitLines, type LineBatch, type RecordBatch } from "../text/lines.js";
import type { Pass, TextFile } from "../text/text-file.js";
import type { ReadOptions } from "../text/text-options.js";
import { documentRecords } from "./document.js";

/** Spark holds a multiLine file to be one record. Past this many characters, each object is one. */
const LONGEST_WHOLE_DOCUMENT = 32_000_000;

function isBalanced(line: string): boolean {
  const code = line.replace(/\\./g, "").replace(/"[^"]*"/g, "");
  return code.split(/[[{]/).length <= code.split(/[\]}]/).length;
}

/** Whether its first value goes on past its line, and is not just one broken line among good ones. */
function spansLines({ head, isShort }: TextFile): boolean {
  const all = splitLines(head, undefined).filter((line) => !isBlank(line));
  const start = all.findIndex((line) => /^\s*[[{]/.test(line));
  const lines = all.slice(start, isShort ? undefined : -1);
  if (start < 0 || lines.length < 2 || isBalanced(lines[0])) return false;
  const standsAlone = (line: string, i: number): boolean =>
    /^\{.*\}\s*$/s.test(line) && isBalanced(line) && !/^\s*[,\]}]/.test(lines[i + 1] ?? "");
  const isArray = /^\s*\[\s*(?:\{|$)/.test(lines[0]);
  return !lines.slice(0, isArray ? -1 : undefined).some(standsAlone);
}

function isOneLongArray({ head, isShort }: TextFile): boolean {
  return !isShort && /^\s*\[[^\r\n]*$/.test(head);
}

async function* lineRecords(batches: AsyncIterable<LineBatch>): AsyncGenerator<RecordBatch> {
  for await (const { lines, firstNumber } of batches) {
    yield { texts: [...lines], lineNumbers: lines.map((_, i) => firstNumber + i) };
  }
}

/** The text as one record, or if it is too long for that, what `cut` makes of it. */
async function* oneRecord(
  pieces: AsyncGenerator<string>,
  longest: number,
  cut: (pieces: AsyncIterable<string>) => AsyncIterable<RecordBatch>,
): AsyncGenerator<RecordBatch> {
  const held: string[] = [];
  async function* all(): AsyncGenerator<string> {
    yield* held.splice(0);
    yield* pieces;
  }
  try {
    for (let length = 0; length <= longest;) {
      const { done, value } = await pieces.next();
      if (done) return yield { texts: [held.join("")], lineNumbers: [1] };
      held.push(value);
      length += value.length;
    }
    yield* cut(all());
  } finally {
    await pieces.return(undefined);
  }
}

export function jsonRecords(
  file: TextFile,
  given: ReadOptions,
  pass: Pass,
): AsyncIterable<RecordBatch> {
  const pieces = file.text(pass);
  const cut = (text: AsyncIterable<string>): AsyncIterable<RecordBatch> =>
    documentRecords(text, file.path, given.flag("allowComments") ?? false, (length, line) =>
      file.checkLength(
        length,
        `The value at line ${line}`,
        "Check that its quotes and brackets are closed, and save the rows as one object a line",
      ),
    );
  if (given.flag("multiLine")) {
    const longest = Math.min(LONGEST_WHOLE_DOCUMENT, file.memory.longestRecord / 4);
    return oneRecord(pieces, longest, cut);
  }
  if (given.detects("multiLine", "lineSep")) {
    if (isOneLongArray(file)) return cut(pieces);
    if (spansLines(file)) {
      file.note(
        "multiLine",
        "The JSON spans several lines. A cluster needs multiLine=true, and needs the objects to be in one array.",
      );
      return cut(pieces);
    }
  }
  return lineRecords(file.lines(pass, given.text("lineSep")));
}
