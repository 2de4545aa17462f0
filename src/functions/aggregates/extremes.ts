import { arrayOf } from "../../data/schema/types.js";
import type { Datum } from "../../data/values/datum.js";
import { bestFirst, betterOf, type Comparator, type End } from "../../data/values/ordering.js";
import type { Resolved } from "../../plan/resolved.js";
import type { AggregateFunction } from "../../plan/roles.js";
import { checkOrderable } from "../kit/call-errors.js";
import { aggregating, type Custom } from "../kit/declare.js";
import { anything, constant, int, retyping, since } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { aggregated } from "../kit/roles.js";
import { groupExtremes, numberColumn } from "./column-folds.js";
import { positiveCount } from "./options.js";

function extreme(end: End): Custom<[typeof anything], "extreme"> {
  function resolve(site: CallSite): Resolved {
    const [value] = site.args;
    checkOrderable(site, value.type);
    const better = betterOf(value.type, end);
    const aggregateFunction: AggregateFunction<Datum> = {
      start: () => null,
      add: better,
      merge: better,
      foldColumns(args, groups) {
        const column = numberColumn(args);
        return column && groupExtremes(column, groups, end);
      },
      result: (best) => best,
    };
    return aggregated(site, { type: value.type, aggregateFunction });
  }
  return { takes: [anything], result: "extreme", resolve };
}

/**
 * The least value.
 *
 * @example
 * const df = createDataFrame([{ price: 4 }, { price: 10 }, { price: 7 }]);
 * df.agg(min("price").as("lowest")); // [{ lowest: 4 }]
 */
export const min = aggregating("min", extreme("least"));

/**
 * The greatest value. NaN is above every other number.
 *
 * @example
 * const df = createDataFrame([{ price: 4 }, { price: 10 }, { price: 7 }]);
 * df.agg(max("price").as("highest")); // [{ highest: 10 }]
 */
export const max = aggregating("max", extreme("greatest"));

interface Candidate {
  readonly value: Datum;
  readonly key: Datum;
}

/** Of rows that tie, the last wins. */
function bestCandidate(compare: Comparator): AggregateFunction<Candidate | null> {
  const holds = (best: Candidate | null, key: Datum): boolean =>
    key === null || (best !== null && compare(best.key, key) < 0);
  return {
    start: () => null,
    add: (best, value: Datum, key: Datum) => (holds(best, key) ? best : { value, key }),
    merge: (earlier, later) => (later === null || holds(earlier, later.key) ? earlier : later),
    result: (best) => best && best.value,
  };
}

function bestCandidates(compare: Comparator, count: number): AggregateFunction<Candidate[]> {
  const best = (candidates: Candidate[]): Candidate[] =>
    candidates.toSorted((a, b) => compare(a.key, b.key)).slice(0, count);
  return {
    start: () => [],
    add(candidates, value: Datum, key: Datum) {
      if (key !== null) candidates.push({ value, key });
      return candidates.length > 2 * count ? best(candidates) : candidates;
    },
    merge: (earlier, later) => best(earlier.concat(later)),
    result: (candidates) =>
      candidates.length === 0 ? null : best(candidates).map(({ value }) => value),
  };
}

const MOST_CANDIDATES = 100_000;

const VALUE_AND_KEY = [anything, anything, since("4.3", retyping(constant(int)))] as const;

function extremeBy(end: End): Custom<typeof VALUE_AND_KEY, "extremeBy"> {
  function resolve(site: CallSite): Resolved {
    const [value, key, wanted] = site.args;
    checkOrderable(site, key.type);
    const compare = bestFirst(key.type, end);
    const parts = { args: [value, key], shownArgs: site.args, seesNulls: true };
    if (!wanted) {
      return aggregated(site, {
        ...parts,
        type: value.type,
        aggregateFunction: bestCandidate(compare),
      });
    }
    const count = positiveCount(site, wanted, "a number of values", MOST_CANDIDATES);
    const aggregateFunction = bestCandidates(compare, count);
    return aggregated(site, {
      ...parts,
      type: arrayOf(value.type),
      detail: `${count}`,
      aggregateFunction,
    });
  }
  return { takes: VALUE_AND_KEY, result: "extremeBy", resolve };
}

/**
 * The value from the row that has the smallest key. With a count as third argument, it gives an
 * array of that many values, starting from the smallest key.
 *
 * @example
 * const df = createDataFrame([{ item: "tea", price: 4 }, { item: "jam", price: 6 }]);
 * df.agg(min_by("item", "price").as("cheapest")); // [{ cheapest: "tea" }]
 */
export const min_by = aggregating("min_by", extremeBy("least"));

/**
 * The value from the row that has the largest key. With a count as third argument, it gives an
 * array of that many values, starting from the largest key.
 *
 * @example
 * const df = createDataFrame([{ item: "tea", price: 4 }, { item: "jam", price: 6 }]);
 * df.agg(max_by("item", "price").as("dearest")); // [{ dearest: "jam" }]
 */
export const max_by = aggregating("max_by", extremeBy("greatest"));
