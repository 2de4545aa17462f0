import { unify } from "../../casts/common-type.js";
import { arrayLiteral, call, count, FALSE, TRUE } from "../../codegen/code.js";
import { forEachEntry } from "../../codegen/collections.js";
import type { Emitter } from "../../codegen/emitter.js";
import { boxed, isNull, type Entry, type Staged } from "../../codegen/staged.js";
import { SparkError, RowTypeRefusal } from "../../common/errors/spark-error.js";
import { isBefore } from "../../common/versions.js";
import type { DataType, MapOf, StructOf } from "../../data/schema/data-type.js";
import { asKind, containsMap } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import {
  arrayOf,
  BOOLEAN,
  fieldOf,
  INT,
  mapOf,
  STRING,
  structOf,
} from "../../data/schema/types.js";
import type { Datum, ListDatum, MapDatum } from "../../data/values/datum.js";
import { mapBuilder } from "../../data/values/map-builder.js";
import type { Resolved } from "../../plan/resolved.js";
import {
  checkOrderable,
  differentTypes,
  mismatch,
  wrongCount,
  wrongType,
} from "../kit/call-errors.js";
import { anyNullable, emitted, strict } from "../kit/calls.js";
import { custom } from "../kit/declare.js";
import * as takes from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { concatenatedLists } from "./array-building.js";
import { checkNoBareNull } from "./array-search.js";
import { arrayType } from "./elements.js";
import { emitLookUp, mapAndKey } from "./extraction.js";

const { anything, array, bareNull, either, parameter, rest, text, uncast } = takes;

/** Checks a key type, and gives the function that builds maps with it. */
function builderFor(site: CallSite, keyType: DataType): ReturnType<typeof mapBuilder> {
  if (containsMap(keyType)) {
    const reason = `A map key cannot be a map or contain one, but ${site.name} would make it ${sqlText(keyType)}.`;
    throw mismatch("INVALID_MAP_KEY_TYPE", reason);
  }
  return mapBuilder(keyType, site.settings.mapKeyDedupPolicy, isBefore("4.0", site.settings));
}

/** For maps made from two whole lists, where Spark keeps a key of -0.0 unless some key repeats. */
export function listBuilderFor(site: CallSite, keyType: DataType): ReturnType<typeof mapBuilder> {
  const build = builderFor(site, keyType);
  return (keys, values) => {
    const built = build(keys, values);
    return built.keys.length === keys.length ? { keys, values } : built;
  };
}

const evens = <Item>(items: readonly Item[]): Item[] => items.filter((_, i) => i % 2 === 0);
const odds = <Item>(items: readonly Item[]): Item[] => items.filter((_, i) => i % 2 === 1);

/**
 * A map from its arguments: a key, its value, the next key, and so on.
 *
 * @example
 * const df = createDataFrame([{ item: "tea", qty: 3 }]);
 * df.select(map("item", "qty").as("stock")); // [{ stock: new Map([["tea", 3]]) }]
 */
export const map = custom("map", {
  takes: [rest(anything)],
  result: "map",
  resolve(site) {
    if (site.args.length % 2 === 1) throw wrongCount(site, "an even number of arguments");
    const keys = unify(evens(site.args), "strings", site.settings);
    if (!keys) throw differentTypes(site, "CREATE_MAP_KEY_DIFF_TYPES", evens(site.args));
    const values = unify(odds(site.args), "strings", site.settings);
    if (!values) throw differentTypes(site, "CREATE_MAP_VALUE_DIFF_TYPES", odds(site.args));
    const build = builderFor(site, keys.type);
    const type = mapOf(keys.type, values.type, anyNullable(values.values));
    return emitted(site, {
      args: keys.values.flatMap((key, i) => [key, values.values[i]]),
      type,
      nullable: false,
      emit(emitter, args) {
        const parts = args.map((arg) => emitter.boxed(arg).code);
        const built = call(build, arrayLiteral(evens(parts)), arrayLiteral(odds(parts)));
        return boxed(type, emitter.code.variable(built), false);
      },
    });
  },
});

