import type { Datum } from "../../data/values/datum.js";
import { callText } from "../../plan/resolved-text.js";
import type { Resolved } from "../../plan/resolved.js";
import type { AggregateFunction } from "../../plan/roles.js";
import { alias, aggregating, type Custom } from "../kit/declare.js";
import { anything, boolean, optional, uncast } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { aggregated } from "../kit/roles.js";
import { ignoresNulls } from "./options.js";

/** Undefined until a row is seen, since null is a value here. */
type Seen = Datum | undefined;

const earliest = (earlier: Seen, later: Seen): Seen => (earlier === undefined ? later : earlier);
const latest = (earlier: Seen, later: Seen): Seen => (later === undefined ? earlier : later);

const TAKES = [anything, optional(uncast(boolean))] as const;

function picking(
  name: string,
  pick: (earlier: Seen, later: Seen) => Seen,
): Custom<typeof TAKES, "picked"> {
  const aggregateFunction: AggregateFunction<Seen> = {
    start: () => undefined,
    add: pick,
    merge: pick,
    result: (seen) => seen ?? null,
  };
  function resolve(site: CallSite): Resolved {
    const [value] = site.args;
    const seesNulls = !ignoresNulls(site, 1);
    const detail = seesNulls ? "respect nulls" : "ignore nulls";
    // With either clause, Spark's name for the column forgets the alias.
    const text = callText(site.ignoreNulls === undefined ? site.name : name);
    return aggregated(site, {
      text,
      args: [value],
      type: value.type,
      detail,
      seesNulls,
      aggregateFunction,
    });
  }
  return { clauses: ["ignoreNulls"], takes: TAKES, result: "picked", resolve };
}

/**
 * The value in a group's first row. Pass `true` as the second argument to skip nulls.
 *
 * @example
 * const df = createDataFrame([{ bid: null }, { bid: 20 }, { bid: 35 }]);
 * df.agg(first("bid").as("top"), first("bid", true).as("known")); // [{ top: null, known: 20 }]
 */
export const first = aggregating("first", picking("first", earliest));

/**
 * The value in a group's last row. Pass `true` as the second argument to skip nulls.
 *
 * @example
 * const df = createDataFrame([{ bid: 20 }, { bid: 35 }, { bid: null }]);
 * df.agg(last("bid").as("end"), last("bid", true).as("known")); // [{ end: null, known: 35 }]
 */
export const last = aggregating("last", picking("last", latest));

/**
 * The value in a group's first row. Pass `true` as the second argument to skip nulls.
 *
 * @example
 * const df = createDataFrame([{ bid: null }, { bid: 20 }, { bid: 35 }]);
 * df.agg(first_value("bid").as("top"), first_value("bid", true).as("known"));
 * // [{ top: null, known: 20 }]
 */
export const first_value = alias("first_value", first);

/**
 * The value in a group's last row. Pass `true` as the second argument to skip nulls.
 *
 * @example
 * const df = createDataFrame([{ bid: 20 }, { bid: 35 }, { bid: null }]);
 * df.agg(last_value("bid").as("end"), last_value("bid", true).as("known"));
 * // [{ end: null, known: 35 }]
 */
export const last_value = alias("last_value", last);

/**
 * The value in any one row of a group. Pass `true` as the second argument to skip nulls.
 *
 * @example
 * const df = createDataFrame([{ id: 7, name: "Ada" }, { id: 7, name: "Ada" }]);
 * df.groupBy("id").agg(any_value("name").as("name")); // [{ id: 7, name: "Ada" }]
 */
export const any_value = aggregating("any_value", picking("any_value", earliest));
