import assert from "node:assert/strict";
import { join } from "node:path";
import { describe, expect, expectTypeOf, test } from "vitest";
import * as F from "flintframe";
import { failure, PointType } from "../support.js";
import { scratchFolder } from "../types/scratch.js";

const { ArrayType, DataType, IntegerType, MapType, StringType, StructField, StructType } = F;

const CLASSES = Object.keys(F).filter((name) => /^[A-Z]\w*Type$/.test(name));
const classesOf = (value) => CLASSES.filter((name) => value instanceof F[name]).sort();

const INTEGRAL = "IntegralType NumericType AtomicType";
const FRACTIONAL = "FractionalType NumericType AtomicType";

/** Each type with its typeName and its classes in PySpark. */
const TYPES: [F.DataType, string, string][] = [
  [F.NullType(), "void", "NullType"],
  [F.BooleanType(), "boolean", "BooleanType AtomicType"],
  [F.ByteType(), "byte", `ByteType ${INTEGRAL}`],
  [F.ShortType(), "short", `ShortType ${INTEGRAL}`],
  [IntegerType(), "integer", `IntegerType ${INTEGRAL}`],
  [F.LongType(), "long", `LongType ${INTEGRAL}`],
  [F.Int64Type(), "long", `Int64Type LongType ${INTEGRAL}`],
  [F.FloatType(), "float", `FloatType ${FRACTIONAL}`],
  [F.DoubleType(), "double", `DoubleType ${FRACTIONAL}`],
  [F.DecimalType(8, 2), "decimal", `DecimalType ${FRACTIONAL}`],
  [StringType(), "string", "StringType AtomicType"],
  [F.BinaryType(), "binary", "BinaryType AtomicType"],
  [F.DateType(), "date", "DateType DatetimeType AtomicType"],
  [F.TimestampType(), "timestamp", "TimestampType DatetimeType AtomicType"],
  [F.TimestampNTZType(), "timestamp_ntz", "TimestampNTZType DatetimeType AtomicType"],
  [
    F.DayTimeIntervalType("hour"),
    "daytimeinterval",
    "DayTimeIntervalType AnsiIntervalType AtomicType",
  ],
  [
    F.YearMonthIntervalType(),
    "yearmonthinterval",
    "YearMonthIntervalType AnsiIntervalType AtomicType",
  ],
  [F.CalendarIntervalType(), "interval", "CalendarIntervalType"],
  [ArrayType(IntegerType(), false), "array", "ArrayType"],
  [MapType(StringType(), IntegerType(), false), "map", "MapType"],
  [StructType.fromDDL("a INT NOT NULL"), "struct", "StructType"],
];

describe("instanceof", () => {
  test.for(TYPES)("finds the classes of %s", ([type, typeName, classes]) => {
    const names = classes.split(" ");
    expect(classesOf(type)).toEqual([...names, "DataType"].sort());
    expect([type.typeName(), F[names[0]].typeName()]).toEqual([typeName, typeName]);
  });

  test("knows a user's type and a field, and nothing that only looks like a type", () => {
    expect(classesOf(PointType)).toEqual(["DataType", "UserDefinedType"]);
    expect([null, "int", { kind: "int" }, IntegerType].flatMap(classesOf)).toEqual([]);
    expect(StructType.fromDDL("a INT").fields[0]).toBeInstanceOf(StructField);
  });

  test("narrows both ways", () => {
    const depth = (type: F.DataType): number => {
      if (type instanceof ArrayType) return 1 + depth(type.elementType);
      if (type instanceof MapType) return 1 + depth(type.valueType);
      if (type instanceof StructType) return 1 + depth(type.fields[0].dataType);
      if (type instanceof F.UserDefinedType) return depth(type.sqlType);
      if (type instanceof F.AtomicType) return 0;
      expectTypeOf(type.kind).toEqualTypeOf<"void" | "calendar_interval">();
      return 0;
    };
    expect(depth(DataType.fromDDL("a ARRAY<MAP<INT, INT>>"))).toBe(3);
  });

  test("keeps the other plain types in the branch after one of them", () => {
    const kindOf = (type: F.DataType) => {
      if (type instanceof F.StringType) return expectTypeOf(type.kind).toEqualTypeOf<"string">();
      if (type instanceof IntegerType) return expectTypeOf(type.kind).toEqualTypeOf<"int">();
      if (type instanceof F.DayTimeIntervalType) return type.start;
      if (type instanceof F.YearMonthIntervalType) return type.start;
      if (type instanceof F.NumericType) return type.kind;
      return type.kind === "date" ? "a date" : "other";
    };
    expect(["interval month", "float", "date"].map((ddl) => kindOf(DataType.fromDDL(ddl)))).toEqual(
      ["month", "float", "a date"],
    );
  });

  test("does not take a long that is no Int64Type for another type", () => {
    const type = DataType.fromDDL("bigint");
    const view = !(type instanceof F.Int64Type) && type instanceof F.LongType && type.view;
    expect(view).toBe("number");
  });

  test("a class that is only for instanceof says so when it is called", () => {
    expect(failure(() => Reflect.apply(F.NumericType as never, null, [])).reason).toMatch(
      /only be used with instanceof/,
    );
    expect(failure(() => Reflect.apply(F.VarcharType as never, null, [9])).reason).toMatch(
      /Use StringType/,
    );
  });
});

