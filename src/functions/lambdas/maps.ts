import type {
  Apply,
  Argument,
  Built,
  ColumnOrName,
  EntryColumns,
  Kept,
  Known,
  Lambda,
  LambdaCall,
  LambdaColumn,
  Over,
  Part,
  Returns,
  TestedEntry,
  Three,
  Two,
  TypeIn,
} from "../../../types/index.js";
import { mayGiveNull } from "../../casts/cast-rules.js";
import { implicitCast } from "../../casts/cast.js";
import { commonType } from "../../casts/common-type.js";
import { arrayLiteral, call, count, index, member } from "../../codegen/code.js";
import { forEachEntry } from "../../codegen/collections.js";
import { boxed } from "../../codegen/staged.js";
import { columnOrName } from "../../column/operands.js";
import type { DataType, MapOf } from "../../data/schema/data-type.js";
import { asKind } from "../../data/schema/type-relations.js";
import { mapOf } from "../../data/schema/types.js";
import { mapDatum, type Datum, type MapDatum } from "../../data/values/datum.js";
import { hashKeyOf, type HashKey } from "../../data/values/hash-key.js";
import type { Resolved } from "../../plan/resolved.js";
import { listBuilderFor } from "../collections/maps.js";
import { differentTypes } from "../kit/call-errors.js";
import { anyNullable, emitted } from "../kit/calls.js";
import { dslCall } from "../kit/declare.js";
import { lambda, map, uncast } from "../kit/parameters.js";
import { define, type CallSite } from "../kit/registry.js";
import { dslLambda, entryLambda, filtering, mapping } from "./lambda-calls.js";

const mapAndLambda = [uncast(map), lambda];
const mapType = (entries: Resolved): MapOf => asKind(entries.type, "map");

define("map_filter", { takes: mapAndLambda, resolve: filtering });

/**
 * The entries of a map for which the lambda is true, in their order. An entry for which it is null
 * is dropped.
 *
 * @example
 * const df = createDataFrame([{ stock: { tea: 3, jam: 0 } }], "stock MAP<STRING, INT>");
 * df.select(map_filter(col("stock"), (item, left) => left.gt(0)).as("inStock"));
 * // [{ inStock: new Map([["tea", 3]]) }]
 */
export function map_filter<
  const M extends ColumnOrName,
  Body,
  In = unknown,
  Declared extends Two = TestedEntry<TypeIn<M, In>, In>,
>(
  map: Argument<M, In>,
  keep: Lambda<Declared, Body, In>,
): Kept<"map_filter", M, Returns<TestedEntry<TypeIn<M, In>, In>, Declared, Body>, In> {
  return dslCall("map_filter", [columnOrName(map), dslLambda(keep, 2)]);
}

define("transform_values", {
  takes: mapAndLambda,
  resolve: (site) =>
    mapping(site, (body) => mapOf(mapType(site.args[0]).keyType, body.type, body.nullable)),
});

/**
 * A map with the same keys, and the values that the lambda gives.
 *
 * @example
 * const df = createDataFrame([{ stock: new Map([["tea", 3]]) }]);
 * df.select(transform_values("stock", (item, left) => left.plus(10)).as("refilled"));
 * // [{ refilled: new Map([["tea", 13]]) }]
 */
export function transform_values<
  const M extends ColumnOrName,
  Body,
  In = unknown,
  Declared extends Two = EntryColumns<TypeIn<M, In>, In>,
>(
  map: Argument<M, In>,
  newValue: Lambda<Declared, Body, In>,
): Over<"transform_values", M, Returns<EntryColumns<TypeIn<M, In>, In>, Declared, Body>, In> {
  return dslCall("transform_values", [columnOrName(map), dslLambda(newValue, 2)]);
}

define("transform_keys", {
  takes: mapAndLambda,
  resolve(site) {
    const [entries] = site.args;
    const newKey = entryLambda(site);
    const build = listBuilderFor(site, newKey.type);
    const type = mapOf(newKey.type, mapType(entries).valueType, mapType(entries).valueContainsNull);
    return emitted(site, {
      args: [entries, newKey],
      type,
      nullable: entries.nullable,
      emit(emitter, [arg, body]) {
        const { code } = emitter;
        const source = emitter.stream(arg);
        return emitter.unlessNull(source, type, () => {
          const keys = code.variable(arrayLiteral([]));
          const values = code.variable(arrayLiteral([]));
          forEachEntry(code, source, ({ key, value }) => {
            code.push(keys, emitter.box(emitter.apply(body, [key, value])).code);
            code.push(values, emitter.box(value).code);
          });
          return emitter.built(type, call(build, keys, values));
        });
      },
    });
  },
});

/**
 * A map with the keys that the lambda gives, and the same values.
 *
 * @example
 * const df = createDataFrame([{ stock: new Map([["tea", 3]]) }]);
 * df.select(transform_keys("stock", (item) => upper(item)).as("labelled"));
 * // [{ labelled: new Map([["TEA", 3]]) }]
 */
