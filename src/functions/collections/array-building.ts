import type { ArgumentList, Built, ColumnOrName, NamedStruct } from "../../../types/index.js";
import { unify } from "../../casts/common-type.js";
import { arrayLiteral } from "../../codegen/code.js";
import { boxed } from "../../codegen/staged.js";
import { columnOrName, listed } from "../../column/operands.js";
import { checkCollectionLength } from "../../common/errors/limits.js";
import { arrayOf, fieldOf, structOf } from "../../data/schema/types.js";
import type { Datum, ListDatum } from "../../data/values/datum.js";
import { ownNameOf, type Resolved } from "../../plan/resolved.js";
import { differentTypes, wrongType } from "../kit/call-errors.js";
import { anyNullable, emitted, nullAware, strict } from "../kit/calls.js";
import { custom, dslCall } from "../kit/declare.js";
import * as takes from "../kit/parameters.js";
import { define, type CallSite } from "../kit/registry.js";
import { arrayAndElement, arrayType, exactPosition, indexOfZero } from "./elements.js";

const { anything, bareNull, either, int, rest, text, uncast } = takes;

/**
 * An array of the arguments.
 *
 * @example
 * const df = createDataFrame([{ home: "555-0101", work: "555-0199" }]);
 * df.select(array("home", "work").as("phones")); // [{ phones: ["555-0101", "555-0199"] }]
 */
export const array = custom("array", {
  takes: [rest(anything)],
  result: "array",
  resolve(site) {
    const elements = unify(site.args, "strings", site.settings);
    if (!elements) throw differentTypes(site, "DATA_DIFF_TYPES");
    const type = arrayOf(elements.type, anyNullable(elements.values));
    return emitted(site, {
      args: elements.values,
      type,
      nullable: false,
      emit(emitter, args) {
        const items = args.map((arg) => emitter.boxed(arg).code);
        return boxed(type, emitter.code.variable(arrayLiteral(items)), false);
      },
    });
  },
});

/**
 * An array of one value, some number of times.
 *
 * @example
 * const df = createDataFrame([{ mark: "*", rating: 3 }], "mark STRING, rating INT");
 * df.select(array_repeat("mark", "rating").as("stars")); // [{ stars: ["*", "*", "*"] }]
 */
export const array_repeat = custom("array_repeat", {
  takes: [anything, either(uncast(int), bareNull)],
  result: "repeated",
  resolve: (site) =>
    nullAware(site, {
      type: arrayOf(site.args[0].type, site.args[0].nullable),
      nullable: site.args[1].nullable,
      run(value: Datum, times: number | null) {
        if (times === null) return null;
        checkCollectionLength(times, site.name);
        return new Array<Datum>(Math.max(times, 0)).fill(value);
      },
    }),
});

function adding(add: (list: ListDatum, value: Datum) => ListDatum) {
  return (site: CallSite): Resolved => {
    const args = arrayAndElement(site);
    return nullAware(site, {
      args,
      type: arrayOf(args[1].type),
      nullable: args[0].nullable,
      run: (list: ListDatum | null, value: Datum) => list && add(list, value),
    });
  };
}

/**
 * The array with one more element at its end.
 *
 * @example
 * const df = createDataFrame([{ queue: ["Ada", "Bo"] }]);
 * df.select(array_append("queue", "Cy").as("longer")); // [{ longer: ["Ada", "Bo", "Cy"] }]
 */
export const array_append = custom("array_append", {
  takes: [uncast(takes.array), text(anything)],
  result: "appended",
  resolve: adding((list, value) => [...list, value]),
});

/**
 * The array with one more element at its start.
 *
 * @example
 * const df = createDataFrame([{ queue: ["Ada", "Bo"] }]);
 * df.select(array_prepend("queue", "Cy").as("longer")); // [{ longer: ["Cy", "Ada", "Bo"] }]
 */
