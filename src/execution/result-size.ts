import { checkHeapRoom } from "../common/errors/heap-room.js";
import type { Attribute } from "../plan/resolved.js";

const FEWEST_CHECKED_ROWS = 100_000;
/** An object's header, and its place in the array. */
const ROW_BYTES = 32;
const FIELD_BYTES = 8;

/** For the values that become objects of their own. */
const VALUE_BYTES: Partial<Record<Attribute["type"]["kind"], number>> = {
  double: 16,
  decimal: 32,
  date: 96,
  timestamp: 96,
  array: 32,
  struct: 32,
  map: 96,
};

/** Call before making a JS object of each row. */
export function checkResultSize(rows: number, columns: readonly Attribute[]): void {
  if (rows < FEWEST_CHECKED_ROWS) return;
  const rowBytes = columns.reduce(
    (bytes, { type }) => bytes + FIELD_BYTES + (VALUE_BYTES[type.kind] ?? 0),
    ROW_BYTES,
  );
  checkHeapRoom(rows * rowBytes, `The ${rows} rows to collect`);
}
