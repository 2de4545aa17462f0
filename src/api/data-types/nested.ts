// Arrays, maps and structs. Each carries the JS type of its values.

import type {
  CheckedSchema,
  EmptyStruct,
  SchemaRow,
  StructRow,
  TypedField,
} from "../../../types/index.js";
import { checkedString } from "../../column/operands.js";
import { describeJsValue } from "../../common/errors/phrases.js";
import { invalidArgument } from "../../common/errors/spark-error.js";
import {
  StructOf,
  type ArrayOf,
  type DataType,
  type Field,
  type JsValueOf,
  type MapOf,
} from "../../data/schema/data-type.js";
import { isStructField, structFieldOf, type StructFieldOf } from "../../data/schema/field.js";
import { checkedMetadata, type Metadata } from "../../data/schema/metadata.js";
import * as types from "../../data/schema/types.js";
import { dataTypeFrom, schemaFrom } from "../../sql/parser/data-types.js";
import { fieldFromJson, typeFromJson } from "./from-json.js";
import { classOf, kindClass, type Recognizes, type TypeClass } from "./type-class.js";

type OrNull<Type, Nullable> = JsValueOf<Type> | (true extends Nullable ? null : never);

function checkedFlag(flag: unknown = true): boolean {
  if (typeof flag === "boolean") return flag;
  throw invalidArgument(
    `The argument that says whether null is allowed must be a boolean, not ${describeJsValue(flag)}.`,
  );
}

export interface ArrayClass extends TypeClass<"array"> {
  <Element extends DataType, Nullable extends boolean = true>(
    elementType: Element,
    containsNull?: Nullable,
  ): ArrayOf<OrNull<Element, NoInfer<Nullable>>[]>;
  new <Element extends DataType, Nullable extends boolean = true>(
    elementType: Element,
    containsNull?: Nullable,
  ): ArrayOf<OrNull<Element, NoInfer<Nullable>>[]>;
  /**
   * Reads an array type in Spark's JSON form, given as text or already parsed.
   *
   * @example
   * ArrayType.fromJson({ type: "array", elementType: "date", containsNull: true }).simpleString();
   * // "array<date>"
   */
  fromJson(json: object | string): ArrayOf;
}

/**
 * An array, whose elements may be null unless `containsNull` is false.
 *
 * @example
 * const df = createDataFrame([{ sizes: ["38", "40"] }]);
 * df.select(col("sizes").cast(ArrayType(IntegerType())).as("numbers")); // [{ numbers: [38, 40] }]
 */
export const ArrayType: ArrayClass = kindClass(
  "ArrayType",
  "array",
  (elementType, containsNull) =>
    types.arrayOf(dataTypeFrom(elementType), checkedFlag(containsNull)),
  { fromJson: (json: unknown) => typeFromJson(json, "array") },
);
export type ArrayType = ArrayOf;

export interface MapClass extends TypeClass<"map"> {
  <Key extends DataType, Value extends DataType, Nullable extends boolean = true>(
    keyType: Key,
    valueType: Value,
    valueContainsNull?: Nullable,
  ): MapOf<Map<JsValueOf<Key>, OrNull<Value, NoInfer<Nullable>>>>;
  new <Key extends DataType, Value extends DataType, Nullable extends boolean = true>(
    keyType: Key,
    valueType: Value,
    valueContainsNull?: Nullable,
  ): MapOf<Map<JsValueOf<Key>, OrNull<Value, NoInfer<Nullable>>>>;
  /**
   * Reads a map type in Spark's JSON form, given as text or already parsed.
   *
   * @example
   * const stock = MapType(StringType(), IntegerType());
   * MapType.fromJson(stock.json()).simpleString(); // "map<string,int>"
   */
  fromJson(json: object | string): MapOf;
}

/**
 * A map, whose values may be null unless `valueContainsNull` is false.
 *
 * @example
 * const schema = StructType([StructField("stock", MapType(StringType(), IntegerType()))]);
 * createDataFrame([{ stock: { tea: 3 } }], schema); // [{ stock: new Map([["tea", 3]]) }]
 */
export const MapType: MapClass = kindClass(
  "MapType",
  "map",
  (keyType, valueType, valueContainsNull) =>
    types.mapOf(dataTypeFrom(keyType), dataTypeFrom(valueType), checkedFlag(valueContainsNull)),
  { fromJson: (json: unknown) => typeFromJson(json, "map") },
);
export type MapType = MapOf;

