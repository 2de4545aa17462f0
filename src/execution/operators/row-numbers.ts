import type { DataType } from "../../data/schema/data-type.js";
import type { Datum } from "../../data/values/datum.js";
import { hashKeyOf, type HashKey } from "../../data/values/hash-key.js";
import { readAll } from "../../data/vectors/tables.js";
import type { Vector } from "../../data/vectors/vector.js";

/** A number that only this pair has. It is small where both are, and a JS Map finds those fastest. */
function pairKey(a: number, b: number): number {
  return a >= b ? a * a + a + b : b * b + a;
}

function numberFor(numbers: Map<HashKey, number>, key: HashKey): number {
  let number = numbers.get(key);
  if (number === undefined) numbers.set(key, (number = numbers.size));
  return number;
}

function numberValues(
  column: ArrayLike<Datum>,
  hashKey: (value: Datum) => HashKey,
  known: Map<HashKey, number>,
  numbers: Int32Array,
): void {
  for (let row = 0; row < numbers.length; row++) {
    const value = column[row];
    const isOwnKey = typeof value === "string" || typeof value === "number";
    numbers[row] = numberFor(known, isOwnKey ? value : hashKey(value));
  }
}

/** A column as its different values, and for each row the position of its own among them. */
interface Dictionary {
  readonly keys: readonly HashKey[];
  readonly codes: Int32Array;
}

/** A column of few values is hashed once, however often it is grouped, joined or sorted by. */
const dictionaries = new WeakMap<Vector, Dictionary>();
const FEWEST_ROWS_PER_KEY = 8;

function numberColumn(
  vector: Vector,
  length: number,
  hashKey: (value: Datum) => HashKey,
  known: Map<HashKey, number>,
): Int32Array {
  const isFirst = known.size === 0;
  const dictionary = dictionaries.get(vector);
  if (dictionary?.codes.length === length) {
    const numbers = dictionary.keys.map((key) => numberFor(known, key));
    return isFirst ? dictionary.codes.slice() : dictionary.codes.map((code) => numbers[code]);
  }
  const numbers = new Int32Array(length);
  numberValues(readAll(vector, length), hashKey, known, numbers);
  if (isFirst && known.size * FEWEST_ROWS_PER_KEY <= length)
    dictionaries.set(vector, { keys: [...known.keys()], codes: numbers.slice() });
  return numbers;
}

/** Numbers rows from 0 in order of first appearance. Equal rows share a number, also across tables. */
export class RowNumbers {
  readonly #levels;

  constructor(types: readonly DataType[]) {
    this.#levels = types.map((type) => ({
      hashKey: hashKeyOf(type),
      values: new Map<HashKey, number>(),
      prefixes: new Map<HashKey, number>(),
    }));
  }

  /** How many different rows there were so far. With no columns, all rows are one. */
  get count(): number {
    const last = this.#levels.at(-1);
    if (!last) return 1;
    return (this.#levels.length === 1 ? last.values : last.prefixes).size;
  }

  of(vectors: readonly Vector[], length: number): Int32Array {
    const [numbers = new Int32Array(length), ...later] = this.#levels.map(
      ({ hashKey, values }, level) => numberColumn(vectors[level], length, hashKey, values),
    );
    later.forEach((own, i) => {
      const { prefixes } = this.#levels[i + 1];
      for (let row = 0; row < length; row++)
        numbers[row] = numberFor(prefixes, pairKey(numbers[row], own[row]));
    });
    return numbers;
  }
}

/** The position of the first row with each number, of which there are at most `count`. */
export function firstRows(numbers: Int32Array, count = numbers.length): number[] {
  const firsts: number[] = [];
  for (let row = 0; row < numbers.length && firsts.length < count; row++)
    if (numbers[row] === firsts.length) firsts.push(row);
  return firsts;
}

/** The rows of each number, in order: those of `n` are `rows` from `starts[n]` up to `starts[n + 1]`. */
export function rowsByNumber(
  numbers: Int32Array,
  count: number,
): { starts: Int32Array; rows: Int32Array } {
  const starts = new Int32Array(count + 1);
  for (let row = 0; row < numbers.length; row++) starts[numbers[row] + 1]++;
  for (let number = 0; number < count; number++) starts[number + 1] += starts[number];
  const next = starts.slice();
  const rows = new Int32Array(numbers.length);
  for (let row = 0; row < numbers.length; row++) rows[next[numbers[row]]++] = row;
  return { starts, rows };
}
