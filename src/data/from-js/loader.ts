import { checkTypeDepth } from "../../common/errors/limits.js";
import { closestNames, counted } from "../../common/errors/phrases.js";
import type {
  ArrayOf,
  DataType,
  Field,
  MapOf,
  StructOf,
  UserDefined,
} from "../schema/data-type.js";
import { containsMap, type AtomicType } from "../schema/type-relations.js";
import { arrayOf, fieldOf, DOUBLE, INT, LONG, mapOf, STRING, structOf } from "../schema/types.js";
import type { Datum } from "../values/datum.js";
import type { TimeZone } from "../values/time-zone.js";
import { nullMask, pack } from "../vectors/pack.js";
import type { FlatValues, NullMask, StructVector, Vector } from "../vectors/vector.js";
import type { Batch, Loaded } from "./batch.js";
import {
  checkAcyclic,
  checkAll,
  checkDistinctKeys,
  checkPresent,
  firstNull,
  misfitError,
} from "./checks.js";
import {
  flattenAlike,
  flattenLists,
  flattenMaps,
  flattenStructs,
  propertyNames,
  type JsList,
} from "./flatten.js";
import type { Gatherer } from "./gatherer.js";
import { checkInferredWidth, numberType, scalarType, sharedKind, type Sizing } from "./infer.js";
import { isMap, isPlainObject, isRecord } from "./js-kind.js";
import { childPlace, fieldPlace, inputError, type Place } from "./place.js";
import { converter, Misfit } from "./scalars.js";

/** A field whose type may be left to inference. */
type GivenField = Pick<Field, "name"> & Partial<Field>;

/** Most data is shallower than this, and never pays for a search for cycles. */
const CYCLE_SEARCH_DEPTH = 3;

/** The gatherer's own buffer, where it is already the vector of the given or inferred type. */
function asGathered(
  given: Gatherer,
  declared: DataType | undefined,
  sizing: Sizing,
): Loaded | null {
  const { integers, numbers, strings, nulls } = given;
  const flat = (type: DataType, values: FlatValues): Loaded => ({
    type,
    vector: { layout: "flat", values, nulls },
  });
  if (strings)
    return (declared ?? STRING).kind === "string" ? flat(declared ?? STRING, strings) : null;
  if (numbers)
    return (declared ?? numberType(numbers, sizing)).kind === "double" ?
        flat(DOUBLE, numbers)
      : null;
  if (!integers) return null;
  const type = declared ?? (sizing === "rows" ? LONG : INT);
  return type.kind === "int" || type.kind === "long" ? flat(type, integers) : null;
}

/** Checks JS values and stores them, one level of one column at a time. A type left out is inferred. */
export class Loader {
  private inferredFields = 0;

  constructor(
    private readonly zone: TimeZone,
    private readonly sizing: Sizing,
  ) {}

  private loadGathered(given: Gatherer, place: Place, depth: number, type?: DataType): Loaded {
    return (
      asGathered(given, type, this.sizing) ??
      this.load({ values: given.values(), place, depth }, type)
    );
  }

  load(batch: Batch, type?: DataType): Loaded {
    if (!type) return this.infer(batch);
    switch (type.kind) {
      case "array":
        checkAll(batch, type, Array.isArray, "Give an array.");
        return this.arrays(batch, type);
      case "map":
        checkAll(
          batch,
          type,
          (one) => isMap(one) || isPlainObject(one),
          "Give a Map or an object.",
        );
        return this.maps(batch, type);
      case "struct":
        return this.alikeStructs(batch, type) ?? this.structs(batch, type.fields, type);
      case "udt":
        return this.userValues(batch, type);
      default:
        return this.scalars(batch, type);
    }
  }

  /** The commonest structs, plain objects of one shape, which need no other check. Otherwise null. */
  alikeStructs(batch: Batch, declared?: StructOf): Loaded<StructOf, StructVector> | null {
    const [first] = batch.values;
    if (!isPlainObject(first)) return null;
    const names = declared?.fieldNames() ?? Object.keys(first);
    const values = flattenAlike(batch.values, names);
    const fields = declared?.fields ?? names.map((name) => ({ name }));
    return values && this.fields(batch, fields, values, null, declared);
  }

  structs(
    batch: Batch,
    fields: readonly GivenField[],
    declared?: StructOf,
  ): Loaded<StructOf, StructVector> {
    const names = fields.map((field) => field.name);
    const structs = batch.values as object[];
    if (declared) this.checkShape(batch, names, declared);
    return this.fields(batch, fields, flattenStructs(structs, names), nullMask(structs), declared);
  }

  private fields(
    batch: Batch,
    fields: readonly GivenField[],
    values: readonly Gatherer[],
    nulls: NullMask,
    declared?: StructOf,
  ): Loaded<StructOf, StructVector> {
    const loaded = fields.map(({ name, dataType, nullable = true }, position) => {
      const place = fieldPlace(batch.place, name);
      const field = this.loadGathered(values[position], place, batch.depth + 1, dataType);
      if (!nullable) checkPresent(firstNull(field.vector, nulls), place);
      return field;
    });
    const inferred = (): Field[] =>
      loaded.map(({ type, vector }, i) => fieldOf(fields[i].name, type, this.mayBeNull(vector)));
    const vector: StructVector = {
      layout: "struct",
      fields: loaded.map((one) => one.vector),
      nulls,
    };
    return { type: declared ?? structOf(inferred()), vector };
  }

