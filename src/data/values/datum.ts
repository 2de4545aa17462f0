import type {
  ArrayOf,
  DataType,
  MapOf,
  StructOf,
  TypeKind,
  TypeOfKind,
} from "../schema/data-type.js";

/**
 * A 64-bit integer: a number while that is exact, a bigint only beyond. Each value has one form,
 * so `===`, `<` and Map keys work on it directly. It is never -0.
 */
export type Int64 = number | bigint;

/** A decimal's digits with no point: 1.50 is 150. It has the forms of `Int64`, but up to 38 digits. */
export type Unscaled = number | bigint;

export interface CalendarDatum {
  readonly months: number;
  readonly days: number;
  readonly micros: Int64;
}

export interface MapDatum {
  readonly keys: readonly Datum[];
  readonly values: readonly Datum[];
}

export function mapDatum(keys: readonly Datum[], values: readonly Datum[]): MapDatum {
  return { keys, values };
}

/** An array's elements, or a struct's fields in order. */
export type ListDatum = readonly Datum[];

/** One value inside the engine. It is never changed once built, and its type is held apart. */
export type Datum =
  null | boolean | number | bigint | string | Uint8Array | CalendarDatum | MapDatum | ListDatum;

interface DatumByKind {
  void: never;
  boolean: boolean;
  byte: number;
  short: number;
  int: number;
  long: Int64;
  float: number;
  double: number;
  decimal: Unscaled;
  string: string;
  binary: Uint8Array;
  /** Days since 1970-01-01. */
  date: number;
  /** Microseconds since 1970-01-01 UTC. */
  timestamp: Int64;
  /** Microseconds since 1970-01-01 on a wall clock. */
  timestamp_ntz: Int64;
  /** Months. */
  year_month: number;
  /** Microseconds. */
  day_time: Int64;
  calendar_interval: CalendarDatum;
  array: ListDatum;
  map: MapDatum;
  struct: ListDatum;
  udt: NonNullable<Datum>;
}

/** The form that a non-null value of a type takes. */
export type DatumOf<Type extends DataType> = DatumByKind[Type["kind"]];

/** A value that is not null, with its type. A test of `kind` narrows both. */
export type TypedDatum<Kinds extends TypeKind = TypeKind> = {
  [Kind in Kinds]: {
    readonly kind: Kind;
    readonly type: TypeOfKind<Kind>;
    readonly value: DatumByKind[Kind];
  };
}[Kinds];

/** Pairs a value with the type that it was computed as. The compiler cannot check that they agree. */
export function typedDatum<Type extends DataType>(
  type: Type,
  value: NonNullable<Datum>,
): TypedDatum<Type["kind"]> {
  return { kind: type.kind, type, value } as never;
}

export type NestedType = ArrayOf | MapOf | StructOf;

/**
 * A function of values whose form follows from a data type, which the compiler cannot see.
 * It is written with exact parameter types, and called through `untyped`.
 */
export type Kernel<Result = Datum> = (...values: never[]) => Result;

export function untyped<Result>(kernel: Kernel<Result>): (...values: Datum[]) => Result {
  return kernel as (...values: Datum[]) => Result;
}
