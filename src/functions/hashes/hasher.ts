// How Spark feeds a value of each type to a hash. Each hash is the seed of the next.

import { match, P } from "ts-pattern";
import type { DataType } from "../../data/schema/data-type.js";
import { childTypes, storageType } from "../../data/schema/type-relations.js";
import type { CalendarDatum, Datum, Int64, ListDatum, Unscaled } from "../../data/values/datum.js";
import { utf8Bytes } from "../../data/values/text.js";
import { mismatch } from "../kit/call-errors.js";

export interface Algorithm<Hash> {
  int(value: number, seed: Hash): Hash;
  long(value: Int64, seed: Hash): Hash;
  bytes(value: Uint8Array, seed: Hash): Hash;
}

type Hasher<Hash, Value = Datum> = (value: Value, seed: Hash) => Hash;

const MOST_DIGITS_IN_A_LONG = 18;
const scratch = new DataView(new ArrayBuffer(8));

// -0.0 hashes as 0.0, and every NaN alike.

function floatBits(value: number): number {
  if (Number.isNaN(value)) return 0x7fc00000;
  scratch.setFloat32(0, value + 0);
  return scratch.getInt32(0);
}

function doubleBits(value: number): bigint {
  if (Number.isNaN(value)) return 0x7ff8000000000000n;
  scratch.setFloat64(0, value + 0);
  return scratch.getBigInt64(0);
}

/** The fewest bytes of two's complement that hold a number, highest first. */
function signedBytes(value: bigint): Uint8Array {
  let count = 1;
  while (BigInt.asIntN(8 * count, value) !== value) count++;
  return new Uint8Array(count).map((_, i) => Number((value >> BigInt(8 * (count - 1 - i))) & 255n));
}

function presentHasher<Hash>(type: DataType, algorithm: Algorithm<Hash>): Hasher<Hash, never> {
  const { int, long, bytes } = algorithm;
  return match(type)
    .returnType<Hasher<Hash, never>>()
    .with({ kind: P.union("void", "byte", "short", "int", "date", "year_month") }, () => int)
    .with({ kind: P.union("long", "timestamp", "timestamp_ntz", "day_time") }, () => long)
    .with({ kind: "boolean" }, () => (value: boolean, seed) => int(Number(value), seed))
    .with({ kind: "float" }, () => (value: number, seed) => int(floatBits(value), seed))
    .with({ kind: "double" }, () => (value: number, seed) => long(doubleBits(value), seed))
    .with({ kind: "decimal" }, ({ precision }) => {
      if (precision <= MOST_DIGITS_IN_A_LONG) return long;
      return (value: Unscaled, seed) => bytes(signedBytes(BigInt(value)), seed);
    })
    .with({ kind: "string" }, () => (value: string, seed) => bytes(utf8Bytes(value), seed))
    .with({ kind: "binary" }, () => bytes)
    .with({ kind: "calendar_interval" }, () => ({ months, days, micros }: CalendarDatum, seed) => {
      return int(months, int(days, long(micros, seed)));
    })
    .with({ kind: "array" }, ({ elementType }) => {
      const hashElement = hasher(elementType, algorithm);
      return (elements: ListDatum, seed) =>
        elements.reduce<Hash>((hash, element) => hashElement(element, hash), seed);
    })
    .with({ kind: "struct" }, () => rowHasher(childTypes(type), algorithm))
    .with({ kind: "udt" }, () => presentHasher(storageType(type), algorithm))
    .with({ kind: "map" }, () => {
      throw mismatch(
        "HASH_MAP_TYPE",
        "A map cannot be hashed, because equal maps may have their entries in different orders. " +
          "Hash array_sort(map_entries(…)) instead.",
      );
    })
    .exhaustive();
}

function hasher<Hash>(type: DataType, algorithm: Algorithm<Hash>): Hasher<Hash> {
  const hashPresent = presentHasher(type, algorithm) as Hasher<Hash>;
  return (value, seed) => (value === null ? seed : hashPresent(value, seed));
}

export function rowHasher<Hash>(
  types: readonly DataType[],
  algorithm: Algorithm<Hash>,
): Hasher<Hash, ListDatum> {
  const hashers = types.map((type) => hasher(type, algorithm));
  return (values, seed) => values.reduce<Hash>((hash, value, i) => hashers[i](value, hash), seed);
}
