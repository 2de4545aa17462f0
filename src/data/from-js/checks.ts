// What the loader refuses, each with the place of the first value at fault.

import { LIMITS } from "../../common/errors/limits.js";
import { describeJsValue } from "../../common/errors/phrases.js";
import type { SparkError } from "../../common/errors/spark-error.js";
import type { DataType } from "../schema/data-type.js";
import { sqlText } from "../schema/type-text.js";
import { hashKeyOf, type HashKey } from "../values/hash-key.js";
import { reader } from "../vectors/read.js";
import type { Vector } from "../vectors/vector.js";
import type { Batch, Loaded } from "./batch.js";
import type { Gatherer } from "./gatherer.js";
import { findCycle, inputError, type Place } from "./place.js";
import { Misfit } from "./scalars.js";

export function misfitError(
  { values, place }: Batch,
  at: number,
  type: DataType,
  why: Misfit,
): SparkError {
  const reason = `${describeJsValue(values[at])} does not fit ${sqlText(type)}. ${why.advice}`;
  return inputError(why.condition, place(at), reason);
}

export function checkAll(
  batch: Batch,
  type: DataType,
  fits: (value: unknown) => boolean,
  advice: string,
): void {
  const at = batch.values.findIndex(
    (value) => value !== null && value !== undefined && !fits(value),
  );
  if (at >= 0) throw misfitError(batch, at, type, new Misfit(advice));
}

/** The first null, not counting those that only stand in a null parent. */
export function firstNull({ nulls }: Vector, parentNulls: Uint8Array | null = null): number {
  return nulls?.findIndex((isNull, i) => isNull === 1 && parentNulls?.[i] !== 1) ?? -1;
}

export function checkPresent(at: number, place: Place): void {
  if (at < 0) return;
  throw inputError(
    "FIELD_NOT_NULLABLE",
    place(at),
    "the value is null, but the schema says NOT NULL. Give a value, or allow null in the schema.",
  );
}

export function checkAcyclic({ values, place }: Batch): void {
  const finished = new WeakSet<object>();
  values.forEach((value, i) => {
    const path = findCycle(value, finished, LIMITS.typeDepth);
    if (path === null) return;
    const reason = "the value contains itself. Leave out the reference that leads back.";
    throw inputError("FLINTFRAME_CYCLIC_VALUE", place(i) + path, reason);
  });
}

/** A JS Map holds two equal arrays or dates as two keys. Spark cannot. */
export function checkDistinctKeys(
  given: Gatherer,
  place: Place,
  { type, vector }: Loaded,
  offsets: Int32Array,
): void {
  const storedAsGiven = ["string", "boolean", "byte", "short", "int", "long", "double"];
  const hasBigints = (): boolean =>
    !given.integers && !given.strings && given.values().some((key) => typeof key === "bigint");
  if (storedAsGiven.includes(type.kind) && !hasBigints()) return;
  const read = reader(vector);
  const hashKey = hashKeyOf(type);
  for (let map = 1; map < offsets.length; map++) {
    const seen = new Set<HashKey>();
    for (let i = offsets[map - 1]; i < offsets[map]; i++) {
      const key = hashKey(read(i));
      if (seen.has(key)) {
        throw inputError(
          "DUPLICATED_MAP_KEY",
          place(i),
          "this key equals an earlier key of the same map. Make the keys distinct.",
        );
      }
      seen.add(key);
    }
  }
}
