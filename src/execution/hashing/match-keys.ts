// The heart of a hash join: numbers the keys of the build side, and looks up those of the probe side.

import { BATCH_ROWS, inBatches } from "../../data/vectors/batches.js";
import { gatherIntegers } from "../../data/vectors/gather.js";
import { PositionList } from "../../data/vectors/position-list.js";
import { positionsFrom } from "../../data/vectors/tables.js";
import { findDirectly, numberDirectly, rangeOf, type DirectTable } from "./direct-table.js";
import type { IntegerKeys } from "./join-keys.js";
import type { Numbering } from "./numbering.js";
import { keepKnownPairs, numberPairs, type PairTable } from "./pair-table.js";

/** Some rows in rising order, each beside the number of its key. The caller may change both. */
export interface KeyedRows {
  readonly rows: Int32Array;
  readonly numbers: Int32Array;
}

export interface MatchedKeys {
  /** How many different keys the build side has. */
  readonly count: number;
  /** The rows that can match. */
  readonly build: KeyedRows;
  /** The rows that do match. */
  readonly probe: KeyedRows;
}

/** Each key's table holds pairs of the number of the keys before it and its own value. */
interface KeyIndex extends Numbering {
  /** Stands in for the first key's table, where its values lie close together. */
  readonly direct?: DirectTable;
  readonly hashed: readonly PairTable[];
}

/** Up to this many slots for each row of either side, a direct table costs less than hashing. */
const MOST_SLOTS_PER_ROW = 8;

function indexKeys(columns: readonly Int32Array[], length: number, probeLength: number): KeyIndex {
  const range = columns.length > 0 && rangeOf(columns[0], null, length);
  const isDense = range && range.size <= MOST_SLOTS_PER_ROW * (length + probeLength);
  const direct = isDense ? numberDirectly(columns[0], range, length) : undefined;
  let numbering: Numbering = direct ?? { numbers: new Int32Array(length), count: 1 };
  const hashed: PairTable[] = [];
  for (const column of columns.slice(direct ? 1 : 0)) {
    const table = numberPairs(numbering.numbers, column, length);
    hashed.push(table);
    numbering = table;
  }
  return { numbers: numbering.numbers, count: numbering.count, direct, hashed };
}

/** Moves those of the first `length` rows that are not null to the front, and gives their count. */
function keepPresent(nulls: Uint8Array, { rows, numbers }: KeyedRows, length: number): number {
  let kept = 0;
  for (let i = 0; i < length; i++) {
    const row = rows[i];
    rows[kept] = row;
    numbers[kept] = numbers[i];
    kept += 1 - nulls[row];
  }
  return kept;
}

function startBatch({ rows, numbers }: KeyedRows, from: number, to: number): number {
  for (let row = from; row < to; row++) rows[row - from] = row;
  numbers.fill(0);
  return to - from;
}

function probeKeys({ direct, hashed }: KeyIndex, keys: IntegerKeys): KeyedRows {
  const { length, columns, nullMasks } = keys;
  const hashedColumns = columns.slice(direct ? 1 : 0);
  const size = Math.min(length, BATCH_ROWS);
  const batch = { rows: new Int32Array(size), numbers: new Int32Array(size) };
  const [rows, numbers] = [new PositionList(), new PositionList()];
  inBatches(length, (from, to) => {
    let found =
      direct ?
        findDirectly(direct, columns[0], from, to, batch.rows, batch.numbers)
      : startBatch(batch, from, to);
    for (const nulls of nullMasks) found = keepPresent(nulls, batch, found);
    for (let i = 0; i < hashed.length; i++)
      found = keepKnownPairs(hashed[i], hashedColumns[i], batch.rows, batch.numbers, found);
    if (found === 0) return;
    rows.pushAll(batch.rows.subarray(0, found), to / length);
    numbers.pushAll(batch.numbers.subarray(0, found), to / length);
  });
  return { rows: rows.all, numbers: numbers.all };
}

function presentRows({ length, nullMasks }: IntegerKeys): Int32Array {
  const rows = positionsFrom(0, length);
  if (nullMasks.length === 0) return rows;
  const keyed = { rows, numbers: new Int32Array(length) };
  const kept = nullMasks.reduce((count, nulls) => keepPresent(nulls, keyed, count), length);
  return rows.subarray(0, kept);
}

/** With no key columns, every row matches. */
export function matchKeys(build: IntegerKeys, probe: IntegerKeys): MatchedKeys {
  const rows = presentRows(build);
  const columns =
    rows.length === build.length ?
      build.columns
    : build.columns.map((column) => gatherIntegers(column, rows));
  const index = indexKeys(columns, rows.length, probe.length);
  return {
    count: index.count,
    build: { rows, numbers: index.numbers },
    probe: probeKeys(index, probe),
  };
}
