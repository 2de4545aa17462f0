// PySpark's classes that only serve `instanceof`.

import { checkedString } from "../../column/operands.js";
import { refuseLacking } from "../../common/errors/lacking.js";
import { invalidArgument, unsupported } from "../../common/errors/spark-error.js";
import {
  isDataType,
  TypeBase,
  type DataType as AnyType,
  type TypeOfKind,
} from "../../data/schema/data-type.js";
import { hasFact, type TypeWith } from "../../data/schema/type-facts.js";
import {
  isAtomic,
  isDatetime,
  isIntegral,
  isNumeric,
  type AtomicType as Unnested,
} from "../../data/schema/type-relations.js";
import { typeOrSchemaFrom } from "../../sql/parser/data-types.js";
import { LACKING } from "../lacking-members.js";
import { classOf, type Recognizes } from "./type-class.js";

refuseLacking(TypeBase.prototype, "DataType", LACKING.dataType);

function family(name: string, includes: (type: AnyType) => boolean, statics?: object): never {
  const make = (): never => {
    throw invalidArgument(
      `${name} can only be used with instanceof. To make a type, call a specific one, such as IntegerType().`,
    );
  };
  return classOf(name, (value) => isDataType(value) && includes(value), make, statics);
}

/** A type that Spark has, and no frame here does. */
function absent(name: string, wayOut: string): never {
  const make = (): never => {
    throw unsupported(name, wayOut);
  };
  return classOf(name, () => false, make);
}

export interface DataTypeClass extends Recognizes<AnyType> {
  /**
   * Reads a type, or a list of columns.
   *
   * @example
   * DataType.fromDDL("array<int>") instanceof ArrayType; // true
   * DataType.fromDDL("item STRING, qty INT").simpleString(); // "struct<item:string,qty:int>"
   */
  fromDDL(ddl: string): AnyType;
}

/**
 * Any of Spark's data types. `instanceof` or its `kind` tells which.
 *
 * @example
 * const type: DataType = createDataFrame([{ tags: ["new"] }]).schema.fields[0].dataType;
 * type instanceof ArrayType && type.elementType.typeName(); // "string"
 */
export const DataType: DataTypeClass = family("DataType", () => true, {
  fromDDL: (ddl: unknown) => typeOrSchemaFrom(checkedString(ddl, "A type's text")),
});
export type DataType = AnyType;

/**
 * Use with `instanceof` to test for a type that has no other types inside it. `NullType` and
 * `CalendarIntervalType` do not count.
 *
 * @example
 * StringType() instanceof AtomicType; // true
 */
export const AtomicType: Recognizes<Exclude<Unnested, TypeOfKind<"void" | "calendar_interval">>> =
  family(
    "AtomicType",
    (type) => isAtomic(type) && type.kind !== "void" && type.kind !== "calendar_interval",
  );

/**
 * Use with `instanceof` to test for an integer, floating-point or decimal type.
 *
 * @example
 * const { schema } = createDataFrame([{ item: "tea", qty: 3 }]);
 * const numeric = schema.fields.filter(({ dataType }) => dataType instanceof NumericType);
 * numeric.map(({ name }) => name); // ["qty"]
 */
export const NumericType: Recognizes<TypeWith<"family", "integral" | "floating" | "decimal">> =
  family("NumericType", isNumeric);

/**
 * Use with `instanceof` to test for an integer type of any size.
 *
 * @example
 * LongType() instanceof IntegralType; // true
 */
export const IntegralType: Recognizes<TypeWith<"family", "integral">> = family(
  "IntegralType",
  isIntegral,
);

/**
 * Use with `instanceof` to test for a floating-point or decimal type.
 *
 * @example
 * DecimalType(8, 2) instanceof FractionalType; // true
 */
export const FractionalType: Recognizes<TypeWith<"family", "floating" | "decimal">> = family(
  "FractionalType",
  hasFact("family", "floating", "decimal"),
);

/**
 * Use with `instanceof` to test for a date or timestamp type, with or without a time zone.
 *
 * @example
 * DateType() instanceof DatetimeType; // true
 */
export const DatetimeType: Recognizes<TypeWith<"family", "datetime">> = family(
  "DatetimeType",
  isDatetime,
);

/**
 * Use with `instanceof` to test for a year-month or day-time interval type.
 *
 * @example
 * DayTimeIntervalType() instanceof AnsiIntervalType; // true
 */
export const AnsiIntervalType: Recognizes<TypeOfKind<"year_month" | "day_time">> = family(
  "AnsiIntervalType",
  ({ kind }) => kind === "year_month" || kind === "day_time",
);

/**
 * Exists so that ported `instanceof` tests compile. They are always false, because a frame has CHAR
 * and VARCHAR columns as strings, as in Spark.
 *
 * @example
 * createDataFrame([{ code: "NO" }]).schema.fields[0].dataType instanceof CharType; // false
 */
export const CharType: Recognizes<never> = absent(
  "CharType",
  "Use StringType, or CHAR(n) in a table's DDL.",
);

/**
 * Exists so that ported `instanceof` tests compile. They are always false, because a frame has CHAR
 * and VARCHAR columns as strings, as in Spark.
 *
 * @example
 * createDataFrame([{ code: "NO" }]).schema.fields[0].dataType instanceof VarcharType; // false
 */
export const VarcharType: Recognizes<never> = absent(
  "VarcharType",
  "Use StringType, or VARCHAR(n) in a table's DDL.",
);

/**
 * Exists so that ported `instanceof` tests compile. They are always false, because a frame with a
 * VARIANT column cannot be read here.
 *
 * @example
 * createDataFrame([{ code: "NO" }]).schema.fields[0].dataType instanceof VariantType; // false
 */
export const VariantType: Recognizes<never> = absent(
  "VariantType",
  "Keep the JSON as a string, and read it with from_json.",
);
