// One CSV file, with all that its options left open settled.

import { counted } from "../../../common/errors/phrases.js";
import type { StructOf } from "../../../data/schema/data-type.js";
import { isNumeric } from "../../../data/schema/type-relations.js";
import type { Cell } from "../../codecs/csv/cells.js";
import type { CsvOptions } from "../../codecs/csv/options.js";
import { isBlank, type RecordBatch } from "../text/lines.js";
import type { Pass, TextFile } from "../text/text-file.js";
import type { ReadOptions } from "../text/text-options.js";
import { cellParser } from "./cell-parser.js";
import {
  hasDecimalComma,
  markOfCells,
  markOfNumbers,
  type NumberStyle,
} from "./detect/decimal-commas.js";
import { findHeader, type SampleRow } from "./detect/header.js";
import { detectQuoting } from "./detect/quoting.js";
import { detectSeparator, SEPARATOR_LINE } from "./detect/separator.js";
import { csvRecords } from "./records.js";
import type { RowForecast } from "./row-forecast.js";

const SAMPLE_ROWS = 1000;
const SAMPLE_CHARACTERS = 2_000_000;
const ROWS_AT_ONCE = 128;

/** Tells by its text and line whether a record is wanted. */
type RecordTest = (text: string, line: number) => boolean;

export interface RowVisit {
  readonly pass: Pass;
  /** A record that fails is not even split. */
  readonly isWanted?: RecordTest;
  visit(cells: Cell[], text: string, line: number): void;
}

export interface CsvFile {
  readonly source: TextFile;
  readonly options: CsvOptions;
  readonly header: SampleRow | undefined;
  /** The cells of its header or first row. Zero where it has neither. */
  readonly width: number;
  /** Each column's first cells that are not null. */
  readonly samples: readonly (readonly string[])[];
  readonly numbers: NumberStyle;
  /** Visits the rows below the header, and after each piece of the file yields how many were wanted. */
  rows(visit: RowVisit): AsyncIterable<number>;
}

interface Dialect {
  readonly options: CsvOptions;
  readonly multiLine: boolean;
  readonly dropsBlankRows: boolean;
}

function isBlankRow(cells: readonly Cell[], text: string): boolean {
  for (const cell of cells) if (cell !== null && !isBlank(cell)) return false;
  return !text.includes('"');
}

/** Few rows are alive at once, so that the garbage collector frees them young. */
function* smallBatches(
  { texts, lineNumbers }: RecordBatch,
  isWanted: RecordTest,
): Generator<RecordBatch> {
  for (let i = 0; i < texts.length;) {
    const batch: RecordBatch = { texts: [], lineNumbers: [] };
    for (; i < texts.length && batch.texts.length < ROWS_AT_ONCE; i++) {
      if (!isWanted(texts[i], lineNumbers[i])) continue;
      batch.texts.push(texts[i]);
      batch.lineNumbers.push(lineNumbers[i]);
    }
    if (batch.texts.length > 0) yield batch;
  }
}

async function* visitRows(
  file: TextFile,
  { options, multiLine, dropsBlankRows }: Dialect,
  { pass, isWanted = () => true, visit }: RowVisit,
  afterLine: number,
): AsyncGenerator<number> {
  const parse = cellParser(file.path, options);
  const isRow: RecordTest = (text, line) => line > afterLine && isWanted(text, line);
  const blank = { count: 0, firstLine: 0 };
  for await (const records of csvRecords(file, options, multiLine, pass)) {
    let count = 0;
    for (const batch of smallBatches(records, isRow)) {
      const { texts, lineNumbers } = batch;
      count += texts.length;
      parse(batch).forEach((cells, i) => {
        if (!dropsBlankRows || !isBlankRow(cells, texts[i])) visit(cells, texts[i], lineNumbers[i]);
        else if (blank.count++ === 0) blank.firstLine = lineNumbers[i];
      });
    }
    yield count;
  }
  if (pass !== "rows" || blank.count === 0) return;
  file.note(
    "blank rows",
    `Skipped ${counted(blank.count, "row")} with only separators or spaces. The first is at line ` +
      `${blank.firstLine}. A cluster reads such rows as nulls. To do the same here, set detect=false.`,
  );
}

async function firstRows(
  file: TextFile,
  dialect: Dialect,
  afterLine: number,
): Promise<SampleRow[]> {
  const sample: SampleRow[] = [];
  let characters = 0;
  const isWanted = (): boolean => sample.length < SAMPLE_ROWS && characters < SAMPLE_CHARACTERS;
  const visit: RowVisit["visit"] = (cells, text, line) => {
    sample.push({ cells, text, line });
    characters += text.length;
  };
  const counts = visitRows(file, dialect, { pass: "preview", isWanted, visit }, afterLine);
  for await (const count of counts) {
    if (count > 0 && !isWanted()) break;
  }
  return sample;
}

/** Each column's cells that are not null. */
function columnSamples(
  rows: readonly SampleRow[],
  width: number,
  { nullValue }: CsvOptions,
): string[][] {
  return Array.from({ length: width }, (_, i) =>
    rows.map(({ cells }) => cells[i] ?? "").filter((cell) => cell && cell !== nullValue),
  );
}

function numberStyle(
  file: TextFile,
  samples: readonly string[][],
  { delimiter }: CsvOptions,
  given: ReadOptions,
  schema: StructOf | undefined,
): NumberStyle {
  const locale = given.text("locale");
  if (!file.guesses("locale")) {
    const mark = locale !== undefined && hasDecimalComma(locale) ? "comma" : "point";
    return { markOf: () => mark, isGiven: locale !== undefined || !given.detects() };
  }
  const marks = samples.map((cells, i) => {
    if (!schema) return given.flag("inferSchema") ? markOfCells(cells, delimiter) : "point";
    const type = schema.fields.at(i)?.dataType;
    return type && isNumeric(type) ? markOfNumbers(cells) : "point";
  });
  return { markOf: (column) => marks[column] ?? "point", isGiven: false };
}

/** `asGiven` has Spark's default for whatever is unset. `schema` is the given one, if any. */
export async function openCsv(
  source: TextFile,
  asGiven: CsvOptions,
  given: ReadOptions,
  schema: StructOf | undefined,
  forecast: RowForecast,
): Promise<CsvFile> {
  const separated = detectSeparator(source, asGiven, schema?.fields.length);
  const dialect = {
    ...(await detectQuoting(source, separated, given, forecast)),
    dropsBlankRows: source.guesses(),
  };
  const hintLines = source.guesses() && SEPARATOR_LINE.test(source.head) ? 1 : 0;
  if (hintLines > 0) {
    source.note(
      "sep line",
      "The first line only names the separator. A cluster needs that line removed.",
    );
  }
  const rows = await firstRows(source, dialect, hintLines);
  const position = findHeader(source, rows, given, schema?.fieldNames());
  const header = position < 0 ? undefined : rows[position];
  const width = (header ?? rows.at(0))?.cells.length ?? 0;
  const samples = columnSamples(rows.slice(position + 1), width, asGiven);
  return {
    source,
    options: dialect.options,
    header,
    width,
    samples,
    numbers: numberStyle(source, samples, dialect.options, given, schema),
    rows: (visit) => visitRows(source, dialect, visit, header?.line ?? hintLines),
  };
}
