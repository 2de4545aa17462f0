import { unify } from "../../casts/common-type.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { isBefore } from "../../common/versions.js";
import { isNested } from "../../data/schema/type-relations.js";
import { arrayOf, BINARY, BOOLEAN, STRING } from "../../data/schema/types.js";
import type { ListDatum } from "../../data/values/datum.js";
import { MersenneTwister } from "../../data/values/mersenne-twister.js";
import { comparator, nullsFirst } from "../../data/values/ordering.js";
import { joinBytes } from "../../data/values/text.js";
import type { Resolved } from "../../plan/resolved.js";
import { fitArgument, invoke } from "../kit/arguments.js";
import { checkOrderable, differentTypes, requireType } from "../kit/call-errors.js";
import { strict } from "../kit/calls.js";
import { custom, scalar } from "../kit/declare.js";
import {
  anyNumber,
  anything,
  array,
  bareNull,
  binary,
  boolean,
  constant,
  defaulting,
  either,
  int,
  optional,
  parameter,
  rest,
  string,
  text,
  uncast,
} from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { literalSeedAt, seededAt, stateful } from "../kit/seeds.js";
import { concatenatedLists } from "./array-building.js";
import { arrayType } from "./elements.js";

/**
 * The array without its nulls.
 *
 * @example
 * const df = createDataFrame([{ readings: [18, null, 21] }]);
 * df.select(array_compact("readings").as("known")); // [{ known: [18, 21] }]
 */
export const array_compact = custom("array_compact", {
  takes: [array],
  result: "compacted",
  resolve: (site) =>
    strict(site, {
      type: arrayOf(arrayType(site.args[0]).elementType, false),
      run: (list: ListDatum) => list.filter((element) => element !== null),
    }),
});

function sliced(list: ListDatum, start: number, length: number): ListDatum {
  if (start === 0) {
    throw new SparkError(
      "INVALID_PARAMETER_VALUE.START",
      "slice cannot start at 0. The first element is at 1, and the last is at -1.",
    );
  }
  if (length < 0) {
    throw new SparkError(
      "INVALID_PARAMETER_VALUE.LENGTH",
      `slice needs a length of 0 or more, not ${length}.`,
    );
  }
  const from = start > 0 ? start - 1 : list.length + start;
  return from < 0 ? [] : list.slice(from, from + length);
}

/**
 * Part of an array, given by a start position and a length. Position 1 is the first element, and -1
 * is the last.
 *
 * @example
 * const df = createDataFrame([{ days: ["Mon", "Tue", "Wed", "Thu"] }]);
 * df.select(slice("days", 2, 2).as("midweek")); // [{ midweek: ["Tue", "Wed"] }]
 */
export const slice = custom("slice", {
  takes: [array, int, int],
  result: "first",
  resolve: (site) => strict(site, { type: site.args[0].type, run: sliced }),
});

/**
 * Sorts an array in ascending order, with nulls first. Pass `false` as the second argument for
 * descending order, with nulls last.
 *
 * @example
 * const df = createDataFrame([{ scores: [7, 9, 4] }]);
 * df.select(sort_array("scores", false).as("bestFirst")); // [{ bestFirst: [9, 7, 4] }]
 */
export const sort_array = custom("sort_array", {
  takes: [array, defaulting(constant(either(uncast(boolean), bareNull)), BOOLEAN, true)],
  result: "first",
  resolve(site) {
    const type = arrayType(site.args[0]);
    checkOrderable(site, type.elementType);
    if (site.args[1].kind !== "literal") requireType(site, 1, "4.0");
    const compare = nullsFirst(comparator(type.elementType));
    const run = (list: ListDatum, rising: boolean): ListDatum =>
      list.toSorted(rising ? compare : (a, b) => compare(b, a));
    return strict(site, { type, run });
  },
});

function shuffled(list: ListDatum, generator: MersenneTwister): ListDatum {
  const result = [...list];
  list.forEach((element, i) => {
    const place = generator.below(i + 1);
    result[i] = result[place];
    result[place] = element;
  });
  return result;
}

