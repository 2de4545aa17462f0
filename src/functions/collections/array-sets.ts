import { isBefore } from "../../common/versions.js";
import type { DataType } from "../../data/schema/data-type.js";
import { containsType, isFloating } from "../../data/schema/type-relations.js";
import { arrayOf, BOOLEAN } from "../../data/schema/types.js";
import type { Datum, ListDatum } from "../../data/values/datum.js";
import {
  hashKeyOf,
  signedHashKey,
  withoutNegativeZero,
  type HashKey,
} from "../../data/values/hash-key.js";
import type { Resolved } from "../../plan/resolved.js";
import { checkOrderable, differentTypes } from "../kit/call-errors.js";
import { anyNullable, strict } from "../kit/calls.js";
import { custom } from "../kit/declare.js";
import { array, parameter } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { arrayType, matchingType, withElementType } from "./elements.js";

interface SetOperations {
  /** The first of each value, in order. */
  distinct(list: ListDatum): ListDatum;
  memberOf(list: ListDatum): (value: Datum) => boolean;
}

function setOperations(site: CallSite, type: DataType): SetOperations {
  checkOrderable(site, type);
  // To Spark 3.5, 0.0 and -0.0 are two elements.
  const keepsSigns = isBefore("4.0", site.settings);
  const hashKey = keepsSigns && isFloating(type) ? signedHashKey : hashKeyOf(type);
  const hasSignedZero = !keepsSigns && containsType(type, isFloating);
  return {
    distinct(list) {
      const seen = new Set<HashKey>();
      const firsts = list.filter((value) => {
        const known = seen.size;
        return seen.add(hashKey(value)).size > known;
      });
      return hasSignedZero ? firsts.map(withoutNegativeZero) : firsts;
    },
    memberOf(list) {
      const keys = new Set(list.map(hashKey));
      return (value) => keys.has(hashKey(value));
    },
  };
}

/**
 * The array without repeats. The first of each value is kept.
 *
 * @example
 * const df = createDataFrame([{ basket: ["tea", "jam", "tea"] }]);
 * df.select(array_distinct("basket").as("kinds")); // [{ kinds: ["tea", "jam"] }]
 */
export const array_distinct = custom("array_distinct", {
  takes: [array],
  result: "first",
  resolve(site) {
    const type = arrayType(site.args[0]);
    return strict(site, { type, run: setOperations(site, type.elementType).distinct });
  },
});

const anyArray = parameter<ListDatum, "array">("an array", () => true);

function twoArrays(site: CallSite): {
  args: Resolved[];
  elementType: DataType;
  sets: SetOperations;
} {
  const [left, right] = site.args.map(({ type }) =>
    type.kind === "array" ? type.elementType : undefined,
  );
  const elementType = left && right && matchingType(site, left, right);
  if (!elementType) throw differentTypes(site, "BINARY_ARRAY_DIFF_TYPES");
  const args = site.args.map((arg) => withElementType(site, arg, elementType));
  return { args, elementType, sets: setOperations(site, elementType) };
}

function setFunction(
  keepsNull: (left: boolean, right: boolean) => boolean,
  combine: (left: ListDatum, right: ListDatum, sets: SetOperations) => ListDatum,
): (site: CallSite) => Resolved {
  return (site) => {
    const { args, elementType, sets } = twoArrays(site);
    const [left, right] = args.map((arg) => arrayType(arg).containsNull);
    return strict(site, {
      args,
      type: arrayOf(elementType, keepsNull(left, right)),
      run: (a: ListDatum, b: ListDatum) => sets.distinct(combine(a, b, sets)),
    });
  };
}

/**
 * The values in either array, each once.
 *
 * @example
 * const df = createDataFrame([{ mine: ["tea", "jam"], yours: ["jam", "oats"] }]);
 * df.select(array_union("mine", "yours").as("ours")); // [{ ours: ["tea", "jam", "oats"] }]
 */
export const array_union = custom("array_union", {
  takes: [anyArray, anyArray],
  result: "common",
  resolve: setFunction(
    (left, right) => left || right,
    (left, right) => [...left, ...right],
  ),
});

/**
 * The values in both arrays, each once.
 *
 * @example
 * const df = createDataFrame([{ mine: ["tea", "jam"], yours: ["jam", "oats"] }]);
 * df.select(array_intersect("mine", "yours").as("both")); // [{ both: ["jam"] }]
 */
export const array_intersect = custom("array_intersect", {
  takes: [anyArray, anyArray],
  result: "common",
  resolve: setFunction(
    (left, right) => left && right,
    (left, right, sets) => left.filter(sets.memberOf(right)),
  ),
});

/**
 * The values in the first array and not in the second, each once.
 *
 * @example
 * const df = createDataFrame([{ mine: ["tea", "jam"], yours: ["jam", "oats"] }]);
 * df.select(array_except("mine", "yours").as("onlyMine")); // [{ onlyMine: ["tea"] }]
 */
export const array_except = custom("array_except", {
  takes: [anyArray, anyArray],
  result: "common",
  resolve: setFunction(
    (left) => left,
    (left, right, sets) => {
      const isExcluded = sets.memberOf(right);
      return left.filter((value) => !isExcluded(value));
    },
  ),
});

/**
 * Whether two arrays have a value in common. If they have none, neither is empty and one contains a
 * null, the result is null.
 *
 * @example
 * const df = createDataFrame([{ mine: ["tea", "jam"], yours: ["jam", "oats"] }]);
 * df.select(arrays_overlap("mine", "yours").as("shared")); // [{ shared: true }]
 */
export const arrays_overlap = custom("arrays_overlap", {
  takes: [anyArray, anyArray],
  result: "overlap",
  resolve(site) {
    const { args, sets } = twoArrays(site);
    return strict(site, {
      args,
      type: BOOLEAN,
      nullable: anyNullable(args) || args.some((arg) => arrayType(arg).containsNull),
      run(left: ListDatum, right: ListDatum) {
        const isShared = sets.memberOf(right);
        if (left.some((value) => value !== null && isShared(value))) return true;
        if (left.length === 0 || right.length === 0) return false;
        return left.includes(null) || right.includes(null) ? null : false;
      },
    });
  },
});
