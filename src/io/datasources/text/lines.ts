export const LINE_END = /\r\n|\r|\n/g;

export interface LineBatch {
  readonly lines: readonly string[];
  /** Counted from 1. */
  readonly firstNumber: number;
  /** The lines with their ends, and perhaps the start of the next. */
  readonly source: string;
}

/** Records with the line on which each starts. */
export interface RecordBatch {
  readonly texts: string[];
  readonly lineNumbers: number[];
}

/** With no `lineSep`, a line ends in LF, CRLF or CR. */
export function splitLines(text: string, lineSep: string | undefined): string[] {
  if (lineSep !== undefined) return text.split(lineSep);
  if (!text.includes("\r")) return text.split("\n");
  // Splitting at a string is much faster than at a pattern.
  return text.split(/\r(?!\n)|(?<!\r)\n/.test(text) ? LINE_END : "\r\n");
}

/** Throws where a record that starts on a line has grown too long. */
export type LengthCheck = (length: number, line: number) => void;

export async function* lineBatches(
  pieces: AsyncIterable<string>,
  lineSep: string | undefined,
  checkLength?: LengthCheck,
): AsyncGenerator<LineBatch> {
  let unfinished = "";
  let firstNumber = 1;
  for await (const piece of pieces) {
    checkLength?.(unfinished.length, firstNumber);
    unfinished += piece;
    // A long line is split once, not again with each piece.
    const mayEndLine = lineSep ? piece.includes(lineSep.slice(-1)) : /[\r\n]/.test(piece);
    if (!mayEndLine) continue;
    // The next piece may start with the LF of this CR.
    const halfEnd = !lineSep && piece.endsWith("\r") ? "\r" : "";
    const source = halfEnd ? unfinished.slice(0, -1) : unfinished;
    const lines = splitLines(source, lineSep);
    unfinished = lines.pop() + halfEnd;
    yield { lines, firstNumber, source };
    firstNumber += lines.length;
  }
  const lines = splitLines(unfinished, lineSep);
  if (lines.at(-1) === "") lines.pop();
  yield { lines, firstNumber, source: unfinished };
}

export function isBlank(line: string): boolean {
  // The first character settles nearly every line, faster than the pattern.
  if (line.charCodeAt(0) > 0x20) return false;
  return /^[\0- ]*$/.test(line);
}