function checkedField(
  name: unknown,
  dataType: unknown,
  nullable: unknown,
  metadata: unknown,
): StructFieldOf {
  return structFieldOf({
    name: checkedString(name, "A field's name"),
    dataType: dataTypeFrom(dataType),
    nullable: checkedFlag(nullable),
    metadata: metadata === undefined || metadata === null ? undefined : checkedMetadata(metadata),
  });
}

/** A field, or an object with the properties of one. */
function fieldFrom(given?: Partial<Field>): StructFieldOf {
  if (isStructField(given)) return given;
  return checkedField(given?.name, given?.dataType, given?.nullable, given?.metadata);
}

export interface FieldClass extends Recognizes<StructFieldOf> {
  <const Name extends string, Type extends DataType, Nullable extends boolean = true>(
    name: Name,
    dataType: Type,
    nullable?: Nullable,
    metadata?: Metadata,
  ): TypedField<Name, OrNull<Type, NoInfer<Nullable>>>;
  new <const Name extends string, Type extends DataType, Nullable extends boolean = true>(
    name: Name,
    dataType: Type,
    nullable?: Nullable,
    metadata?: Metadata,
  ): TypedField<Name, OrNull<Type, NoInfer<Nullable>>>;
  /**
   * Reads a field in Spark's JSON form, given as text or already parsed.
   *
   * @example
   * StructField.fromJson({ name: "qty", type: "integer" }).simpleString(); // "qty:int"
   */
  fromJson(json: object | string): StructFieldOf;
}

/**
 * A field for `StructType`, which may be null unless `nullable` is false.
 *
 * @example
 * const schema = StructType([StructField("id", IntegerType(), false)]);
 * createDataFrame([{ id: 7 }], schema); // [{ id: 7 }]
 */
export const StructField: FieldClass = classOf("StructField", isStructField, checkedField, {
  fromJson: fieldFromJson,
});
export type StructField = StructFieldOf;

function structFrom(fields: unknown = []): StructOf {
  if (Array.isArray(fields)) return types.structOf(Array.from(fields, fieldFrom));
  throw invalidArgument(
    `StructType takes an array of StructFields, not ${describeJsValue(fields)}.`,
  );
}

export interface StructClass extends TypeClass<"struct"> {
  /**
   * A struct with no fields yet, to `add` to.
   *
   * @example
   * StructType().add("item", "string").fieldNames(); // ["item"]
   */
  (): EmptyStruct;
  /**
   * A struct of these fields, or the schema of a frame.
   *
   * @example
   * createDataFrame([["tea"]], StructType([StructField("item", StringType())])); // [{ item: "tea" }]
   */
  <const Fields extends readonly Field[]>(fields: Fields): StructOf<StructRow<Fields>>;
  new (): EmptyStruct;
  new <const Fields extends readonly Field[]>(fields: Fields): StructOf<StructRow<Fields>>;
  /**
   * Parses a list of columns such as "id INT, name STRING". The TypeScript type is worked out from
   * the same text.
   *
   * @example
   * const schema = StructType.fromDDL("item STRING, qty INT NOT NULL");
   * createDataFrame([["tea", 3]], schema); // [{ item: "tea", qty: 3 }]
   */
  fromDDL<const Text extends string>(ddl: CheckedSchema<Text>): StructOf<SchemaRow<Text>>;
  /**
   * Reads a schema in Spark's JSON form, given as text or already parsed.
   *
   * @example
   * const saved = StructType.fromDDL("item STRING, qty INT").json();
   * StructType.fromJson(saved).fieldNames(); // ["item", "qty"]
   */
  fromJson(json: object | string): StructOf;
}

/**
 * A struct, or the schema of a frame.
 *
 * @example
 * const schema = StructType([StructField("name", StringType()), StructField("age", ByteType())]);
 * createDataFrame([["Ada", 36]], schema); // [{ name: "Ada", age: 36 }]
 */
export const StructType: StructClass = kindClass("StructType", "struct", structFrom, {
  fromDDL: (ddl: unknown) => schemaFrom(checkedString(ddl, "A schema's text")),
  fromJson: (json: unknown) => typeFromJson(json, "struct"),
});
export type StructType<Row = unknown> = StructOf<Row>;

// It is given its body here, since a type's name needs the SQL parser, which is above data/schema.
Object.defineProperty(StructOf.prototype, "add", {
  value(
    this: StructOf,
    first: string | Field,
    type: unknown,
    nullable: unknown,
    metadata: unknown,
  ) {
    const field =
      typeof first === "object" ? fieldFrom(first) : checkedField(first, type, nullable, metadata);
    return types.structOf([...this.fields, field]);
  },
});
