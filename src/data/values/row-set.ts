import type { DataType } from "../schema/data-type.js";
import type { ListDatum } from "./datum.js";
import { rowKeyOf } from "./hash-key.js";
import { equality } from "./ordering.js";

/** SQL's IN for rows: true for a match, null where only a null keeps a row from matching, else false. */
export function rowSet(
  types: readonly DataType[],
  rows: readonly ListDatum[],
): (row: ListDatum) => boolean | null {
  const keyOf = rowKeyOf(types);
  const keys = new Set(rows.map(keyOf));
  const withNulls = rows.filter((row) => row.includes(null));
  const tests = types.map(equality);
  return (row) => {
    const hasNull = row.includes(null);
    if (!hasNull && keys.has(keyOf(row))) return true;
    const mayMatch = (other: ListDatum): boolean =>
      tests.every((equal, i) => row[i] === null || other[i] === null || equal(row[i], other[i]));
    return (hasNull ? rows : withNulls).some(mayMatch) ? null : false;
  };
}
