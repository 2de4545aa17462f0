import type { AddField } from "../../../types/index.js";
import { checkTypeDepth } from "../../common/errors/limits.js";
import { closestNames, quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { structFieldOf, type Field, type StructFieldOf } from "./field.js";
import type { AnyPlainType } from "./plain-types.js";
import { sortedJson, typeJson, type StructJson, type TypeJson } from "./type-json.js";
import { ddlText, kindName, simpleText, treeText } from "./type-text.js";

export type { Field };

declare const jsValue: unique symbol;

/** What every data type has. `Js` is the JS type that its values collect as. */
export abstract class TypeBase<Js = unknown> {
  declare readonly [jsValue]: Js;

  /**
   * The type as Spark prints it, such as `map<string,array<int>>`.
   *
   * @example
   * MapType(StringType(), IntegerType()).simpleString(); // "map<string,int>"
   */
  simpleString(): string {
    return simpleText(this as unknown as DataType);
  }

  /**
   * The same as `simpleString`.
   *
   * @example
   * ArrayType(DateType()).toString(); // "array<date>"
   */
  toString(): string {
    return this.simpleString();
  }

  /**
   * PySpark's name for the type without its parameters, such as "decimal" or "array".
   *
   * @example
   * IntegerType().typeName(); // "integer"
   * DecimalType(8, 2).typeName(); // "decimal"
   */
  typeName(): string {
    return kindName((this as unknown as DataType).kind);
  }

  /**
   * The type in Spark's JSON form, which `fromJson` reads.
   *
   * @example
   * ArrayType(DateType()).jsonValue(); // { type: "array", elementType: "date", containsNull: true }
   */
  jsonValue(): TypeJson {
    return typeJson(this as unknown as DataType);
  }

  /**
   * The type in Spark's JSON form, as text.
   *
   * @example
   * ArrayType(DateType()).json(); // '{"containsNull":true,"elementType":"date","type":"array"}'
   */
  json(): string {
    return sortedJson(this.jsonValue());
  }
}

export type JsValueOf<Type> = Type extends TypeBase<infer Js> ? Js : unknown;

export type PlainKind =
  | "void"
  | "boolean"
  | "byte"
  | "short"
  | "int"
  | "float"
  | "double"
  | "string"
  | "binary"
  | "date"
  | "timestamp"
  | "timestamp_ntz"
  | "calendar_interval";

export class PlainType<Kind extends PlainKind = PlainKind, Js = unknown> extends TypeBase<Js> {
  constructor(/** Tells the data types apart. */ readonly kind: Kind) {
    super();
    Object.freeze(this);
  }
}

/** Spark's one 64-bit type. `view` says how JS reads it. */
export class Long<Js = unknown> extends TypeBase<Js> {
  /** Tells the data types apart. */
  readonly kind = "long";

  constructor(
    /** Whether its values collect as numbers or as bigints. */
    readonly view: "number" | "bigint",
  ) {
    super();
    Object.freeze(this);
  }
}

/** A long that is collected as a bigint. A type that is not one may still be a `Long`. */
export interface Int64Long extends Long<bigint> {}

export class DecimalOf<Js = unknown> extends TypeBase<Js> {
  /** Tells the data types apart. */
  readonly kind = "decimal";

  constructor(
    /** How many digits a value may have in all. */
    readonly precision: number,
    /** How many of the digits follow the point. */
    readonly scale: number,
  ) {
    super();
    Object.freeze(this);
  }
}

export const YEAR_MONTH_UNITS = ["year", "month"] as const;
export const DAY_TIME_UNITS = ["day", "hour", "minute", "second"] as const;
export type YearMonthUnit = (typeof YEAR_MONTH_UNITS)[number];
export type DayTimeUnit = (typeof DAY_TIME_UNITS)[number];

export class IntervalOf<Kind extends string, Unit, Js = unknown> extends TypeBase<Js> {
  constructor(
    /** Tells the data types apart. */
    readonly kind: Kind,
    /** The largest unit. */
    readonly start: Unit,
    /** The smallest unit. */
    readonly end: Unit,
  ) {
    super();
    Object.freeze(this);
  }
}

// These are interfaces so that `instanceof` can tell them apart.
export interface YearMonthInterval<Js = unknown> extends IntervalOf<
  "year_month",
  YearMonthUnit,
  Js
> {}
export interface DayTimeInterval<Js = unknown> extends IntervalOf<"day_time", DayTimeUnit, Js> {}

abstract class NestedType<Js> extends TypeBase<Js> {
  readonly #depth: number;

  constructor(children: readonly DataType[]) {
    super();
    const depthOf = (child: DataType): number => (#depth in child ? child.#depth : 0);
    this.#depth = 1 + children.reduce((deepest, child) => Math.max(deepest, depthOf(child)), 0);
    checkTypeDepth(this.#depth);
  }
}

export class ArrayOf<Js = unknown> extends NestedType<Js> {
  /** Tells the data types apart. */
  readonly kind = "array";

  constructor(
    /** The type of the elements. */
    readonly elementType: DataType,
    /** Whether an element may be null. */
    readonly containsNull: boolean,
  ) {
    super([elementType]);
    Object.freeze(this);
  }
}

export class MapOf<Js = unknown> extends NestedType<Js> {
  /** Tells the data types apart. */
  readonly kind = "map";

  constructor(
    /** The type of the keys. */
    readonly keyType: DataType,
    /** The type of the values. */
    readonly valueType: DataType,
    /** Whether a value may be null. */
    readonly valueContainsNull: boolean,
  ) {
    super([keyType, valueType]);
    Object.freeze(this);
  }
}

export class StructOf<Js = unknown> extends NestedType<Js> {
  /** Tells the data types apart. */
  readonly kind = "struct";
  /** The fields in order, each with its `name`, `dataType`, `nullable` and `metadata`. */
  readonly fields: readonly StructFieldOf[];
  /**
   * A new struct with one more field at its end. This one stays as it is.
   *
   * @example
   * const schema = StructType().add("item", "string").add("qty", IntegerType(), false);
   * createDataFrame([["tea", 3]], schema); // [{ item: "tea", qty: 3 }]
   */
  declare readonly add: AddField;

  constructor(fields: readonly Field[]) {
    super(fields.map((field) => field.dataType));
    this.fields = Object.freeze(fields.map(structFieldOf));
    Object.freeze(this);
  }

  /**
   * The names of the fields, in order.
   *
   * @example
   * createDataFrame([{ item: "tea", qty: 3 }]).schema.fieldNames(); // ["item", "qty"]
   */
  fieldNames(): string[] {
    return this.fields.map((field) => field.name);
  }

  /**
   * The same as `fieldNames()`.
   *
   * @example
   * createDataFrame([{ item: "tea", qty: 3 }]).schema.names; // ["item", "qty"]
   */
  get names(): string[] {
    return this.fieldNames();
  }

  /**
   * The field of this name, which is PySpark's `schema[name]`.
   *
   * @example
   * createDataFrame([{ item: "tea" }]).schema.apply("item").dataType.typeName(); // "string"
   */
  apply(name: string): StructFieldOf {
    const found = this.fields.find((field) => field.name === name);
    if (found) return found;
    const wanted = String(name);
    const closest = closestNames(wanted, this.fieldNames()) || "none";
    const reason = `There is no field ${quoted(wanted)}. The closest are ${closest}.`;
    throw new SparkError("FIELD_NOT_FOUND", reason);
  }

  /** The fields, for `for…of`. */
  [Symbol.iterator](): Iterator<StructFieldOf> {
    return this.fields[Symbol.iterator]();
  }

  /**
   * The schema in Spark's JSON form, which `StructType.fromJson` reads.
   *
   * @example
   * StructType.fromDDL("qty INT").jsonValue().fields;
   * // [{ name: "qty", type: "integer", nullable: true, metadata: {} }]
   */
  override jsonValue(): StructJson {
    return super.jsonValue() as StructJson;
  }

  /**
   * The schema as the text that `StructType.fromDDL` and CREATE TABLE take.
   *
   * @example
   * createDataFrame([{ item: "tea", qty: 3 }]).schema.toDDL(); // "item STRING,qty BIGINT"
   */
  toDDL(): string {
    return ddlText(this);
  }

  /**
   * The text that `printSchema` prints, down to a depth if one is given.
   *
   * @example
   * StructType.fromDDL("tags ARRAY<STRING>").treeString(1);
   * // "root\n |-- tags: array (nullable = true)\n"
   */
  treeString(maxDepth?: number): string {
    return treeText(this, maxDepth);
  }
}

/** A user's class, held inside as a value of `sqlType`. */
export class UserDefined<Js = unknown> extends NestedType<Js> {
  /** Tells the data types apart. */
  readonly kind = "udt";

  constructor(
    /** How the type shows in a schema. */
    readonly name: string,
    /** The type of what is stored. */
    readonly sqlType: DataType,
    /**
     * Converts an instance of the class to the value that is stored.
     *
     * @example
     * const spec = { name: "regex", sqlType: StringType(), deserialize: RegExp };
     * const regex = UserDefinedType({ ...spec, serialize: (pattern: RegExp) => pattern.source });
     * regex.serialize(/^tea/); // "^tea"
     */
    readonly serialize: (value: unknown) => unknown,
    /**
     * Converts a stored value back to an instance of the class.
     *
     * @example
     * const spec = { name: "regex", sqlType: StringType(), serialize: (it: RegExp) => it.source };
     * const regex = UserDefinedType({ ...spec, deserialize: (source) => new RegExp(source) });
     * regex.deserialize("^tea"); // /^tea/
     */
    readonly deserialize: (stored: unknown) => unknown,
  ) {
    super([sqlType]);
    Object.freeze(this);
  }
}

/** One of Spark's data types. Its `kind` tells which. */
export type DataType =
  | AnyPlainType
  | Long
  | DecimalOf
  | YearMonthInterval
  | DayTimeInterval
  | ArrayOf
  | MapOf
  | StructOf
  | UserDefined;

export type TypeKind = DataType["kind"];
export type TypeOfKind<Kind extends TypeKind> = Extract<DataType, { kind: Kind }>;

export function isDataType(value: unknown): value is DataType {
  return value instanceof TypeBase;
}
