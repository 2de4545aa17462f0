import type { Reach } from "../../casts/common-type.js";
import { BOOLEAN, LONG } from "../../data/schema/types.js";
import type { Datum, ListDatum } from "../../data/values/datum.js";
import { betterOf, equality, type End } from "../../data/values/ordering.js";
import type { Resolved } from "../../plan/resolved.js";
import { checkOrderable, mismatch } from "../kit/call-errors.js";
import { anyNullable, strict } from "../kit/calls.js";
import { custom } from "../kit/declare.js";
import { anything, array, bareNull, either, text, uncast } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { arrayAndElement, arrayType } from "./elements.js";

interface Search {
  readonly args: readonly Resolved[];
  readonly equal: (a: Datum, b: Datum) => boolean;
}

function search(site: CallSite, reach?: Reach): Search {
  const args = arrayAndElement(site, 1, reach);
  checkOrderable(site, args[1].type);
  return { args, equal: equality(args[1].type) };
}

export function checkNoBareNull(site: CallSite): void {
  if (site.args.every(({ type }) => type.kind !== "void")) return;
  throw mismatch(
    "NULL_TYPE",
    `${site.name} cannot take a NULL that has no type. Cast the NULL to the type that you mean.`,
  );
}

/**
 * Whether an array contains a value. If the value is not found and the array contains a null, the
 * result is null.
 *
 * @example
 * const df = createDataFrame([{ queue: ["Ada", "Bo"] }]);
 * df.select(array_contains("queue", "Bo").as("waiting")); // [{ waiting: true }]
 */
export const array_contains = custom("array_contains", {
  takes: [uncast(either(array, bareNull)), text(anything)],
  result: "contains",
  resolve(site) {
    checkNoBareNull(site);
    const { args, equal } = search(site, "numbers");
    return strict(site, {
      args,
      type: BOOLEAN,
      nullable: anyNullable(args) || arrayType(args[0]).containsNull,
      run(list: ListDatum, value: Datum) {
        if (list.some((element) => equal(element, value))) return true;
        return list.includes(null) ? null : false;
      },
    });
  },
});

/**
 * The position of a value's first occurrence in an array, counting from 1. It is 0 if the value is
 * not found.
 *
 * @example
 * const df = createDataFrame([{ queue: ["Ada", "Bo"] }]);
 * df.select(array_position("queue", "Bo").as("place")); // [{ place: 2 }]
 */
export const array_position = custom("array_position", {
  takes: [uncast(array), text(anything)],
  result: "position",
  resolve(site) {
    const { args, equal } = search(site);
    const run = (list: ListDatum, value: Datum): number =>
      list.findIndex((element) => equal(element, value)) + 1;
    return strict(site, { args, type: LONG, run });
  },
});

/**
 * The array without the elements that equal a value.
 *
 * @example
 * const df = createDataFrame([{ basket: ["tea", "jam", "tea"] }]);
 * df.select(array_remove("basket", "tea").as("rest")); // [{ rest: ["jam"] }]
 */
export const array_remove = custom("array_remove", {
  takes: [uncast(array), text(anything)],
  result: "removed",
  resolve(site) {
    const { args, equal } = search(site);
    const run = (list: ListDatum, value: Datum): ListDatum =>
      list.filter((element) => !equal(element, value));
    return strict(site, { args, type: args[0].type, run });
  },
});

function extreme(end: End): (site: CallSite) => Resolved {
  return (site) => {
    const type = arrayType(site.args[0]).elementType;
    checkOrderable(site, type);
    const better = betterOf(type, end);
    return strict(site, {
      type,
      nullable: true,
      run: (list: ListDatum) => list.reduce(better, null),
    });
  };
}

/**
 * An array's greatest element, leaving out nulls.
 *
 * @example
 * const df = createDataFrame([{ readings: [18, null, 21] }]);
 * df.select(array_max("readings").as("warmest")); // [{ warmest: 21 }]
 */
export const array_max = custom("array_max", {
  takes: [array],
  result: "elementOrNull",
  resolve: extreme("greatest"),
});

/**
 * An array's least element, leaving out nulls.
 *
 * @example
 * const df = createDataFrame([{ readings: [18, null, 21] }]);
 * df.select(array_min("readings").as("coldest")); // [{ coldest: 18 }]
 */
export const array_min = custom("array_min", {
  takes: [array],
  result: "elementOrNull",
  resolve: extreme("least"),
});