/**
 * A map from its arguments: a key, its value, the next key, and so on.
 *
 * @example
 * const df = createDataFrame([{ item: "tea", qty: 3 }]);
 * df.select(create_map("item", "qty").as("stock")); // [{ stock: new Map([["tea", 3]]) }]
 */
export const create_map = map;

/**
 * A map from an array of keys and an array of as many values.
 *
 * @example
 * const df = createDataFrame([{ items: ["tea", "jam"], counts: [3, 1] }]);
 * df.select(map_from_arrays("items", "counts").as("stock"));
 * // [{ stock: new Map([["tea", 3], ["jam", 1]]) }]
 */
export const map_from_arrays = custom("map_from_arrays", {
  takes: [array, array],
  result: "fromArrays",
  resolve(site) {
    const [keys, values] = site.args.map(arrayType);
    const build = listBuilderFor(site, keys.elementType);
    return strict(site, {
      type: mapOf(keys.elementType, values.elementType, values.containsNull),
      run(keyList: ListDatum, valueList: ListDatum) {
        if (keyList.length === valueList.length) return build(keyList, valueList);
        const reason = `map_from_arrays got ${keyList.length} keys and ${valueList.length} values.`;
        throw new SparkError(
          "MAP_KEY_VALUE_DIFF_SIZES",
          `${reason} The two arrays must have the same length.`,
        );
      },
    });
  },
});

/** A row type does not record the order of fields, so the DSL's types go by these names. */
function checkEntryOrder(site: CallSite, entry: StructOf): void {
  const names = entry.fieldNames().join();
  if (!site.fromDsl || (names !== "value,key" && names !== "col2,col1")) return;
  throw new RowTypeRefusal(
    `A map entry whose fields are in the order ${names}`,
    "Spark takes the first field as the key, whatever its name. Reorder or rename the fields.",
  );
}

/**
 * A map from an array of structs, each a key and then a value.
 *
 * @example
 * const df = createDataFrame([{ lines: [{ item: "tea", qty: 3 }] }]);
 * df.select(map_from_entries("lines").as("stock")); // [{ stock: new Map([["tea", 3]]) }]
 */
export const map_from_entries = custom("map_from_entries", {
  takes: [uncast(array)],
  result: "fromEntries",
  resolve(site) {
    const { elementType: entry, containsNull } = arrayType(site.args[0]);
    if (entry.kind !== "struct" || entry.fields.length !== 2) {
      throw wrongType(site, 0, "an array of structs with two fields");
    }
    checkEntryOrder(site, entry);
    const [key, value] = entry.fields;
    const build = builderFor(site, key.dataType);
    return strict(site, {
      type: mapOf(key.dataType, value.dataType, value.nullable),
      nullable: site.args[0].nullable || containsNull,
      run(entries: readonly (ListDatum | null)[]) {
        if (entries.includes(null)) return null;
        const column = (position: number): Datum[] =>
          entries.map((pair) => (pair as ListDatum)[position]);
        return build(column(0), column(1));
      },
    });
  },
});

/**
 * The entries of all the maps in one.
 *
 * @example
 * const df = createDataFrame([{ shelf: new Map([["tea", 3]]), cellar: new Map([["jam", 1]]) }]);
 * df.select(map_concat("shelf", "cellar").as("stock"));
 * // [{ stock: new Map([["tea", 3], ["jam", 1]]) }]
 */
export const map_concat = custom("map_concat", {
  takes: [rest(parameter<MapDatum, "map">("a map", () => true))],
  result: "common",
  resolve(site) {
    if (site.args.some(({ type }) => type.kind !== "map"))
      throw differentTypes(site, "MAP_CONCAT_DIFF_TYPES");
    const maps = unify(site.args, "strings", site.settings);
    if (!maps) throw differentTypes(site, "DATA_DIFF_TYPES");
    const type = maps.type.kind === "map" ? maps.type : mapOf(STRING, STRING);
    const build = builderFor(site, type.keyType);
    return strict(site, {
      args: maps.values,
      type,
      run(...parts: MapDatum[]) {
        const all = (side: keyof MapDatum): ListDatum =>
          concatenatedLists(
            parts.map((part) => part[side]),
            site.name,
          );
        return build(all("keys"), all("values"));
      },
    });
  },
});

