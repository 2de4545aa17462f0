// Spark's text table.

import { counted } from "../common/errors/phrases.js";
import type { TimeZone } from "../data/values/time-zone.js";
import { printer, showStyle } from "../data/values/value-text.js";
import { reader } from "../data/vectors/read.js";
import type { ResolvedPlan } from "../plan/resolved-plan.js";
import { queryTable } from "./run-query.js";

export interface ShowOptions {
  readonly rows: number;
  /** The longest a cell may be, or 0 for no limit. */
  readonly truncate: number;
  readonly vertical: boolean;
}

const NARROWEST_COLUMN = 3;
const ESCAPES = {
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\f": "\\f",
  "\b": "\\b",
  "\v": "\\v",
  "\x07": "\\a",
};
const ESCAPED = new RegExp(`[${Object.keys(ESCAPES).join("")}]`, "g");
const DOUBLE_WIDTH =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE10-\uFE19\uFE30-\uFE6F\uFF00-\uFF60\uFFE0-\uFFE6]/g;

function escaped(text: string): string {
  return text.replace(ESCAPED, (character) => ESCAPES[character as keyof typeof ESCAPES]);
}

function truncated(text: string, longest: number): string {
  if (longest <= 0 || text.length <= longest) return text;
  return longest < 4 ? text.slice(0, longest) : `${text.slice(0, longest - 3)}...`;
}

function widthOf(text: string): number {
  return text.length + (text.match(DOUBLE_WIDTH)?.length ?? 0);
}

function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, widthOf(text)), NARROWEST_COLUMN);
}

function padded(text: string, width: number, alignRight = false): string {
  const padding = " ".repeat(width - widthOf(text));
  return alignRight ? padding + text : text + padding;
}

function gridLines(
  names: readonly string[],
  rows: readonly string[][],
  alignRight: boolean,
): string[] {
  const widths = names.map((name, i) => widest([name, ...rows.map((row) => row[i])]));
  const rule = `+${widths.map((width) => "-".repeat(width)).join("+")}+`;
  const line = (cells: readonly string[]): string =>
    `|${cells.map((cell, i) => padded(cell, widths[i], alignRight)).join("|")}|`;
  return [rule, line(names), rule, ...rows.map(line), rule];
}

function recordLines(names: readonly string[], rows: readonly string[][]): string[] {
  const nameWidth = widest(names);
  const valueWidth = widest(rows.flat());
  return rows.flatMap((row, i) => [
    `-RECORD ${i}`.padEnd(nameWidth + valueWidth + 5, "-"),
    ...row.map((cell, j) => ` ${padded(names[j], nameWidth)} | ${padded(cell, valueWidth)} `),
  ]);
}

export function showString(plan: ResolvedPlan, options: ShowOptions, zone: TimeZone): string {
  const { output } = plan;
  const table = queryTable({ kind: "limit", input: plan, output, count: options.rows + 1 });
  const cellReaders = output.map(({ type }, i) => {
    const read = reader(table.vectors[i]);
    const print = printer(type, showStyle(zone));
    return (row: number) => truncated(escaped(print(read(row))), options.truncate);
  });
  const length = Math.min(table.length, options.rows);
  const rows = Array.from({ length }, (_, row) => cellReaders.map((read) => read(row)));
  const names = output.map(({ name }) => escaped(name));
  if (options.vertical && length === 0) return "(0 rows)";
  const lines =
    options.vertical ? recordLines(names, rows) : gridLines(names, rows, options.truncate > 0);
  const footer = table.length > length ? `only showing top ${counted(length, "row")}` : "";
  return [...lines, footer].join("\n");
}