  private checkShape(batch: Batch, names: readonly string[], type: StructOf): void {
    const fits = (value: unknown): boolean =>
      Array.isArray(value) ? value.length === names.length : isRecord(value);
    checkAll(
      batch,
      type,
      fits,
      `Give an object, or an array of ${counted(names.length, "value")}.`,
    );
    const known = new Set(names);
    for (const [name, at] of propertyNames(batch.values as object[])) {
      if (known.has(name)) continue;
      const reason = `the schema has no such field. The closest names are ${closestNames(name, names)}.`;
      throw inputError("FIELD_NOT_FOUND", fieldPlace(batch.place, name)(at), reason);
    }
  }

  private mayBeNull(vector: Vector): boolean {
    return this.sizing === "rows" || vector.nulls !== null;
  }

  private infer(batch: Batch): Loaded {
    const kind = sharedKind(batch.values, batch.place);
    if (kind !== "array" && kind !== "map" && kind !== "struct") {
      return this.scalars(batch, scalarType(kind, batch.values, this.sizing));
    }
    if (batch.depth === CYCLE_SEARCH_DEPTH) checkAcyclic(batch);
    checkTypeDepth(batch.depth);
    if (kind === "array") return this.arrays(batch);
    if (kind === "map") return this.maps(batch);
    const names = [...propertyNames(batch.values as object[]).keys()];
    checkInferredWidth(
      batch.place,
      names.length,
      batch.values.length,
      (this.inferredFields += names.length),
    );
    const fields = names.map((name) => ({ name }));
    return this.alikeStructs(batch) ?? this.structs(batch, fields);
  }

  private scalars(batch: Batch, type: AtomicType): Loaded {
    const convert = converter(type, this.zone);
    const values = new Array<Datum>(batch.values.length);
    for (let i = 0; i < values.length; i++) {
      const given = batch.values[i];
      const value = given === null || given === undefined ? null : convert(given);
      if (value instanceof Misfit) throw misfitError(batch, i, type, value);
      values[i] = value;
    }
    return { type, vector: pack(type, values) };
  }

  private arrays(batch: Batch, declared?: ArrayOf): Loaded {
    const { offsets, values } = flattenLists(batch.values as JsList[]);
    const place = childPlace(batch.place, offsets, (index) => `[${index}]`);
    const { type, vector } = this.loadGathered(
      values,
      place,
      batch.depth + 1,
      declared?.elementType,
    );
    if (declared?.containsNull === false) checkPresent(firstNull(vector), place);
    return {
      type: declared ?? arrayOf(type, this.mayBeNull(vector)),
      vector: {
        layout: "list",
        offsets,
        keys: null,
        values: vector,
        nulls: nullMask(batch.values),
      },
    };
  }

  private maps(batch: Batch, declared?: MapOf): Loaded {
    const { offsets, ...given } = flattenMaps(batch.values as object[]);
    const depth = batch.depth + 1;
    const keyPlace = childPlace(batch.place, offsets, (index) => `.keys()[${index}]`);
    const keys = this.loadGathered(given.keys, keyPlace, depth, declared?.keyType);
    if (keys.vector.nulls) {
      throw inputError(
        "NULL_MAP_KEY",
        keyPlace(firstNull(keys.vector)),
        "a map key cannot be null.",
      );
    }
    if (containsMap(keys.type) && given.keys.length > 0) {
      const condition = "DATATYPE_MISMATCH.INVALID_MAP_KEY_TYPE";
      throw inputError(condition, keyPlace(0), "a map key cannot be a map or contain one.");
    }
    checkDistinctKeys(given.keys, keyPlace, keys, offsets);

    const place = childPlace(batch.place, offsets, (index, position) => {
      const key = given.keys.values()[position];
      if (typeof key === "object") return `.values()[${index}]`;
      return `[${typeof key === "string" ? JSON.stringify(key) : String(key)}]`;
    });
    const { type, vector } = this.loadGathered(given.values, place, depth, declared?.valueType);
    if (declared?.valueContainsNull === false) checkPresent(firstNull(vector), place);
    const nulls = nullMask(batch.values);
    return {
      type: declared ?? mapOf(keys.type, type, this.mayBeNull(vector)),
      vector: { layout: "list", offsets, keys: keys.vector, values: vector, nulls },
    };
  }

  private userValues(batch: Batch, type: UserDefined): Loaded {
    const values = Array.from(batch.values, (value, i) => {
      if (value === null || value === undefined) return null;
      try {
        return type.serialize(value);
      } catch (cause) {
        const advice = `The type's serialize function failed: ${String(cause)}`;
        throw Object.assign(misfitError(batch, i, type, new Misfit(advice)), { cause });
      }
    });
    return { type, vector: this.load({ ...batch, values }, type.sqlType).vector };
  }
}
