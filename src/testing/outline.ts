import type { DataType } from "../data/schema/data-type.js";
import { storageType, type AtomicType } from "../data/schema/type-relations.js";
import { typedDatum, type Datum } from "../data/values/datum.js";
import { numberOfScaled } from "../data/values/decimal-math.js";
import { hashKeyOf } from "../data/values/hash-key.js";

/** A value in two halves. Two that are equal within a tolerance have the same `exact` half. */
interface Outline {
  readonly exact: string;
  /** The floats, doubles and decimals, in an order that does not depend on that of map entries. */
  readonly numbers: readonly number[];
}

function scalarText(value: Datum, type: DataType): string {
  if (typeof value === "string") return `${value.length}"${value}`;
  return String(typeof value === "object" ? hashKeyOf(type)(value) : value);
}

export function outlineOf(root: Datum, rootType: DataType): Outline {
  const numbers: number[] = [];
  const inexact = (number: number): string => {
    numbers.push(number);
    return "~";
  };
  const exactText = (datum: Datum, declared: DataType): string => {
    if (datum === null) return "null";
    const { kind, type, value } = typedDatum(storageType(declared), datum);
    switch (kind) {
      case "float":
      case "double":
        return Number.isFinite(value) ? inexact(value) : scalarText(value, type);
      case "decimal":
        return inexact(numberOfScaled(value, type.scale));
      case "array":
        return `[${value.map((one) => exactText(one, type.elementType)).join()}]`;
      case "struct":
        return `(${type.fields.map(({ dataType }, i) => exactText(value[i], dataType)).join()})`;
      case "map": {
        const { keys, values } = value;
        const entries = keys
          .map((key, i) => ({ key: scalarText(key, type.keyType), i }))
          .sort((a, b) => (a.key < b.key ? -1 : 1))
          .map(({ key, i }) => `${key}:${exactText(values[i], type.valueType)}`);
        return `{${entries.join()}}`;
      }
      default:
        return scalarText(value, type satisfies AtomicType);
    }
  };
  return { exact: exactText(root, rootType), numbers };
}
