import type { DataType } from "../schema/data-type.js";
import { factsOf } from "../schema/type-facts.js";
import { storageType, type AtomicType } from "../schema/type-relations.js";
import type { Datum, ListDatum, MapDatum } from "../values/datum.js";
import type { FlatValues, ListVector, NullMask, Vector } from "./vector.js";

/** The buffer that holds any value of a type, where one does. */
export function numberBufferFor(type: DataType): typeof Int32Array | typeof Float64Array | null {
  const { storage } = factsOf(type);
  if (storage === "int32") return Int32Array;
  return storage === "float64" ? Float64Array : null;
}

export function nullMask(values: readonly unknown[]): NullMask {
  let mask: NullMask = null;
  for (let i = 0; i < values.length; i++) {
    if (values[i] === null || values[i] === undefined) {
      mask ??= new Uint8Array(values.length);
      mask[i] = 1;
    }
  }
  return mask;
}

function doubles(values: readonly Datum[]): Float64Array {
  const packed = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) packed[i] = (values[i] ?? 0) as number;
  return packed;
}

function flags(values: readonly Datum[]): Uint8Array {
  const packed = new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++) packed[i] = values[i] ? 1 : 0;
  return packed;
}

/** The narrowest buffer that holds the integers. */
function integers(values: readonly Datum[]): FlatValues {
  const packed = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const value = values[i] ?? 0;
    if (typeof value !== "number" || (value | 0) !== value) {
      return values.some((one) => typeof one === "bigint") ? values : doubles(values);
    }
    packed[i] = value;
  }
  return packed;
}

function concatenated(lists: readonly (ListDatum | undefined)[], length: number): Datum[] {
  const all = new Array<Datum>(length);
  let next = 0;
  for (const list of lists) {
    if (list) for (const element of list) all[next++] = element;
  }
  return all;
}

function packLists(type: DataType, lists: readonly (ListDatum | undefined)[]): ListVector {
  const offsets = new Int32Array(lists.length + 1);
  lists.forEach((list, i) => (offsets[i + 1] = offsets[i] + (list?.length ?? 0)));
  const values = pack(type, concatenated(lists, offsets[lists.length]));
  return { layout: "list", offsets, keys: null, values, nulls: nullMask(lists) };
}

function packAtomic(type: AtomicType, values: readonly Datum[], nulls: NullMask): Vector {
  switch (factsOf(type).storage) {
    case "flags":
      return { layout: "boolean", values: flags(values), nulls };
    case "float64":
      return { layout: "flat", values: doubles(values), nulls };
    case "int32":
    case "narrowest":
      return { layout: "flat", values: integers(values), nulls };
    case "array":
      return { layout: "flat", values, nulls };
  }
}

/** Stores engine values by column. The vector may keep `values`, so leave it unchanged afterwards. */
export function pack(dataType: DataType, values: readonly Datum[]): Vector {
  const type = storageType(dataType);
  const nulls = nullMask(values);
  switch (type.kind) {
    case "array":
      return packLists(type.elementType, values as readonly ListDatum[]);
    case "map": {
      const maps = values as readonly (MapDatum | null)[];
      const keyLists = maps.map((map) => map?.keys);
      const valueLists = maps.map((map) => map?.values);
      const keys = packLists(type.keyType, keyLists).values;
      return { ...packLists(type.valueType, valueLists), keys };
    }
    case "struct": {
      const structs = values as readonly (ListDatum | null)[];
      const fieldValues = (i: number): Datum[] => structs.map((struct) => struct?.[i] ?? null);
      const fields = type.fields.map((field, i) => pack(field.dataType, fieldValues(i)));
      return { layout: "struct", fields, nulls };
    }
    default:
      return packAtomic(type, values, nulls);
  }
}
