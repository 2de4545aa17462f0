// Lets inference pass over the records that plainly fit the types so far, without splitting them.

import type { DataType, TypeKind } from "../../../data/schema/data-type.js";
import type { CsvOptions } from "../../codecs/csv/options.js";
import { plainCell } from "./cell-parser.js";

/** February 29 is left to the full rules. */
const DAY = String.raw`[12]\d{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)`;
const TIME = String.raw`(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,6})?(?:Z|[+-](?:0\d|1[0-4]):[0-5]\d)?`;

/** Text that is certain to be of a type. */
const USUAL_CELLS: Partial<Record<TypeKind, string>> = {
  int: String.raw`-?\d{1,9}`,
  long: String.raw`-?\d{1,18}`,
  double: String.raw`-?\d+(?:\.\d+)?`,
  date: DAY,
  timestamp: `${DAY}[ T]${TIME}`,
  boolean: "true|false",
};

const MOST_COLUMNS = 200;

/** A record that passes changes none of the types. One that fails says nothing. */
export function usualRecordTest(
  types: readonly DataType[],
  options: CsvOptions,
): (text: string) => boolean {
  const anyCell = plainCell(options);
  if (anyCell === null || types.length > MOST_COLUMNS) return () => false;
  const hasPatterns = (options.dateFormat ?? options.timestampFormat) !== undefined;
  const cells = types.map(({ kind }) => {
    if (kind === "string") return anyCell;
    const hasOwnForm = hasPatterns && (kind === "date" || kind === "timestamp");
    const usual = hasOwnForm ? undefined : USUAL_CELLS[kind];
    const empty = options.emptyValue === undefined ? '|""' : "";
    return usual === undefined ? `(?:${empty})` : `(?:${usual}|"(?:${usual})"${empty})?`;
  });
  const pattern = new RegExp(`^${cells.join(`[${options.delimiter}]`)}$`);
  return (text) => pattern.test(text);
}
