import type { Exactly } from "../../../types/index.js";
import { BOOLEAN } from "../../data/schema/types.js";
import { bitAnd, bitOr, bitXor } from "../../data/values/bitwise.js";
import type { Datum, Int64 } from "../../data/values/datum.js";
import type { Resolved } from "../../plan/resolved.js";
import type { AggregateFunction } from "../../plan/roles.js";
import { alias, aggregating, orNull, type Custom } from "../kit/declare.js";
import { boolean, integral } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { aggregated } from "../kit/roles.js";

/** An aggregate that combines values two at a time into one of the same type. */
function combining<Value extends Datum>(
  combine: (a: Value, b: Value) => Value,
): (site: CallSite) => Resolved {
  const step = (a: Value | null, b: Value | null): Value | null =>
    a === null || b === null ? (a ?? b) : combine(a, b);
  const aggregateFunction: AggregateFunction<Value | null> = {
    start: () => null,
    add: step,
    merge: step,
    result: (value) => value,
  };
  return (site: CallSite): Resolved =>
    aggregated(site, { type: site.args[0].type, aggregateFunction });
}

function logical(
  combine: (a: boolean, b: boolean) => boolean,
): Custom<[typeof boolean], Exactly<boolean | null>> {
  const resolve = combining(combine);
  return { takes: [boolean], result: orNull(BOOLEAN), resolve };
}

/**
 * Whether every value is true. Nulls are ignored.
 *
 * @example
 * const df = createDataFrame([{ paid: true }, { paid: false }]);
 * df.agg(bool_and("paid").as("allPaid")); // [{ allPaid: false }]
 */
export const bool_and = aggregating(
  "bool_and",
  logical((a, b) => a && b),
);

/**
 * Whether every value is true. Nulls are ignored.
 *
 * @example
 * const df = createDataFrame([{ paid: true }, { paid: false }]);
 * df.agg(every("paid").as("allPaid")); // [{ allPaid: false }]
 */
export const every = alias("every", bool_and);

/**
 * Whether some value is true.
 *
 * @example
 * const df = createDataFrame([{ paid: true }, { paid: false }]);
 * df.agg(bool_or("paid").as("anyPaid")); // [{ anyPaid: true }]
 */
export const bool_or = aggregating(
  "bool_or",
  logical((a, b) => a || b),
);

/**
 * Whether some value is true.
 *
 * @example
 * const df = createDataFrame([{ paid: true }, { paid: false }]);
 * df.agg(some("paid").as("anyPaid")); // [{ anyPaid: true }]
 */
export const some = alias("some", bool_or);
alias("any", bool_or);

function bitwise(combine: (a: Int64, b: Int64) => Int64): Custom<[typeof integral], "total"> {
  return { takes: [integral], result: "total", resolve: combining(combine) };
}

/**
 * The bits that are set in every value.
 *
 * @example
 * const df = createDataFrame([{ rights: 0b110 }, { rights: 0b011 }]);
 * df.agg(bit_and("rights").as("shared")); // [{ shared: 0b010 }]
 */
export const bit_and = aggregating("bit_and", bitwise(bitAnd));

/**
 * The bits that are set in some value.
 *
 * @example
 * const df = createDataFrame([{ rights: 0b110 }, { rights: 0b011 }]);
 * df.agg(bit_or("rights").as("combined")); // [{ combined: 0b111 }]
 */
export const bit_or = aggregating("bit_or", bitwise(bitOr));

/**
 * The bits that are set in an odd number of the values.
 *
 * @example
 * const df = createDataFrame([{ rights: 0b110 }, { rights: 0b011 }]);
 * df.agg(bit_xor("rights").as("unshared")); // [{ unshared: 0b101 }]
 */
export const bit_xor = aggregating("bit_xor", bitwise(bitXor));
