// The message of a failed comparison of rows. Its length does not grow with the frame.

import { counted } from "../common/errors/phrases.js";
import { quoteIfNeeded } from "../data/schema/type-text.js";
import type { ListDatum } from "../data/values/datum.js";
import type { TimeZone } from "../data/values/time-zone.js";
import type { CellComparer, Difference, PathStep } from "./cells.js";
import type { Mismatch } from "./closest-rows.js";
import type { DataFrameEqualOptions } from "./options.js";
import type { Sides } from "./sides.js";
import { andMore, excerpt, firstOf, rowText, valueText } from "./text.js";

const MOST = { rows: 10, equalRows: 3, columns: 8, cellsInRow: 6 } as const;
const WIDTH = { row: 110, value: 50, beforeChange: 15 } as const;

export interface Failure {
  readonly sides: Sides;
  readonly cells: CellComparer;
  readonly mismatches: readonly Mismatch[];
  /** Whether every row is there, and the mismatches are by position. */
  readonly onlyOrder: boolean;
}

function stepText(step: PathStep, zone: TimeZone): string {
  if (typeof step === "number") return `[${step}]`;
  if (typeof step === "string") return `.${quoteIfNeeded(step)}`;
  return `[${excerpt(valueText(step.key, step.type, zone), WIDTH.value)}]`;
}

function differenceText({ path, actual, expected, type }: Difference, zone: TimeZone): string {
  const texts = [expected, actual].map((value) =>
    value === undefined ? "nothing" : valueText(value, type, zone),
  );
  let change = 0;
  while (change < texts[0].length && texts[0][change] === texts[1][change]) change++;
  const start = change < WIDTH.value ? 0 : change - WIDTH.beforeChange;
  const [wanted, got] = texts.map((text) => excerpt(text, WIDTH.value, start));
  const place = path.map((step) => stepText(step, zone)).join("");
  return `${place.slice(1)}: expected ${wanted}, got ${got}`;
}

function shortRow(row: ListDatum, { schema, zone }: Sides): string {
  return excerpt(rowText(row, schema.fields, zone), WIDTH.row);
}

function mismatchLines(
  { actual, expected }: Mismatch,
  { sides, cells, onlyOrder }: Failure,
): string[] {
  if (actual === null) {
    return [
      `Missing expected[${expected}]: ${shortRow(sides.expected[expected as number], sides)}`,
    ];
  }
  const row = shortRow(sides.actual[actual], sides);
  if (expected === null) return [`Unexpected actual[${actual}]: ${row}`];
  if (onlyOrder) {
    return [
      `At position ${actual}`,
      `  expected ${shortRow(sides.expected[expected], sides)}`,
      `  got      ${row}`,
    ];
  }
  const pair = {
    actual: sides.actual[actual],
    expected: sides.expected[expected],
    type: sides.schema,
  };
  const differences = cells.differences(pair, []);
  const lines = [
    ...differences.slice(0, MOST.cellsInRow).map((one) => differenceText(one, sides.zone)),
    ...andMore(differences.length - MOST.cellsInRow, "difference"),
  ];
  return [
    `Changed actual[${actual}], closest to expected[${expected}]: ${row}`,
    ...lines.map((line) => `  ${line}`),
  ];
}

/** Which columns the changed rows differ in. With many rows this is what points to the bug. */
function columnSummary({ sides, cells, mismatches }: Failure): string {
  const tallies = sides.schema.fields.map(({ name, dataType }) => ({ name, dataType, rows: 0 }));
  for (const { actual, expected } of mismatches) {
    if (actual === null || expected === null) continue;
    tallies.forEach((tally, i) => {
      const pair = {
        actual: sides.actual[actual][i],
        expected: sides.expected[expected][i],
        type: tally.dataType,
      };
      if (!cells.equal(pair)) tally.rows++;
    });
  }
  const columns = tallies
    .filter(({ rows }) => rows > 0)
    .sort((a, b) => b.rows - a.rows)
    .map(({ name, rows }) => `${quoteIfNeeded(name)} (${counted(rows, "row")})`);
  return `Changes are in ${firstOf(columns, MOST.columns, "column").join(", ")}.`;
}

function kindOf({ actual, expected }: Mismatch): "changed" | "missing" | "unexpected" {
  if (actual === null) return "missing";
  return expected === null ? "unexpected" : "changed";
}

function headline(failure: Failure): string[] {
  const { sides, mismatches, onlyOrder } = failure;
  if (onlyOrder) return ["The rows are the expected ones, in another order."];
  const counts = { changed: 0, missing: 0, unexpected: 0 };
  for (const mismatch of mismatches) counts[kindOf(mismatch)]++;
  const equal = sides.actual.length - counts.changed - counts.unexpected;
  const parts = Object.entries({ ...counts, equal })
    .filter(([, count]) => count > 0)
    .map(([kind, count]) => `${count} ${kind}`);
  return [
    `The rows differ: ${parts.join(", ")}.`,
    ...(counts.changed > 1 ? [columnSummary(failure)] : []),
  ];
}

/** Takes from each kind in turn, so that many changed rows do not hide a missing one. */
function fairSample(mismatches: readonly Mismatch[], most: number): Mismatch[] {
  const seen = { changed: 0, missing: 0, unexpected: 0 };
  return mismatches
    .map((mismatch, position) => ({ mismatch, position, turn: seen[kindOf(mismatch)]++ }))
    .sort((a, b) => a.turn - b.turn)
    .slice(0, most)
    .sort((a, b) => a.position - b.position)
    .map(({ mismatch }) => mismatch);
}

function equalLines({ sides, mismatches }: Failure): string[] {
  const differing = new Set(mismatches.map(({ actual }) => actual));
  const equal = [...sides.actual.keys()].filter((position) => !differing.has(position));
  return [
    ...equal
      .slice(0, MOST.equalRows)
      .map((i) => `Equal actual[${i}]: ${shortRow(sides.actual[i], sides)}`),
    ...andMore(equal.length - MOST.equalRows, "equal row"),
  ];
}

export function reportOf(
  failure: Failure,
  { maxErrors, showOnlyDiff }: Required<DataFrameEqualOptions>,
): string {
  const listed = fairSample(failure.mismatches, maxErrors === Infinity ? MOST.rows : maxErrors);
  const details = [
    ...listed.flatMap((mismatch) => mismatchLines(mismatch, failure)),
    ...andMore(failure.mismatches.length - listed.length, "differing row"),
  ];
  return [headline(failure), details, showOnlyDiff ? [] : equalLines(failure)]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}
