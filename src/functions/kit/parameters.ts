// What a function accepts at each position. One description gives the analyzer its implicit casts,
// a kernel its parameter types, and the DSL its static check.

import type { Arity, Kind, StaticParameter } from "../../../types/index.js";
import { decimalFor, DEFAULT_DECIMAL } from "../../casts/cast-rules.js";
import type { Release } from "../../common/versions.js";
import type { DataType } from "../../data/schema/data-type.js";
import { isDatetime, isIntegral, isNested, isNumeric } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import * as types from "../../data/schema/types.js";
import type {
  Datum,
  DatumOf,
  Int64,
  ListDatum,
  MapDatum,
  Unscaled,
} from "../../data/values/datum.js";

declare const kernelValue: unique symbol;

export interface Parameter<
  Value = unknown,
  Kinds extends Kind = Kind,
  Count extends Arity = Arity,
  IsText extends boolean = boolean,
> extends StaticParameter<Kinds, Count, IsText> {
  readonly [kernelValue]?: [Value];
  /** For messages: "an array". */
  readonly expected: string;
  readonly changesType?: boolean;
  accepts(type: DataType): boolean;
  /** The type that Spark casts an argument to where it does not accept it as it is. */
  castFor(type: DataType): DataType | undefined;
  /** What stands for an optional argument that is left out. */
  readonly fallback?: { readonly type: DataType; readonly value: Datum };
  readonly mustFold?: boolean;
  readonly isLambda?: boolean;
  /** The release that added it, where that is later than its function. */
  readonly since?: Release;
}

export type ValueOf<P> = P extends Parameter<infer Value> ? Value : never;

type Single<Value, Kinds extends Kind> = Parameter<Value, Kinds, "one", false>;

/** A parameter of any other shape. `Kinds` are what the compiler lets through. */
export function parameter<Value, Kinds extends Kind>(
  expected: string,
  accepts: (type: DataType) => boolean,
  castFor: (type: DataType) => DataType | undefined = () => undefined,
): Single<Value, Kinds> {
  return { expected, accepts, castFor, arity: "one", isText: false };
}

export function castsImplicitly(from: DataType, to: DataType): boolean {
  if (from.kind === "void") return true;
  if (isNested(from) || from.kind === "udt" || from.kind === "calendar_interval") return false;
  if (from.kind === "string" || to.kind === "string") return true;
  return (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to));
}

function ofType<Kinds extends Kind>() {
  return <Type extends DataType>(target: Type): Single<DatumOf<Type>, Kinds> =>
    parameter(
      sqlText(target),
      (type) => type.kind === target.kind,
      (type) => (castsImplicitly(type, target) ? target : undefined),
    );
}

function forNull(target: DataType): (type: DataType) => DataType | undefined {
  return (type) => (type.kind === "void" ? target : undefined);
}

export const boolean = ofType<"boolean">()(types.BOOLEAN);
export const int = ofType<"number">()(types.INT);
export const long = ofType<"number">()(types.LONG);
export const float = ofType<"number">()(types.FLOAT);
export const double = ofType<"number">()(types.DOUBLE);
export const string = ofType<"string">()(types.STRING);
export const binary = ofType<"binary" | "string">()(types.BINARY);
export const date = ofType<"date" | "string">()(types.DATE);
export const timestamp = ofType<"date" | "string">()(types.TIMESTAMP);
export const timestampNtz = ofType<"date" | "string">()(types.TIMESTAMP_NTZ);
export const yearMonth = ofType<"interval">()(types.YEAR_TO_MONTH);
export const dayTime = ofType<"interval">()(types.DAY_TO_SECOND);
export const calendarInterval = ofType<"interval">()(types.CALENDAR_INTERVAL);

/** A string that no other type is cast to. */
export const strictString: typeof string = { ...string, castFor: forNull(types.STRING) };

export const anything = parameter<NonNullable<Datum>, Kind>("a value", () => true);

