import type { DataType } from "../schema/data-type.js";
import { isFloating, storageType } from "../schema/type-relations.js";
import type { Datum, MapDatum } from "./datum.js";
import { equatesNatively } from "./ordering.js";

/** A JS primitive that two values share exactly when Spark holds them equal. */
export type HashKey = null | boolean | number | bigint | string;

function keyText(value: Datum): string {
  if (typeof value === "string") return `${value.length}"${value}`;
  if (value === null || typeof value !== "object") return String(value);
  if (value instanceof Uint8Array) return `<${value.join()}>`;
  // Spark groups maps by their entries, in whatever order they stand.
  if ("values" in value && !Array.isArray(value)) {
    const { keys, values } = value as MapDatum;
    const entries = keys.map((key, i) => `${keyText(key)}:${keyText(values[i])}`);
    return `{${entries.sort().join()}}`;
  }
  const parts: Datum[] = Array.isArray(value) ? value : Object.values(value);
  return `[${parts.map(keyText).join()}]`;
}

/** Gives the key under which a value goes into a JS Map or Set. NaN is one key, and so is ±0. */
export function hashKeyOf(type: DataType): (value: Datum) => HashKey {
  const stored = storageType(type);
  if (equatesNatively(stored) || isFloating(stored)) return (value) => value as HashKey;
  return (value) => (value === null ? null : keyText(value));
}

/** As a hash key, but it also tells apart what only compares as equal: ±0, and maps in another order. */
export function exactKey(value: Datum): string {
  if (Object.is(value, -0)) return "-0";
  if (value === null || typeof value !== "object" || value instanceof Uint8Array)
    return keyText(value);
  const parts: Datum[] = Array.isArray(value) ? value : Object.values(value);
  return `[${parts.map(exactKey).join()}]`;
}

/** The value with 0.0 for each -0.0 in it, which is how Spark keeps keys and set members. */
export function withoutNegativeZero(value: Datum): Datum {
  if (value === 0) return 0;
  return Array.isArray(value) ? value.map(withoutNegativeZero) : value;
}

/** As `hashKeyOf`, for several values together. */
export function rowKeyOf(types: readonly DataType[]): (row: readonly Datum[]) => HashKey {
  if (types.length !== 1) return keyText;
  const hashKey = hashKeyOf(types[0]);
  return ([value]) => hashKey(value);
}

/** For a float or a double, where -0.0 is not to equal 0.0. */
export function signedHashKey(value: Datum): HashKey {
  return Object.is(value, -0) ? "-0" : (value as number | null);
}