export const array_prepend = custom("array_prepend", {
  takes: [uncast(takes.array), text(anything)],
  result: "appended",
  resolve: adding((list, value) => [value, ...list]),
});

function inserted(list: ListDatum, position: number, value: Datum): ListDatum {
  if (position === 0) indexOfZero();
  checkCollectionLength(Math.abs(position), "array_insert");
  const gap = new Array<Datum>(Math.max(Math.abs(position) - list.length - 1, 0)).fill(null);
  const at = position > 0 ? position - 1 : Math.max(list.length + position + 1, 0);
  const middle = position > 0 ? [...gap, value] : [value, ...gap];
  return [...list.slice(0, at), ...middle, ...list.slice(at)];
}

/**
 * Inserts a value into an array. Position 1 is the start, and -1 is the end. If the position is
 * outside the array, the gap is filled with nulls.
 *
 * @example
 * const df = createDataFrame([{ queue: ["Ada", "Bo"] }]);
 * df.select(array_insert("queue", 2, "Cy").as("longer")); // [{ longer: ["Ada", "Cy", "Bo"] }]
 */
export const array_insert = custom("array_insert", {
  takes: [uncast(takes.array), exactPosition, text(anything)],
  result: "inserted",
  resolve(site) {
    const args = arrayAndElement(site, 2);
    return nullAware(site, {
      args,
      type: arrayOf(args[2].type),
      nullable: anyNullable(args.slice(0, 2)),
      run: (list: ListDatum | null, position: number | null, value: Datum) =>
        list === null || position === null ? null : inserted(list, position, value),
    });
  },
});

export function concatenatedLists(lists: readonly ListDatum[], builder: string): ListDatum {
  checkCollectionLength(
    lists.reduce((length, list) => length + list.length, 0),
    builder,
  );
  const all: Datum[] = [];
  for (const list of lists) for (const element of list) all.push(element);
  return all;
}

/**
 * Joins an array of arrays into one array. The result is null if any inner array is null.
 *
 * @example
 * const df = createDataFrame([{ bags: [["tea", "jam"], ["oats"]] }]);
 * df.select(flatten("bags").as("items")); // [{ items: ["tea", "jam", "oats"] }]
 */
export const flatten = custom("flatten", {
  takes: [uncast(takes.array)],
  result: "flattened",
  resolve(site) {
    const { elementType, containsNull } = arrayType(site.args[0]);
    if (elementType.kind !== "array") throw wrongType(site, 0, "an array of arrays");
    return strict(site, {
      type: elementType,
      nullable: site.args[0].nullable || containsNull,
      run: (lists: readonly (ListDatum | null)[]) =>
        lists.includes(null) ? null : concatenatedLists(lists as ListDatum[], site.name),
    });
  },
});

define("arrays_zip", {
  takes: [rest(takes.array)],
  resolve(site) {
    const fields = site.args.map((arg, i) =>
      fieldOf(ownNameOf(arg) ?? String(i), arrayType(arg).elementType),
    );
    return strict(site, {
      type: arrayOf(structOf(fields), false),
      run(...lists: ListDatum[]) {
        const length = Math.max(0, ...lists.map((list) => list.length));
        return Array.from({ length }, (_, i) => lists.map((list) => list[i] ?? null));
      },
    });
  },
});

/**
 * Zips arrays into one array of structs. The nth struct holds the nth element of each array.
 *
 * @example
 * const df = createDataFrame([{ item: ["tea"], qty: [3] }]);
 * df.select(arrays_zip("item", "qty").as("lines")); // [{ lines: [{ item: "tea", qty: 3 }] }]
 */
export function arrays_zip<
  const Args extends readonly (ColumnOrName | readonly ColumnOrName[])[],
  In = unknown,
>(
  ...arrays: ArgumentList<Args, In>
): Built<NamedStruct<"arrays_zip", "array", "zippedArrays", Args, In>, In> {
  return dslCall("arrays_zip", listed(arrays).map(columnOrName));
}
