// HyperLogLog++ over xxHash64, which gives Spark's estimate however the rows are partitioned.

import { implicitCast } from "../../casts/cast.js";
import { evaluate } from "../../codegen/emitter.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import { containsMap } from "../../data/schema/type-relations.js";
import { DOUBLE, LONG } from "../../data/schema/types.js";
import type { Datum } from "../../data/values/datum.js";
import type { AggregateFunction } from "../../plan/roles.js";
import { rowHasher } from "../hashes/hasher.js";
import { XXHASH_64 } from "../hashes/xxhash64.js";
import { wrongType } from "../kit/call-errors.js";
import { aggregating, neverNull } from "../kit/declare.js";
import { anything, numeric, optional, uncast } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { aggregated } from "../kit/roles.js";
import { biasAt, MEASURED_REGISTERS } from "./cardinality-bias.js";

const SEED = 42n;
const DEFAULT_DEVIATION = 0.05;
const FEWEST_BITS = 4;
const MOST_BITS = 30;

/** By the bits that choose a register, from 4: up to where counting the empty registers is better. */
const LINEAR_LIMITS = [
  10, 20, 40, 80, 220, 400, 900, 1800, 3100, 6500, 15500, 20000, 50000, 120000, 350000,
];
const SMALL_ALPHAS = [0.673, 0.697, 0.709];

/** The registers that are not empty. Each holds one more than its longest run of leading zeros. */
type Registers = Map<number, number>;

function raise(registers: Registers, index: number, run: number): Registers {
  return run > (registers.get(index) ?? 0) ? registers.set(index, run) : registers;
}

function estimate(registers: Registers, bits: number): number {
  const size = 2 ** bits;
  const empty = size - registers.size;
  let weights = empty;
  for (const run of registers.values()) weights += 2 ** -run;
  const alpha = SMALL_ALPHAS.at(bits - FEWEST_BITS) ?? 0.7213 / (1 + 1.079 / size);
  const raw = (alpha * size * size) / weights;
  const linear = size * Math.log(size / empty);
  const linearLimit = LINEAR_LIMITS.at(bits - FEWEST_BITS);
  if (empty > 0 && (raw <= 2.5 * size || linear <= (linearLimit ?? -1))) return linear;
  if (linearLimit === undefined || raw >= 5 * size) return raw;
  if (size === MEASURED_REGISTERS && raw > 2.5 * size) return raw - biasAt(raw);
  throw unsupported(
    `approx_count_distinct of about ${Math.round(raw)} values with this rsd`,
    "Use the default rsd, or count_distinct.",
  );
}

function sketching(hashOf: (value: Datum) => bigint, bits: number): AggregateFunction<Registers> {
  return {
    start: () => new Map(),
    add(registers, value: Datum) {
      const hash = hashOf(value);
      const others = BigInt.asUintN(64 - bits, hash);
      const zeros = 64 - bits - (others === 0n ? 0 : others.toString(2).length);
      return raise(registers, Number(hash >> BigInt(64 - bits)), zeros + 1);
    },
    merge: (earlier, later) =>
      [...later].reduce((merged, [index, run]) => raise(merged, index, run), new Map(earlier)),
    result: (registers) => Math.round(estimate(registers, bits)),
  };
}

function indexBits(site: CallSite): number {
  const given = site.args.at(1);
  if (given && (given.kind !== "literal" || !["double", "decimal"].includes(given.type.kind))) {
    throw wrongType(site, 1, "a literal such as 0.05");
  }
  const deviation =
    given ? (evaluate(implicitCast(given, DOUBLE, site.settings)) as number) : DEFAULT_DEVIATION;
  const bits = Math.ceil((2 * Math.log(1.106 / deviation)) / Math.LN2);
  if (bits >= FEWEST_BITS && bits <= MOST_BITS) return bits;
  throw new SparkError(
    "FAILED_FUNCTION_CALL",
    `${site.name} needs a relative standard deviation from 0.00004 to 0.39, but got ${deviation}.`,
  );
}

/**
 * An estimate of how many different values there are. A second argument sets its relative standard
 * deviation, which is 0.05 by default.
 *
 * @example
 * const df = createDataFrame([{ user: "Ada" }, { user: "Bo" }, { user: "Ada" }]);
 * df.agg(approx_count_distinct("user").as("visitors")); // [{ visitors: 2 }]
 */
export const approx_count_distinct = aggregating("approx_count_distinct", {
  takes: [anything, optional(uncast(numeric))],
  result: neverNull(LONG),
  resolve(site) {
    const [value] = site.args;
    if (containsMap(value.type)) {
      throw unsupported(`${site.name} of maps`, "Count array_sort(map_entries(…)) instead.");
    }
    const bits = indexBits(site);
    const hashRow = rowHasher([value.type], XXHASH_64);
    const aggregateFunction = sketching((one) => BigInt.asUintN(64, hashRow([one], SEED)), bits);
    return aggregated(site, {
      args: [value],
      type: LONG,
      nullable: false,
      detail: `${bits}`,
      aggregateFunction,
    });
  },
});

/**
 * An estimate of how many different values there are. A second argument sets its relative standard
 * deviation, which is 0.05 by default.
 *
 * @example
 * const df = createDataFrame([{ user: "Ada" }, { user: "Bo" }, { user: "Ada" }]);
 * df.agg(approxCountDistinct("user").as("visitors")); // [{ visitors: 2 }]
 */
export const approxCountDistinct = approx_count_distinct;
