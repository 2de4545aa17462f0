// Finds a file's header, and makes column names of it.

import { sameName, type Settings } from "../../../../common/config.js";
import { counted, quoted } from "../../../../common/errors/phrases.js";
import type { Cell } from "../../../codecs/csv/cells.js";
import type { CsvOptions } from "../../../codecs/csv/options.js";
import { unreadableFile } from "../../file-errors.js";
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

function plainName(cell: Cell): string {
  return (cell ?? "").trim().toLowerCase();
}

function filled({ cells }: SampleRow): string[] {
  return cells.map(plainName).filter((name) => name !== "");
}

/** How many rows stand above the header. They are much emptier than the table, and it has names. */
function titleLength(rows: readonly SampleRow[]): number {
  const width = commonestWidth(rows.map(({ cells }) => cells.length).filter((one) => one > 1));
  const isTitle = (row: SampleRow): boolean =>
    row.cells.length < width - 1 || (filled(row).length <= width / 2 && row.cells[0] !== null);
  const length = rows.findIndex((row) => !isTitle(row));
  if (length <= 0 || length > MOST_TITLE_LINES) return 0;
  const [last, header, ...data] = rows.slice(length - 1);
  const names = filled(header);
  if (header.cells.length !== width || new Set(names).size < names.length) return 0;
  const followsGap = header.line > last.line + 1;
  if (followsGap) return length;
  const hasLetter = (cell: string): boolean => /\p{L}/u.test(cell);
  const differsFromData = last.cells.length === 1 || !data.flatMap(filled).every(hasLetter);
  return names.every(hasLetter) && differsFromData ? length : 0;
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
  if (!given.detects()) return isSet ? 0 : -1;
  const mostTitleLines = file.isPartFile ? 0 : MOST_TITLE_LINES;
  let position = names?.length ? rowWithNames(rows.slice(0, mostTitleLines + 1), names) : -1;
  if (position < 0 && isSet) position = file.isPartFile ? 0 : titleLength(rows);
  if (position >= 0 && !isSet) {
    const { line } = rows[position];
    file.note("header", `Line ${line} names the schema's columns: a cluster needs header=true.`);
  }
  if (position > 0) {
    file.note(
      "title",
      `Skipped a title of ${counted(position, "line")} above the header, from ${quoted(rows[0].text)}. ` +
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

/** Cells go to columns by position, so a header that says otherwise is worth an error or a warning. */
export function checkHeader(
  file: TextFile,
  header: readonly Cell[],
  names: readonly string[],
  given: ReadOptions,
  settings: Settings,
): void {
  const shown = `its header is ${quoted(header.join(", "))} and the columns are ${quoted(names.join(", "))}`;
  if (given.flag("enforceSchema") === false) {
    const agrees = (name: string, i: number): boolean => sameName(name, header[i] ?? "", settings);
    if (header.length === names.length && names.every(agrees)) return;
    throw unreadableFile(file.path, `${shown}, which enforceSchema=false forbids.`);
  }
  const plainHeader = header.map(plainName);
  const isMoved = (name: string, i: number): boolean =>
    plainHeader[i] !== name && plainHeader.includes(name);
  if (given.detects("enforceSchema") && names.map(plainName).some(isMoved)) {
    file.note(
      "order",
      `As in Spark, cells go to columns by position, not by name, but ${shown}. ` +
        "List the columns in the file's order, or set enforceSchema.",
    );
  }
}
