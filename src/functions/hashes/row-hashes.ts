import { INT, INT64 } from "../../data/schema/types.js";
import type { Datum, ListDatum } from "../../data/values/datum.js";
import { int64 } from "../../data/values/int64.js";
import { wrongCount } from "../kit/call-errors.js";
import { nullAware } from "../kit/calls.js";
import { custom, neverNull } from "../kit/declare.js";
import { anything, rest } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { rowHasher, type Algorithm } from "./hasher.js";
import { MURMUR_3 } from "./murmur3.js";
import { XXHASH_64 } from "./xxhash64.js";

const SEED = 42;

function argumentHasher<Hash>(
  site: CallSite,
  algorithm: Algorithm<Hash>,
): (values: ListDatum, seed: Hash) => Hash {
  if (site.args.length === 0) throw wrongCount(site, "at least 1 argument");
  const types = site.args.map((arg) => arg.type);
  return rowHasher(types, algorithm);
}

/**
 * The 32-bit Murmur3 hash of the given columns. Spark uses the same hash for partitions and
 * buckets.
 *
 * @example
 * const df = createDataFrame([{ saved: "green tea", current: "black tea" }]);
 * df.select(hash("saved").notEqual(hash("current")).as("changed")); // [{ changed: true }]
 */
export const hash = custom("hash", {
  takes: [rest(anything)],
  result: neverNull(INT),
  resolve(site) {
    const hashAll = argumentHasher(site, MURMUR_3);
    const run = (...values: Datum[]): Datum => hashAll(values, SEED);
    return nullAware(site, { type: INT, nullable: false, run });
  },
});

/**
 * The 64-bit xxHash of the given columns, as Spark computes it. It is collected as a bigint.
 *
 * @example
 * const df = createDataFrame([{ saved: "green tea", current: "black tea" }]);
 * df.select(xxhash64("saved").notEqual(xxhash64("current")).as("changed")); // [{ changed: true }]
 */
export const xxhash64 = custom("xxhash64", {
  takes: [rest(anything)],
  result: neverNull(INT64),
  resolve(site) {
    const hashAll = argumentHasher(site, XXHASH_64);
    const run = (...values: Datum[]): Datum =>
      int64(BigInt.asIntN(64, hashAll(values, BigInt(SEED))));
    return nullAware(site, { type: INT64, nullable: false, run });
  },
});
