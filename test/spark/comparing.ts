import { isDeepStrictEqual } from "node:util";
import type { Answer } from "../sql/printer/answers.js";

/** Spark's failures that have no lasting name. Any error that is not one of our refusals matches. */
const NAMELESS = /^(INTERNAL_ERROR|_LEGACY|INCONSISTENT_BEHAVIOR|SPARK_CONNECT_ERROR)/;

/** Java's and JS's maths libraries differ in a double's last digits. */
function comparable({ columns = [], rows = [] }: Answer): unknown {
  const rounded = (text: string | null, i: number): string | null =>
    text !== null && /double|float/.test(columns[i]) ?
      text.replace(/\d+\.\d+(E-?\d+)?/g, (digits) => Number(digits).toPrecision(12))
    : text;
  return { columns, rows: rows.map((row) => JSON.stringify(JSON.parse(row).map(rounded))).sort() };
}

/** The same names, types and rows in any order, or the same error. */
export function agree(ours: Answer, theirs: Answer): boolean {
  if (!ours.error || !theirs.error)
    return !ours.error && !theirs.error && isDeepStrictEqual(comparable(ours), comparable(theirs));
  return NAMELESS.test(theirs.error) ?
      !ours.error.startsWith("FLINTFRAME")
    : ours.error === theirs.error;
}