/**
 * An array in random order. A seed makes the order repeatable.
 *
 * @example
 * const df = createDataFrame([{ deck: ["ace", "king", "queen"] }]);
 * const dealt = df.select(shuffle("deck").as("hand"));
 * dealt.select(sort_array("hand").as("sorted")); // [{ sorted: ["ace", "king", "queen"] }]
 */
export const shuffle = seededAt(
  1,
  custom("shuffle", {
    takes: [array, optional(anyNumber)],
    result: "first",
    resolve(site) {
      const start = literalSeedAt(site, 1);
      return stateful(site, { args: [site.args[0]], type: site.args[0].type }, (shift) => {
        const generator = new MersenneTwister(start + shift);
        return (list: ListDatum) => shuffled(list, generator);
      });
    },
  }),
);

/** Older versions read bytes as a string, which would make the DSL's static type false. */
function reversedAsText(site: CallSite): Resolved {
  if (site.fromDsl) requireType(site, 0, "4.3");
  return invoke(site, "reverse", fitArgument(site, 0, string));
}

/**
 * Reverses an array, a string or a binary value.
 *
 * @example
 * const df = createDataFrame([{ queue: ["Ada", "Bo"] }]);
 * df.select(reverse("queue").as("lastFirst")); // [{ lastFirst: ["Bo", "Ada"] }]
 */
export const reverse = custom("reverse", {
  takes: [either(string, array, binary)],
  result: "reversed",
  resolve(site) {
    const { type } = site.args[0];
    if (type.kind === "binary" && isBefore("4.3", site.settings)) return reversedAsText(site);
    const reverseText = (value: string): string => [...value].reverse().join("");
    const reverseList = (value: ListDatum | Uint8Array): ListDatum | Uint8Array =>
      value.toReversed();
    return strict(site, { type, run: type.kind === "string" ? reverseText : reverseList });
  },
});

const textList = parameter<readonly (string | null)[], "array">(
  "an array of strings",
  (type) => type.kind === "array" && type.elementType.kind === "string",
  (type) => {
    if (type.kind === "void") return arrayOf(STRING);
    return type.kind === "array" && !isNested(type.elementType) ? arrayOf(STRING) : undefined;
  },
);

const joiner = either(uncast(string), bareNull);

/**
 * Joins an array's elements into one string, with a delimiter between them. Nulls are left out,
 * unless a third argument gives text to use for them.
 *
 * @example
 * const df = createDataFrame([{ queue: ["Ada", "Bo"] }]);
 * df.select(array_join("queue", " & ").as("names")); // [{ names: "Ada & Bo" }]
 */
export const array_join = scalar("array_join", {
  takes: [textList, text(joiner), optional(text(joiner))],
  gives: STRING,
  run: (list, separator, forNull) =>
    list.flatMap((element) => element ?? forNull ?? []).join(separator),
});

/**
 * Joins strings, binary values or arrays end to end. The result is null if any argument is null.
 *
 * @example
 * const df = createDataFrame([{ first: "Ada", last: "Berg" }]);
 * df.select(concat("first", lit(" "), "last").as("name")); // [{ name: "Ada Berg" }]
 */
export const concat = custom("concat", {
  takes: [rest(anything)],
  result: "concatenated",
  resolve(site) {
    const kinds = new Set(site.args.map((arg) => arg.type.kind));
    if (kinds.has("array")) {
      const lists = kinds.size === 1 ? unify(site.args, "strings", site.settings) : undefined;
      if (!lists) throw differentTypes(site, "DATA_DIFF_TYPES");
      const run = (...parts: ListDatum[]): ListDatum => concatenatedLists(parts, site.name);
      return strict(site, { args: lists.values, type: lists.type, run });
    }
    if (kinds.size === 1 && kinds.has("binary")) {
      return strict(site, { type: BINARY, run: (...parts: Uint8Array[]) => joinBytes(parts) });
    }
    const args = site.args.map((_, i) => fitArgument(site, i, string));
    return strict(site, { args, type: STRING, run: (...parts: string[]) => parts.join("") });
  },
});
