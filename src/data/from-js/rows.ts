import { counted, describeJsValue } from "../../common/errors/phrases.js";
import { invalidArgument, SparkError } from "../../common/errors/spark-error.js";
import type { DataType, StructOf } from "../schema/data-type.js";
import type { Datum } from "../values/datum.js";
import { UTC, type TimeZone } from "../values/time-zone.js";
import { reader } from "../vectors/read.js";
import type { StructVector, Table } from "../vectors/vector.js";
import type { Loaded } from "./batch.js";
import { propertyNames } from "./flatten.js";
import { getterNames } from "./getters.js";
import { isRecord } from "./js-kind.js";
import { Loader } from "./loader.js";
import { inputError, type Place } from "./place.js";

/** Rows are all objects, or all arrays of one length. */
function checkRows(rows: readonly unknown[], width: number | undefined, rowPlace: Place): void {
  const first = rows[0];
  const tupleLength = Array.isArray(first) ? (width ?? first.length) : undefined;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (tupleLength === undefined ? isRecord(row) : Array.isArray(row)) {
      if (!Array.isArray(row) || row.length === tupleLength) continue;
      const reason = `the row has ${counted(row.length, "value")}, but needs ${tupleLength}.`;
      throw inputError("FIELD_STRUCT_LENGTH_MISMATCH", rowPlace(i), reason);
    }
    const wanted =
      i === 0 ? "an object or an array" : `${describeJsValue(first)}, as the first row is`;
    const reason = `a row must be ${wanted}, but this is ${describeJsValue(row)}.`;
    throw inputError("CANNOT_MERGE_TYPE", rowPlace(i), reason);
  }
}

function inferredNames(rows: readonly unknown[], given: readonly string[] | undefined): string[] {
  const [first] = rows;
  if (Array.isArray(first)) return first.map((_, i) => given?.[i] ?? `_${i + 1}`);
  if (given)
    throw invalidArgument(
      "A list of column names can only be used with rows that are arrays. Leave it out for objects.",
    );
  const records = rows as object[];
  return [...new Set([...propertyNames(records).keys(), ...getterNames(records)])];
}

/** Copies rows into a table. `schema` is a full one, the names of the columns, or nothing. */
export function loadRows(
  rows: unknown,
  schema: StructOf | readonly string[] | undefined,
  zone: TimeZone,
  nameInErrors = "rows",
): { schema: StructOf; table: Table } {
  if (!Array.isArray(rows)) {
    throw invalidArgument(`createDataFrame takes an array of rows, not ${describeJsValue(rows)}.`);
  }
  const declared = schema && "fields" in schema ? schema : undefined;
  const names = schema && !("fields" in schema) ? schema : undefined;
  if (rows.length === 0 && !declared) {
    throw new SparkError(
      "CANNOT_INFER_EMPTY_SCHEMA",
      'There are no rows to infer a schema from. Pass one: createDataFrame([], "id INT").',
    );
  }
  const rowPlace: Place = (position) => `${nameInErrors}[${position}]`;
  const batch = { values: rows, place: rowPlace, depth: 1 };
  const loader = new Loader(zone, "rows");
  const loadAnyRows = (): Loaded<StructOf, StructVector> => {
    checkRows(rows, declared?.fields.length ?? names?.length, rowPlace);
    const fields = declared?.fields ?? inferredNames(rows, names).map((name) => ({ name }));
    return loader.structs(batch, fields, declared);
  };
  const { type, vector } = (names ? null : loader.alikeStructs(batch, declared)) ?? loadAnyRows();
  return { schema: type, table: { length: rows.length, vectors: vector.fields } };
}

/** One JS value in the engine's form, under a given type or the narrowest that holds it. */
export function loadValue(
  value: unknown,
  name: string,
  type?: DataType,
  zone: TimeZone = UTC,
): { type: DataType; value: Datum } {
  const batch = { values: [value], place: () => name, depth: 1 };
  const loaded = new Loader(zone, "literal").load(batch, type);
  return { type: loaded.type, value: reader(loaded.vector)(0) };
}
