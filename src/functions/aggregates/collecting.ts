import { checkCollectionLength } from "../../common/errors/limits.js";
import { isBefore } from "../../common/versions.js";
import type { DataType } from "../../data/schema/data-type.js";
import { asKind, containsMap } from "../../data/schema/type-relations.js";
import { arrayOf } from "../../data/schema/types.js";
import type { Datum, ListDatum } from "../../data/values/datum.js";
import { hashKeyOf, withoutNegativeZero, type HashKey } from "../../data/values/hash-key.js";
import { callText } from "../../plan/resolved-text.js";
import type { Resolved } from "../../plan/resolved.js";
import type { AggregateFunction } from "../../plan/roles.js";
import { describeArgument, mismatch } from "../kit/call-errors.js";
import { alias, aggregating } from "../kit/declare.js";
import { anything, array, uncast } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { aggregated } from "../kit/roles.js";

/** Older versions pass over RESPECT NULLS. */
const keepsNulls = (site: CallSite): boolean =>
  site.ignoreNulls === false && !isBefore("4.3", site.settings);

function collected(
  site: CallSite,
  name: string,
  element: DataType,
  aggregateFunction: AggregateFunction,
): Resolved {
  const seesNulls = keepsNulls(site);
  return aggregated(site, {
    type: arrayOf(element, seesNulls),
    nullable: false,
    text: (args) => callText(name)(args) + (seesNulls ? " RESPECT NULLS" : ""),
    detail: seesNulls ? "respect nulls" : "ignore nulls",
    seesNulls,
    aggregateFunction,
  });
}

const LIST: AggregateFunction<Datum[]> = {
  start: () => [],
  add(values, value: Datum) {
    checkCollectionLength(values.push(value), "collect_list");
    return values;
  },
  result: (values) => values.slice(),
};

/**
 * An array of the values that are not null, in the order of their rows.
 *
 * @example
 * const df = createDataFrame([{ item: "tea" }, { item: "jam" }, { item: "tea" }]);
 * df.agg(collect_list("item").as("basket")); // [{ basket: ["tea", "jam", "tea"] }]
 */
export const collect_list = aggregating("collect_list", {
  clauses: ["ignoreNulls"],
  syntaxSince: "4.3",
  takes: [anything],
  result: "collected",
  resolve: (site) => collected(site, "collect_list", site.args[0].type, LIST),
});

/**
 * An array of the values that are not null, in the order of their rows.
 *
 * @example
 * const df = createDataFrame([{ item: "tea" }, { item: "jam" }, { item: "tea" }]);
 * df.agg(array_agg("item").as("basket")); // [{ basket: ["tea", "jam", "tea"] }]
 */
export const array_agg = alias("array_agg", collect_list);

type Members = Map<HashKey, Datum>;

interface Gathering extends AggregateFunction<Members> {
  add(members: Members, value: Datum): Members;
}

function setOf(site: CallSite, element: DataType): Gathering {
  if (containsMap(element)) {
    throw mismatch(
      "UNSUPPORTED_INPUT_TYPE",
      `${site.name} cannot compare maps, but got ${describeArgument(site, site.args[0])}. ` +
        "Collect array_sort(map_entries(…)) instead.",
    );
  }
  const keyOf = hashKeyOf(element);
  return {
    start: () => new Map(),
    add(members, value) {
      checkCollectionLength(members.set(keyOf(value), value).size, site.name);
      return members;
    },
    result: (members) => Array.from(members.values(), withoutNegativeZero),
  };
}

/**
 * An array of the different values that are not null, in no promised order.
 *
 * @example
 * const df = createDataFrame([{ item: "tea" }, { item: "jam" }, { item: "tea" }]);
 * df.agg(sort_array(collect_set("item")).as("kinds")); // [{ kinds: ["jam", "tea"] }]
 */
export const collect_set = aggregating("collect_set", {
  clauses: ["ignoreNulls"],
  syntaxSince: "4.3",
  takes: [anything],
  result: "collectedSet",
  resolve(site) {
    const [{ type }] = site.args;
    return collected(site, site.name, type, setOf(site, type));
  },
});

/**
 * An array of the different elements of all the arrays, with no null and in no promised order.
 *
 * @example
 * const df = createDataFrame([{ tags: ["new", "sale"] }, { tags: ["eco", "new"] }]);
 * df.agg(sort_array(collect_union("tags")).as("used")); // [{ used: ["eco", "new", "sale"] }]
 */
export const collect_union = aggregating("collect_union", {
  since: "4.3",
  clauses: ["ignoreNulls"],
  takes: [uncast(array)],
  result: "collectedUnion",
  resolve(site) {
    const { elementType } = asKind(site.args[0].type, "array");
    const set = setOf(site, elementType);
    const withNull = keepsNulls(site);
    function add(members: Members, elements: ListDatum | null): Members {
      for (const element of elements ?? []) {
        if (element !== null || withNull) set.add(members, element);
      }
      return members;
    }
    return collected(site, site.name, elementType, { ...set, add });
  },
});