/** An array with one element for each entry of a map. */
function listing(
  site: CallSite,
  type: DataType,
  element: (entry: Entry, emitter: Emitter) => Staged,
): Resolved {
  return emitted(site, {
    type,
    emit(emitter, [arg]) {
      const { code } = emitter;
      const source = emitter.stream(arg);
      const forEach = (visit: (entry: Entry) => void): void => {
        const position = code.variable(count(0));
        forEachEntry(code, source, (entry) => {
          visit({ key: boxed(INT, position, false), value: element(entry, emitter) });
          code.increment(position);
        });
      };
      return { form: "streamed", type, isNull: isNull(source), forEach };
    },
  });
}

const mapType = (site: CallSite): MapOf => asKind(site.args[0].type, "map");

/**
 * A map's keys, in order.
 *
 * @example
 * const df = createDataFrame([{ stock: new Map([["tea", 3], ["jam", 1]]) }]);
 * df.select(map_keys("stock").as("items")); // [{ items: ["tea", "jam"] }]
 */
export const map_keys = custom("map_keys", {
  takes: [takes.map],
  result: "keys",
  resolve: (site) => listing(site, arrayOf(mapType(site).keyType), ({ key }) => key),
});

/**
 * A map's values, in order.
 *
 * @example
 * const df = createDataFrame([{ stock: new Map([["tea", 3], ["jam", 1]]) }]);
 * df.select(map_values("stock").as("counts")); // [{ counts: [3, 1] }]
 */
export const map_values = custom("map_values", {
  takes: [takes.map],
  result: "values",
  resolve: (site) => listing(site, arrayOf(mapType(site).valueType), ({ value }) => value),
});

/**
 * A map's entries, as an array of structs with a `key` and a `value`.
 *
 * @example
 * const df = createDataFrame([{ stock: new Map([["tea", 3], ["jam", 1]]) }]);
 * df.select(map_entries("stock").as("lines"));
 * // [{ lines: [{ key: "tea", value: 3 }, { key: "jam", value: 1 }] }]
 */
export const map_entries = custom("map_entries", {
  takes: [takes.map],
  result: "entries",
  resolve(site) {
    const { keyType, valueType, valueContainsNull } = mapType(site);
    const pair = structOf([
      fieldOf("key", keyType, false),
      fieldOf("value", valueType, valueContainsNull),
    ]);
    return listing(site, arrayOf(pair, false), ({ key, value }, emitter) => {
      const fields = [key, value].map((part) => emitter.box(part).code);
      return boxed(pair, emitter.code.variable(arrayLiteral(fields)), false);
    });
  },
});

/**
 * Whether a map has a key.
 *
 * @example
 * const df = createDataFrame([{ stock: new Map([["tea", 3], ["jam", 1]]) }]);
 * df.select(map_contains_key("stock", "jam").as("listed")); // [{ listed: true }]
 */
export const map_contains_key = custom("map_contains_key", {
  takes: [uncast(either(takes.map, bareNull)), text(anything)],
  result: "hasKey",
  resolve(site) {
    checkNoBareNull(site);
    const args = mapAndKey(site, "numbers");
    checkOrderable(site, args[1].type);
    return emitted(site, {
      args,
      type: BOOLEAN,
      nullable: true,
      emit: (emitter, operands) =>
        emitter.strictly(operands, BOOLEAN, ([entries, key]) => {
          const found = emitter.code.variable(FALSE);
          emitLookUp(emitter, entries, key, () => emitter.code.assign(found, TRUE));
          return boxed(BOOLEAN, found, false);
        }),
    });
  },
});