/** For `either`, where a NULL with no type is to stay as it is. */
export const bareNull = parameter<never, never>("NULL", (type) => type.kind === "void");

export const integral = parameter<Int64, "number">(
  "a whole number",
  isIntegral,
  forNull(types.INT),
);

export const numeric = parameter<Int64, "number">("a number", isNumeric, (type) =>
  type.kind === "void" || type.kind === "string" ? types.DOUBLE : undefined,
);

/** A number to the compiler, where the definition does its own checks and casts. */
export const anyNumber = parameter<never, "number">("a number", () => true);

export const decimal = parameter<Unscaled, "number">(
  "a decimal",
  (type) => type.kind === "decimal",
  (type) => (castsImplicitly(type, DEFAULT_DECIMAL) ? decimalFor(type) : undefined),
);

export const array = parameter<ListDatum, "array">(
  "an array",
  (type) => type.kind === "array",
  forNull(types.arrayOf(types.VOID)),
);

export const map = parameter<MapDatum, "map">(
  "a map",
  (type) => type.kind === "map",
  forNull(types.mapOf(types.VOID, types.VOID)),
);

export const lambda: Single<never, Kind> = { ...parameter("a lambda", () => true), isLambda: true };

type KindsOf<P> = P extends Parameter<unknown, infer Kinds> ? Kinds : never;

/** Any of several. An argument that none accepts is cast for the first that can take it. */
export function either<Choices extends Parameter[]>(
  ...choices: Choices
): Single<ValueOf<Choices[number]>, KindsOf<Choices[number]>> {
  return parameter(
    choices.map((choice) => choice.expected).join(" or "),
    (type) => choices.some((choice) => choice.accepts(type)),
    (type) => choices.map((choice) => choice.castFor(type)).find(Boolean),
  );
}

/** With no implicit cast, not even of a bare NULL. */
export function uncast<P extends Parameter>(given: P): P {
  return { ...given, castFor: () => undefined };
}

/** Must be the same for every row. */
export function constant<P extends Parameter>(given: P): P {
  return { ...given, mustFold: true };
}

/** In the DSL, a JS string here is text and not the name of a column, as in PySpark. */
export function text<Value, Kinds extends Kind, Count extends Arity>(
  given: Parameter<Value, Kinds, Count>,
): Parameter<Value, Kinds, Count, true> {
  return { ...given, isText: true };
}

/** May be left out. A kernel then gets `undefined`. */
export function optional<Value, Kinds extends Kind, IsText extends boolean>(
  given: Parameter<Value, Kinds, "one", IsText>,
): Parameter<Value | undefined, Kinds, "optional", IsText> {
  return { ...given, arity: "optional" };
}

/** As `optional`, where giving it changes the result's type. So a null does not leave it out. */
export function retyping<Value, Kinds extends Kind, IsText extends boolean>(
  given: Parameter<Value, Kinds, "one", IsText>,
): Parameter<Value | undefined, Kinds, "optional", IsText> {
  return { ...optional(given), changesType: true };
}

/** May be left out, and is then this value, which also shows in the column's name. */
export function defaulting<Value, Kinds extends Kind, IsText extends boolean>(
  given: Parameter<Value, Kinds, "one", IsText>,
  type: DataType,
  value: Datum,
): Parameter<Value, Kinds, "optional", IsText> {
  return { ...given, arity: "optional", fallback: { type, value } };
}

/** A parameter that older versions of Spark lack. */
export function since<P extends Parameter>(release: Release, given: P): P {
  return { ...given, since: release };
}

/** Any number of these, as the last parameter. */
export function rest<Value, Kinds extends Kind, IsText extends boolean>(
  given: Parameter<Value, Kinds, "one", IsText>,
): Parameter<Value, Kinds, "rest", IsText> {
  return { ...given, arity: "rest" };
}

export function parameterAt(takes: readonly Parameter[], position: number): Parameter | undefined {
  const last = takes.at(-1);
  return takes[position] ?? (last?.arity === "rest" ? last : undefined);
}