export function transform_keys<
  const M extends ColumnOrName,
  Body,
  In = unknown,
  Declared extends Two = EntryColumns<TypeIn<M, In>, In>,
>(
  map: Argument<M, In>,
  newKey: Lambda<Declared, Body, In>,
): Over<"transform_keys", M, Returns<EntryColumns<TypeIn<M, In>, In>, Declared, Body>, In> {
  return dslCall("transform_keys", [columnOrName(map), dslLambda(newKey, 2)]);
}

/** Lines two maps up: all keys, the left map's first, and each map's value or null for each. */
function aligner(keyType: DataType): (left: MapDatum, right: MapDatum) => Datum[][] {
  const hashKey = hashKeyOf(keyType);
  return (left, right) => {
    const keys: Datum[] = [];
    const positions = new Map<HashKey, number>();
    const sides = [left, right].map((side) => {
      const values: Datum[] = [];
      side.keys.forEach((key, i) => {
        const hashed = hashKey(key);
        if (!positions.has(hashed)) positions.set(hashed, keys.push(key) - 1);
        const position = positions.get(hashed) as number;
        if (values[position] === undefined) values[position] = side.values[i];
      });
      return values;
    });
    return [keys, ...sides.map((values) => keys.map((_, i) => values[i] ?? null))];
  };
}

function withCommonKeys(site: CallSite): Resolved[] {
  const maps = site.args.slice(0, 2);
  const [left, right] = maps.map((one) => mapType(one).keyType);
  const keyType = commonType(left, right, "strings", site.settings);
  if (!keyType || [left, right].some((type) => mayGiveNull(type, keyType, "legacy"))) {
    throw differentTypes(site, "MAP_ZIP_WITH_DIFF_TYPES", maps);
  }
  return maps.map((one) => {
    const { valueType, valueContainsNull } = mapType(one);
    return implicitCast(one, mapOf(keyType, valueType, valueContainsNull), site.settings);
  });
}

define("map_zip_with", {
  takes: [uncast(map), uncast(map), lambda],
  resolve(site) {
    const maps = withCommonKeys(site);
    const { keyType } = mapType(maps[0]);
    const valueInputs = maps.map((one) => ({ type: mapType(one).valueType, nullable: true }));
    const inputs = [{ type: keyType, nullable: false }, ...valueInputs];
    const combine = site.lambda(2, inputs);
    const type = mapOf(keyType, combine.type, combine.nullable);
    return emitted(site, {
      args: [...maps, combine],
      type,
      nullable: anyNullable(maps),
      emit: (emitter, [left, right, body]) =>
        emitter.strictly([left, right], type, (sides) => {
          const { code } = emitter;
          const aligned = code.variable(
            call(aligner(keyType), ...sides.map((side) => emitter.box(side).code)),
          );
          const lists = inputs.map((_, i) => code.variable(index(aligned, count(i))));
          const values = code.variable(arrayLiteral([]));
          code.loop(count(0), member(lists[0], "length"), (i) => {
            const args = inputs.map((input, n) =>
              boxed(input.type, code.variable(index(lists[n], i)), input.nullable),
            );
            code.push(values, emitter.box(emitter.apply(body, args)).code);
          });
          return emitter.built(type, call(mapDatum, lists[0], values));
        }),
    });
  },
});

type CommonKey<Left, Right, In> = Apply<
  "map_zip_with",
  ["map", "map"],
  "commonKey",
  [Known<TypeIn<Left, In>, In>, Known<TypeIn<Right, In>, In>]
>;

type Triple<Left, Right, In> = [
  key: LambdaColumn<CommonKey<Left, Right, In>>,
  leftValue: LambdaColumn<Part<"valueOrNull", TypeIn<Left, In>, In>>,
  rightValue: LambdaColumn<Part<"valueOrNull", TypeIn<Right, In>, In>>,
];

/**
 * Merges two maps by key. The lambda gets a key and both values, with null where a map lacks the
 * key.
 *
 * @example
 * const df = createDataFrame([{ had: new Map([["tea", 5]]), sold: new Map([["tea", 2]]) }]);
 * df.select(map_zip_with("had", "sold", (item, had, sold) => had.minus(sold)).as("left"));
 * // [{ left: new Map([["tea", 3]]) }]
 */
export function map_zip_with<
  const Left extends ColumnOrName,
  const Right extends ColumnOrName,
  Body,
  In = unknown,
  Declared extends Three = Triple<Left, Right, In>,
>(
  left: Argument<Left, In>,
  right: Argument<Right, In>,
  combine: Lambda<Declared, Body, In>,
): Built<
  LambdaCall<
    "map_zip_with",
    [
      TypeIn<Left, In>,
      TypeIn<Right, In>,
      CommonKey<Left, Right, In>,
      Returns<Triple<Left, Right, In>, Declared, Body>,
    ]
  >,
  In
> {
  return dslCall("map_zip_with", [columnOrName(left), columnOrName(right), dslLambda(combine, 3)]);
}
