import { LIMITS } from "../../common/errors/limits.js";
import { counted, describeJsValue } from "../../common/errors/phrases.js";
import type { DataType } from "../schema/data-type.js";
import type { AtomicType } from "../schema/type-relations.js";
import {
  BINARY,
  BOOLEAN,
  CALENDAR_INTERVAL,
  DAY_TO_SECOND,
  decimalOf,
  DOUBLE,
  INT,
  INT64,
  LONG,
  MAX_PRECISION,
  STRING,
  TIMESTAMP,
  VOID,
  YEAR_TO_MONTH,
} from "../schema/types.js";
import type { Decimal } from "../values/decimal.js";
import type { Interval } from "../values/interval.js";
import { jsKind, type JsKind } from "./js-kind.js";
import { inputError, type Place } from "./place.js";

/** Rows get roomy types, as in PySpark. A literal gets the narrowest that holds it. */
export type Sizing = "rows" | "literal";

const INFERRED_SCALE = 18;

/** No struct that was written by hand is this wide. */
const WIDE_STRUCT = 1000;
const MOST_INFERRED_FIELDS = 100_000;

/** Objects that serve as maps give a field for every key in any row, which grows as the rows squared. */
export function checkInferredWidth(
  place: Place,
  fields: number,
  structs: number,
  fieldsSoFar: number,
): void {
  const isSquare = fields > WIDE_STRUCT && fields * structs > LIMITS.collectionLength;
  if (!isSquare && fieldsSoFar <= MOST_INFERRED_FIELDS) return;
  const reason =
    "these objects have so many different keys that the schema would have " +
    `${counted(fieldsSoFar, "nested field")}.`;
  const advice =
    "If the keys are data, such as ids, pass Maps instead of objects, or a schema with a MAP type.";
  throw inputError("FLINTFRAME_LIMIT_EXCEEDED", place(0), `${reason} ${advice}`);
}

/** The one kind that all non-null values have, or null where there are none. */
export function sharedKind(values: readonly unknown[], place: Place): JsKind | null {
  const first = values.findIndex((value) => value !== null && value !== undefined);
  if (first < 0) return null;
  const kind = jsKind(values[first]);
  if (kind === "other") {
    const reason = `${describeJsValue(values[first])} has no Spark type.`;
    const advice = "Give a plain value, or a schema with a UserDefinedType for it.";
    throw inputError("CANNOT_INFER_TYPE_FOR_FIELD", place(first), `${reason} ${advice}`);
  }
  for (let i = first + 1; i < values.length; i++) {
    const value = values[i];
    if (value !== null && value !== undefined && jsKind(value) !== kind) {
      const other = `${place(first)} is ${describeJsValue(values[first])}`;
      const reason = `this is ${describeJsValue(value)}, but ${other}. All values of a column must have the same type.`;
      throw inputError("CANNOT_MERGE_TYPE", place(i), reason);
    }
  }
  return kind;
}

export function numberType(values: ArrayLike<unknown>, sizing: Sizing): AtomicType {
  let whole: DataType = sizing === "literal" ? INT : LONG;
  let fractional = false;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value === "bigint") return INT64;
    if (typeof value !== "number") continue;
    if (!Number.isSafeInteger(value)) fractional = true;
    else if (sizing === "literal" && Object.is(value, -0)) fractional = true;
    else if ((value | 0) !== value) whole = LONG;
  }
  return fractional ? DOUBLE : whole;
}

function decimalType(values: readonly Decimal[], sizing: Sizing): AtomicType {
  const scale = values.reduce((most, value) => Math.max(most, value.scale), 0);
  const whole = values.reduce((most, value) => Math.max(most, value.precision - value.scale), 0);
  if (sizing === "literal") return decimalOf(whole + scale, scale);
  const roomy = Math.max(scale, Math.min(INFERRED_SCALE, MAX_PRECISION - whole));
  return decimalOf(MAX_PRECISION, Math.min(roomy, MAX_PRECISION));
}

function intervalType(values: readonly Interval[]): AtomicType {
  if (values.every(({ months }) => months === 0)) return DAY_TO_SECOND;
  const monthsOnly = values.every(({ days, microseconds }) => days === 0 && microseconds === 0n);
  return monthsOnly ? YEAR_TO_MONTH : CALENDAR_INTERVAL;
}

/** The type of values whose shared kind is not a nested one. */
export function scalarType(
  kind: JsKind | null,
  values: readonly unknown[],
  sizing: Sizing,
): AtomicType {
  switch (kind) {
    case "number":
      return numberType(values, sizing);
    case "string":
      return STRING;
    case "boolean":
      return BOOLEAN;
    case "binary":
      return BINARY;
    case "date":
      return TIMESTAMP;
    case "decimal":
      return decimalType(values.filter(Boolean) as Decimal[], sizing);
    case "interval":
      return intervalType(values.filter(Boolean) as Interval[]);
    default:
      return VOID;
  }
}
