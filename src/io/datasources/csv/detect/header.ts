// Finds a file's header, and makes column names of it.

import type { Settings } from "../../../../common/config.js";
import { counted, quoted } from "../../../../common/errors/phrases.js";
import type { Cell } from "../../../codecs/csv/cells.js";
import type { CsvOptions } from "../../../codecs/csv/options.js";
import type { TextFile } from "../../text/text-file.js";
import type { ReadOptions } from "../../text/text-options.js";

export const MOST_TITLE_LINES = 10;

export interface SampleRow {
  readonly text: string;
  readonly line: number;
  readonly cells: readonly Cell[];
}

/** Of two that are as common, the greater. */
export function commonestWidth(widths: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const width of widths) counts.set(width, (counts.get(width) ?? 0) + 1);
  const ranked = [...counts].map(([width, count]) => ({ width, count }));
  return ranked.sort((a, b) => b.count - a.count || b.width - a.width).at(0)?.width ?? 0;
}

export function plainName(cell: Cell): string {
  return (cell ?? "").trim().toLowerCase();
}

function filled({ cells }: SampleRow): string[] {
  return cells.map(plainName).filter((name) => name !== "");
}

function hasLetter(cell: string): boolean {
  return /\p{L}/u.test(cell);
}

/** Whether some column has a word in this row, and only numbers or dates in enough rows below. */
function standsOverValues(row: SampleRow, data: readonly SampleRow[], fewest: number): boolean {
  return row.cells.some((name, i) => {
    const below = data.map(({ cells }) => plainName(cells[i])).filter((cell) => cell !== "");
    const isValue = (cell: string): boolean => /^\P{L}*\d(?:t\d)?\P{L}*z?$/u.test(cell);
    return hasLetter(name ?? "") && below.length >= fewest && below.every(isValue);
  });
}

/**
 * How many rows stand above the header. They are much emptier than the table, and it has names.
 * A real header may have few names too, so one that is as wide as the table needs two signs.
 */
function titleLength(rows: readonly SampleRow[]): { length: number; isCertain: boolean } {
  const none = { length: 0, isCertain: true };
  const width = commonestWidth(rows.map(({ cells }) => cells.length).filter((one) => one > 1));
  const isTitle = (row: SampleRow): boolean =>
    row.cells.length < width - 1 || (filled(row).length <= width / 2 && row.cells[0] !== null);
  const length = rows.findIndex((row) => !isTitle(row));
  if (length <= 0 || length > MOST_TITLE_LINES) return none;
  const [last, header, ...data] = rows.slice(length - 1);
  const names = filled(header);
  if (header.cells.length !== width || new Set(names).size < names.length) return none;
  const isWide = rows[0].cells.length >= width;
  const hasOwnGap = header.line - last.line > (data.at(0)?.line ?? header.line + 1) - header.line;
  const isPhrase = /\S \S/.test(filled(rows[0]).join());
  if (!names.every(hasLetter)) {
    return hasOwnGap && (isPhrase || !isWide) ? { length, isCertain: true } : none;
  }
  const signs = [hasOwnGap, isPhrase, standsOverValues(header, data, isWide ? 2 : 1)];
  const count = signs.filter(Boolean).length;
  if (count >= (isWide ? 2 : 1)) return { length, isCertain: true };
  return count > 0 ? { length, isCertain: false } : none;
}

/** The header's position below any title. */
function belowTitle(file: TextFile, rows: readonly SampleRow[]): number {
  const { length, isCertain } = titleLength(rows);
  if (isCertain) return length;
  file.note(
    "perhaps title",
    `As in Spark, ${quoted(rows[0].text)} was read as the header. If it is a title above the ` +
      `header at line ${rows[length].line}, remove it, or give a schema with that line's names.`,
  );
  return 0;
}

/**
 * The first row that holds all the names, or -1. Under rows as full as itself, it is no header but
 * a repeat, as in files that were joined.
 */
function rowWithNames(rows: readonly SampleRow[], names: readonly string[]): number {
  const position = rows.findIndex((row) => {
    const cells = new Set(filled(row));
    return names.every((name) => cells.has(plainName(name)));
  });
  if (position <= 0) return position;
  const { length } = filled(rows[position]);
  return rows.slice(0, position).every((row) => filled(row).length < length) ? position : -1;
}

/** The header's position among the rows, or -1. `names` are those of the given schema. */
export function findHeader(
  file: TextFile,
  rows: readonly SampleRow[],
  given: ReadOptions,
  names: readonly string[] | undefined,
): number {
  const isSet = given.flag("header");
  if (isSet === false || rows.length === 0) return -1;
  if (!file.guesses()) return isSet ? 0 : -1;
  let position = names?.length ? rowWithNames(rows.slice(0, MOST_TITLE_LINES + 1), names) : -1;
  if (position < 0 && isSet) position = belowTitle(file, rows);
  if (position >= 0 && !isSet) {
    const { line } = rows[position];
    file.note(
      "header",
      `Line ${line} names the schema's columns, so it was read as a header. A cluster needs header=true.`,
    );
  }
  if (position > 0) {
    file.note(
      "title",
      `Skipped a title of ${counted(position, "line")} above the header, which starts with ${quoted(rows[0].text)}. ` +
        "A cluster needs it removed, or marked with the option comment.",
    );
  }
  return position;
}

/** As in Spark, a missing name is made from its position, and a repeated one gets that added. */
export function columnNames(
  header: readonly Cell[],
  { nullValue }: CsvOptions,
  { caseSensitive }: Settings,
): string[] {
  const keys = header.map((cell) => (caseSensitive ? cell : cell?.toLowerCase()));
  return header.map((cell, i) => {
    if (!cell || cell === nullValue) return `_c${i}`;
    return keys.indexOf(keys[i]) === keys.lastIndexOf(keys[i]) ? cell : `${cell}${i}`;
  });
}
