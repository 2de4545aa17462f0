import { match, P } from "ts-pattern";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType, StructOf, UserDefined } from "../schema/data-type.js";
import { hasFact } from "../schema/type-facts.js";
import { isInterval } from "../schema/type-relations.js";
import { MICROS_PER_MILLI, MILLIS_PER_DAY } from "./calendar.js";
import { calendarOf } from "./datetime-math.js";
import { dateText } from "./datetime-text.js";
import {
  untyped,
  type Datum,
  type Int64,
  type Kernel,
  type ListDatum,
  type MapDatum,
  type Unscaled,
} from "./datum.js";
import { Decimal } from "./decimal.js";
import { floorDiv } from "./int64.js";
import { Interval } from "./interval.js";

const LARGEST_JS_DATE = 8.64e15;

function notRepresentable(path: string, reason: string): SparkError {
  return new SparkError("FLINTFRAME_NOT_REPRESENTABLE", `Column ${quoted(path)} holds ${reason}`);
}

function exactNumber(value: Int64, path: string): number {
  if (typeof value === "number") return value;
  throw notRepresentable(
    path,
    `${value}, which a JS number would round. Use cast("int64") to read it as a bigint.`,
  );
}

function jsDate(millis: number, path: string): Date {
  if (Math.abs(millis) <= LARGEST_JS_DATE) return new Date(millis);
  const day = dateText(Math.floor(millis / MILLIS_PER_DAY));
  throw notRepresentable(path, `${day}, which no JS Date can hold. Use cast("string") to read it.`);
}

function intervalReader(type: DataType): Kernel<Interval> {
  const asCalendar = untyped(calendarOf(type));
  return (value: Datum) => {
    const { months, days, micros } = asCalendar(value);
    return new Interval({ months, days, microseconds: micros });
  };
}

/** A JS object has one value for each name, so two of one name would lose one. */
export function checkDistinctNames(names: readonly string[], owner: string): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) {
      throw new SparkError(
        "FLINTFRAME_DUPLICATE_NAME",
        `${owner} has the name ${quoted(name)} twice, but a JS object can hold each name only ` +
          "once. Rename one with alias or toDF.",
      );
    }
    seen.add(name);
  }
}

function structReader(type: StructOf, path: string): Kernel<unknown> {
  const names = type.fieldNames();
  checkDistinctNames(names, `Struct ${quoted(path)}`);
  const readers = type.fields.map((field) => jsReader(field.dataType, `${path}.${field.name}`));
  return (values: ListDatum) =>
    Object.fromEntries(names.map((name, i) => [name, readers[i](values[i])]));
}

function userReader(type: UserDefined, path: string): Kernel<unknown> {
  const read = jsReader(type.sqlType, path);
  return (stored: Datum) => {
    const value = read(stored);
    try {
      return type.deserialize(value);
    } catch (cause) {
      const reason = `The deserialize function of ${type.name} failed in column ${quoted(path)}: ${String(cause)}`;
      throw new SparkError("FLINTFRAME_USER_CODE_FAILED", reason, { cause });
    }
  };
}

/** Whether a value inside the engine already is the one that JS gets. */
export const readsAsItIs = hasFact("js", "same");

function presentReader(type: DataType, path: string): Kernel<unknown> {
  return match(type)
    .returnType<Kernel<unknown>>()
    .with({ kind: "long", view: "bigint" }, () => BigInt)
    .with({ kind: "long" }, () => (value: Int64) => exactNumber(value, path))
    .with(
      { kind: "decimal" },
      ({ scale }) =>
        (value: Unscaled) =>
          Decimal.fromUnscaled(BigInt(value), scale),
    )
    .with({ kind: "binary" }, () => (bytes: Uint8Array) => bytes.slice())
    .with({ kind: "date" }, () => (days: number) => jsDate(days * MILLIS_PER_DAY, path))
    .with(
      { kind: P.union("timestamp", "timestamp_ntz") },
      () => (micros: Int64) => jsDate(Number(floorDiv(micros, MICROS_PER_MILLI)), path),
    )
    .when(isInterval, intervalReader)
    .with({ kind: "array" }, ({ elementType }) => {
      const read = jsReader(elementType, path);
      return (elements: ListDatum) => elements.map(read);
    })
    .with({ kind: "map" }, ({ keyType, valueType }) => {
      const readKey = jsReader(keyType, path);
      const readValue = jsReader(valueType, path);
      return ({ keys, values }: MapDatum) =>
        new Map(keys.map((key, i) => [readKey(key), readValue(values[i])]));
    })
    .with({ kind: "struct" }, (struct) => structReader(struct, path))
    .with({ kind: "udt" }, (udt) => userReader(udt, path))
    .when(readsAsItIs, () => (value: Datum) => value)
    .exhaustive();
}

/** Turns engine values into fresh JS values. `path` names the column in errors. */
export function jsReader(type: DataType, path: string): (value: Datum) => unknown {
  const read = untyped(presentReader(type, path));
  return (value) => (value === null ? null : read(value));
}
