import type { DataType } from "../data/schema/data-type.js";
import { isFloating, storageType } from "../data/schema/type-relations.js";
import type { Datum, ListDatum, MapDatum } from "../data/values/datum.js";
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
  const exactText = (value: Datum, declared: DataType): string => {
    if (value === null) return "null";
    const type = storageType(declared);
    if (isFloating(type) && Number.isFinite(value)) return inexact(value as number);
    switch (type.kind) {
      case "decimal":
        return inexact(numberOfScaled(value as bigint, type.scale));
      case "array":
        return `[${(value as ListDatum).map((one) => exactText(one, type.elementType)).join()}]`;
      case "struct": {
        const cells = value as ListDatum;
        return `(${type.fields.map(({ dataType }, i) => exactText(cells[i], dataType)).join()})`;
      }
      case "map": {
        const { keys, values } = value as MapDatum;
        const entries = keys
          .map((key, i) => ({ key: scalarText(key, type.keyType), i }))
          .sort((a, b) => (a.key < b.key ? -1 : 1))
          .map(({ key, i }) => `${key}:${exactText(values[i], type.valueType)}`);
        return `{${entries.join()}}`;
      }
      default:
        return scalarText(value, type);
    }
  };
  return { exact: exactText(root, rootType), numbers };
}