describe("a schema", () => {
  test("is built with new or without", () => {
    const made = new StructType([new StructField("a", new ArrayType(new IntegerType()), false)]);
    expect(made).toEqual(StructType([StructField("a", ArrayType(IntegerType()), false)]));
    expectTypeOf(F.createDataFrame([], made).collectSync()).toEqualTypeOf<
      { a: (number | null)[] }[]
    >();
  });

  test("grows by add, and its row type with it", () => {
    const first = new StructType().add("id", "int", false);
    const schema = first.add("name", StringType()).add(StructField("on", F.BooleanType(), false));
    expect([first.names, schema.toDDL()]).toEqual([
      ["id"],
      "id INT NOT NULL,name STRING,on BOOLEAN NOT NULL",
    ]);
    expectTypeOf(F.createDataFrame([], schema).collectSync()).toEqualTypeOf<
      { id: number; name: string | null; on: boolean }[]
    >();
    // @ts-expect-error "itn" is no type
    expect(failure(() => first.add("x", "itn")).condition).toBe("UNSUPPORTED_DATATYPE");
  });

  test("that grows in a loop has any columns", () => {
    let schema = StructType();
    for (const name of ["a", "b"]) schema = schema.add(name, "string");
    expect(
      F.createDataFrame([["x", "y"]], schema)
        .select("b")
        .collectSync(),
    ).toEqual([{ b: "y" }]);
    expect([...schema].map((field) => field.simpleString())).toEqual(["a:string", "b:string"]);
  });

  test.for(TYPES)("with %s comes back from its JSON", ([type]) => {
    const schema = StructType([StructField("a b", type, false, { notes: [1, { by: null }] })]);
    expect(StructType.fromJson(schema.json()).jsonValue()).toEqual(schema.jsonValue());
    expect(StructType.fromJson(schema.jsonValue()).json()).toBe(schema.json());
  });

  test("prints as Spark prints it", () => {
    const ddl = "a INT NOT NULL COMMENT 'it\\'s',`b c` ARRAY<STRUCT<x: INT NOT NULL COMMENT 'y'>>";
    const schema = StructType.fromDDL(ddl as string);
    expect(schema.toDDL()).toBe(ddl);
    expect(schema.treeString(2).split("\n").slice(2)).toEqual([
      " |-- b c: array (nullable = true)",
      " |    |-- element: struct (containsNull = true)",
      "",
    ]);
  });

  test.for([
    [() => StructType.fromJson("{"), "PARSE_SYNTAX_ERROR"],
    [() => StructType.fromJson({ fields: [] }), "PARSE_SYNTAX_ERROR"],
    [() => StructType.fromJson('"integer"'), "FLINTFRAME_INVALID_ARGUMENT"],
    [() => StructField.fromJson({ name: "v", type: "variant" }), "FLINTFRAME_UNSUPPORTED"],
    [
      () => StructField("a", IntegerType(), true, { at: new Date() }),
      "FLINTFRAME_INVALID_ARGUMENT",
    ],
    [() => StructType.fromDDL("total INT").apply("totl"), "FIELD_NOT_FOUND"],
    [() => DataType.fromDDL("itn"), "UNSUPPORTED_DATATYPE"],
  ] as const)("refuses bad input %#", ([work, condition]) => {
    expect(failure(work).condition).toBe(condition);
  });
});

describe("a field", () => {
  test("compares and prints as a plain object of its data", () => {
    const [field] = StructType.fromDDL("a INT").fields;
    assert.deepEqual(field, { name: "a", dataType: IntegerType(), nullable: true });
    expect(field.metadata).toEqual({});
  });

  test("keeps a copy of its metadata, also through a spread", () => {
    const metadata = { tags: ["a"] };
    const field = StructField("a", IntegerType(), true, metadata);
    metadata.tags.push("b");
    expect(StructType([{ ...field, name: "b" }]).fields[0].metadata).toEqual({ tags: ["a"] });
  });

  const { folder } = scratchFolder();

  test("keeps its metadata in Parquet", async () => {
    const path = join(folder, "noted");
    await F.createDataFrame([[1]], "a INT COMMENT 'in boxes'").write.parquet(path);
    const { schema } = await F.createSession().read.parquet(path);
    expect(schema.apply("a").metadata).toEqual({ comment: "in boxes" });
  });
});
