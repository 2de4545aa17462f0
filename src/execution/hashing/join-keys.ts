// Turns the two columns of a join's key into 32-bit integers that are equal where the values are.

import type { DataType } from "../../data/schema/data-type.js";
import type { HashKey } from "../../data/values/hash-key.js";
import { gatherIntegers } from "../../data/vectors/gather.js";
import type { NullMask, Table, Vector } from "../../data/vectors/vector.js";
import { numberCodes, numbersIn } from "./column-codes.js";
import { dictionaryOf } from "./dictionary.js";

export interface KeyKind {
  readonly type: DataType;
  /** Set for `<=>`. */
  readonly nullsMatch: boolean;
}

/** One side's keys. A row that is marked in one of the masks matches nothing. */
export interface IntegerKeys {
  readonly length: number;
  readonly columns: readonly Int32Array[];
  readonly nullMasks: readonly Uint8Array[];
}

interface Column {
  readonly vector: Vector;
  readonly length: number;
}

type Both<Item> = [build: Item, probe: Item];

/** The build side takes on the probe side's codes, so that the longer column is not gone over again. */
function dictionaryCodes(type: DataType, build: Column, probe: Column): Both<Int32Array> {
  const built = dictionaryOf(type, build.vector, build.length);
  const probed = dictionaryOf(type, probe.vector, probe.length);
  const builtCodes = new Map<HashKey, number>();
  built.keys.forEach((key, code) => builtCodes.set(key, code));
  const translated = new Int32Array(built.keys.length).fill(probed.keys.length);
  probed.keys.forEach((key, code) => {
    const own = builtCodes.get(key);
    if (own !== undefined) translated[own] = code;
  });
  return [gatherIntegers(translated, built.codes), probed.codes];
}

function joinedNulls(build: Column, probe: Column): NullMask {
  if (!build.vector.nulls && !probe.vector.nulls) return null;
  const nulls = new Uint8Array(build.length + probe.length);
  nulls.set(build.vector.nulls?.subarray(0, build.length) ?? []);
  nulls.set(probe.vector.nulls?.subarray(0, probe.length) ?? [], build.length);
  return nulls;
}

function sharedCodes(
  { type, nullsMatch }: KeyKind,
  build: Column,
  probe: Column,
): Both<Int32Array> {
  const built = numbersIn(build.vector);
  const probed = built && numbersIn(probe.vector);
  if (!built || !probed) return dictionaryCodes(type, build, probe);
  const areIntegers = built instanceof Int32Array && probed instanceof Int32Array;
  if (areIntegers && !nullsMatch) return [built, probed];
  const both = new (areIntegers ? Int32Array : Float64Array)(build.length + probe.length);
  both.set(built.subarray(0, build.length));
  both.set(probed.subarray(0, probe.length), build.length);
  const { values } = numberCodes(both, joinedNulls(build, probe), both.length);
  return [values.subarray(0, build.length), values.subarray(build.length)];
}

export function integerKeys(
  kinds: readonly KeyKind[],
  build: Table,
  probe: Table,
): Both<IntegerKeys> {
  const columnOf = ({ vectors, length }: Table, i: number): Column => ({
    vector: vectors[i],
    length,
  });
  const codes = kinds.map((kind, i) => sharedCodes(kind, columnOf(build, i), columnOf(probe, i)));
  const keysOf = ({ vectors, length }: Table, side: 0 | 1): IntegerKeys => ({
    length,
    columns: codes.map((both) => both[side]),
    nullMasks: vectors.flatMap(({ nulls }, i) => (nulls && !kinds[i].nullsMatch ? [nulls] : [])),
  });
  return [keysOf(build, 0), keysOf(probe, 1)];
}
