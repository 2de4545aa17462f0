// Splits records into cells. Papa Parse takes the quoted ones that it reads as Spark does.

import Papa from "papaparse";
import { SparkError } from "../../../common/errors/spark-error.js";
import { splitCells, type Cell } from "../../codecs/csv/cells.js";
import { NO_CHARACTER, type CsvOptions } from "../../codecs/csv/options.js";
import { unreadableFile } from "../file-errors.js";
import type { RecordBatch } from "../text/lines.js";
import { placeOf } from "../text/malformed-records.js";

const PLAIN_DELIMITERS = [",", ";", "\t", "|"];

/** Keeps the pattern's backtracking small, and a record under the default `maxColumns`. */
const LONGEST_PLAIN_RECORD = 10_000;

/** The pattern of a cell that is bare, or in quotes with no backslash escape. Null where none is plain. */
export function plainCell(options: CsvOptions): string | null {
  const { delimiter, quote, escape, charToEscapeQuoteEscaping } = options;
  const isUsual =
    PLAIN_DELIMITERS.includes(delimiter) &&
    quote === '"' &&
    ((escape === "\\" && charToEscapeQuoteEscaping === "\\") ||
      (escape === '"' && charToEscapeQuoteEscaping === NO_CHARACTER)) &&
    !options.ignoreLeadingWhiteSpace &&
    !options.ignoreTrailingWhiteSpace &&
    options.maxCharsPerColumn < 0 &&
    options.maxColumns > LONGEST_PLAIN_RECORD;
  if (!isUsual) return null;
  // Papa Parse gives "" for both kinds of empty cell, which only these options tell apart.
  const mayBeEmpty = !options.nullValue && options.emptyValue === undefined;
  const content = escape === '"' ? '[^"]*(?:""[^"]*)*' : '[^"\\\\]*';
  return `(?:"${mayBeEmpty ? "" : '(?!")'}${content}"|[^"\\n${delimiter}]*)`;
}

function plainPattern(options: CsvOptions): RegExp | null {
  const cell = plainCell(options);
  if (cell === null) return null;
  return new RegExp(`^${cell}(?:[${options.delimiter}]${cell})*$`);
}

function withNulls(cells: Cell[]): Cell[] {
  for (let i = 0; i < cells.length; i++) if (cells[i] === "") cells[i] = null;
  return cells;
}

/** With no quote in a record there is nothing to parse. `likelyWidth` saves growing the array. */
function bareCells(text: string, delimiter: string, likelyWidth: number): Cell[] {
  const cells = new Array<Cell>(likelyWidth);
  let count = 0;
  for (let start = 0; start <= text.length;) {
    const found = text.indexOf(delimiter, start);
    const end = found < 0 ? text.length : found;
    cells[count++] = end === start ? null : text.slice(start, end);
    start = end + 1;
  }
  if (count < likelyWidth) cells.length = count;
  return cells;
}

export function cellParser(path: string, options: CsvOptions): (batch: RecordBatch) => Cell[][] {
  const pattern = plainPattern(options);
  const papa = new Papa.Parser({ delimiter: options.delimiter, newline: "\n" });

  function sparksCells(text: string, line: number): Cell[] {
    try {
      return splitCells(text, options);
    } catch (error) {
      if (!(error instanceof SparkError)) throw error;
      if (!error.condition.startsWith("FLINTFRAME_")) {
        throw unreadableFile(path, `at line ${line}, ${error.message}`, error);
      }
      throw new SparkError(error.condition, `At ${placeOf({ path, line })}: ${error.reason}`);
    }
  }

  let width = 0;
  return ({ texts, lineNumbers }) => {
    const quotedRows: number[] = [];
    const rows = texts.map((text, i) => {
      if (pattern === null || text.length > LONGEST_PLAIN_RECORD)
        return sparksCells(text, lineNumbers[i]);
      if (!text.includes('"')) {
        const cells = bareCells(text, options.delimiter, width);
        width = cells.length;
        return cells;
      }
      if (!pattern.test(text)) return sparksCells(text, lineNumbers[i]);
      quotedRows.push(i);
      return [];
    });
    const source = quotedRows.map((i) => texts[i]).join("\n");
    const { data }: Papa.ParseResult<Cell[]> = papa.parse(source, 0, false);
    quotedRows.forEach((row, i) => (rows[row] = withNulls(data[i])));
    return rows;
  };
}
