import fc from "fast-check";
import { describe, expect, expectTypeOf, test } from "vitest";
import {
  ArrayType,
  col,
  createDataFrame,
  from_csv,
  from_json,
  get_json_object,
  Int64Type,
  IntegerType,
  json_array_length,
  json_object_keys,
  json_tuple,
  lit,
  schema_of_csv,
  schema_of_json,
  struct,
  StructField,
  StructType,
  to_csv,
  to_json,
} from "flintframe";

const texts = (...values: string[]) =>
  createDataFrame(
    values.map((text) => ({ text })),
    "text STRING NOT NULL",
  );

describe("the DSL", () => {
  test.each([
    ["a collation", { type: "string", metadata: { __COLLATIONS: { a: "spark.UTF8_LCASE" } } }],
    ["string collate", { type: "string collate UTF8_LCASE" }],
    ["timestamp_ntz(9)", { type: "timestamp_ntz(9)" }],
    ["a user-defined type", { type: { type: "udt", pyClass: "shop.Code", sqlType: "string" } }],
  ])("a JSON schema with %s is refused by name", (what, field) => {
    const schema = JSON.stringify({
      type: "struct",
      fields: [{ name: "a", nullable: true, ...field }],
    });
    expect(() => texts("{}").select(from_json("text", schema)).collectSync()).toThrow(
      expect.objectContaining({
        condition: "FLINTFRAME_UNSUPPORTED",
        message: expect.stringContaining(what),
      }),
    );
  });

  test("a DDL schema types from_json, with null allowed everywhere", async () => {
    const rows = await texts('{"id": 9007199254740993, "tags": ["a"]}', "{")
      .select(from_json("text", "id INT64 NOT NULL, tags ARRAY<STRING>").as("r"))
      .collect();
    expectTypeOf(rows).toEqualTypeOf<
      { r: { id: bigint | null; tags: (string | null)[] | null } | null }[]
    >();
    expect(rows).toEqual([
      { r: { id: 9007199254740993n, tags: ["a"] } },
      { r: { id: null, tags: null } },
    ]);
  });

  test("a schema may be a map, a data type or an inferred one", async () => {
    const rows = await texts('{"k": [1]}')
      .select(
        from_json("text", "map<string, array<int>>").as("map"),
        from_json(lit("[1]"), ArrayType(Int64Type(), false)).as("longs"),
        from_json(col("text"), schema_of_json('{"k": [0]}')).as("inferred"),
      )
      .collect();
    expectTypeOf(rows).toEqualTypeOf<
      {
        map: Map<string, (number | null)[] | null> | null;
        longs: (bigint | null)[] | null;
        inferred: unknown;
      }[]
    >();
    expect(rows).toEqual([{ map: new Map([["k", [1]]]), longs: [1n], inferred: { k: [1] } }]);
  });

  test("from_csv is null only for null text, and options are a plain object", async () => {
    const schema = StructType([StructField("the n", IntegerType(), false)]);
    const rows = await texts("7; x")
      .select(
        from_csv("text", "date INT, s STRING", { sep: ";", ignoreLeadingWhiteSpace: true }).as("a"),
        from_csv("text", schema, { sep: undefined }).as("b"),
        schema_of_csv("7;x", { sep: ";" }).as("ddl"),
      )
      .collect();
    expectTypeOf(rows).toEqualTypeOf<
      { a: { date: number | null; s: string | null }; b: { "the n": number | null }; ddl: string }[]
    >();
    expect(rows).toEqual([
      { a: { date: 7, s: "x" }, b: { "the n": null }, ddl: "STRUCT<_c0: INT, _c1: STRING>" },
    ]);
  });

  test("the writers and the functions with no schema", async () => {
    const rows = await texts('{"k": 1}')
      .select(
        to_json(struct(lit(1).as("n"))).as("json"),
        to_csv(struct(lit(1), lit("a")), { quoteAll: true }).as("csv"),
        get_json_object("text", "$.k").as("part"),
        json_array_length("text").as("length"),
        json_object_keys("text").as("keys"),
      )
      .collect();
    expectTypeOf(rows).toEqualTypeOf<
      {
        json: string;
        csv: string | null;
        part: string | null;
        length: number | null;
        keys: string[] | null;
      }[]
    >();
    expect(rows).toEqual([
      { json: '{"n":1}', csv: '"1","a"', part: "1", length: null, keys: ["k"] },
    ]);
  });

  test("json_tuple gives a column for each name", async () => {
    const rows = await texts('{"p": 1}')
      .select(json_tuple("text", "p", "q"))
      .collect();
    expectTypeOf(rows).toEqualTypeOf<{ c0: string | null; c1: string | null }[]>();
    expect(rows).toEqual([{ c0: "1", c1: null }]);
  });

  test("mistakes are caught by the compiler and by the analyzer", () => {
    const df = createDataFrame([{ n: 1, text: "{}" }]);
    // @ts-expect-error from_json needs a string
    expect(() => df.select(from_json("n", "a INT"))).toThrow("UNEXPECTED_INPUT_TYPE");
    // @ts-expect-error NUMBER is not a data type
    expect(() => df.select(from_json("text", "a NUMBER"))).toThrow('"NUMBER" is not a data type');
    // @ts-expect-error from_csv reads a struct
    expect(() => df.select(from_csv("text", "array<int>"))).toThrow("NON_STRUCT_TYPE");
    // @ts-expect-error to_json needs a struct, an array or a map
    expect(() => df.select(to_json("n"))).toThrow("INVALID_JSON_SCHEMA");
    // @ts-expect-error options are a plain object
    expect(() => to_json("n", new Map([["pretty", "true"]]))).toThrow("plain object");
    // @ts-expect-error an option is a string, a number or a boolean
    expect(() => to_json("n", { pretty: [] })).toThrow("The option pretty");
  });

  test("FAILFAST names the field and the value", async () => {
    const parsed = texts('{"n": "one"}').select(from_json("text", "n INT", { mode: "FAILFAST" }));
    await expect(parsed.collect()).rejects.toThrow('"one" in the field "n" cannot be read as INT');
  });
});

describe("refusals and limits", () => {
  test.each([
    ["a locale", from_json(lit("{}"), "a INT", { locale: "de-DE" })],
    ["a size limit", from_json(lit("{}"), "a INT", { maxNestingDepth: 2 })],
    ["cut-off Base64", from_json(lit('{"b": "AAAAA"}'), "b BINARY")],
    ["a binary key", to_json(lit(new Map([[new Uint8Array(1), 1]])))],
    ["a cell that Spark garbles", from_csv(lit('"a"\\b'), "s STRING")],
  ])("%s is refused", async (_, column) => {
    const frame = texts("").select(column as never);
    await expect(frame.collect()).rejects.toThrow("FLINTFRAME_UNSUPPORTED");
  });

  const nested = (depth: number) => "[".repeat(depth) + "]".repeat(depth);

  test("text is malformed past 1,000 levels, as in Spark", async () => {
    const rows = await texts(nested(1000), nested(1001), nested(500_000))
      .select(
        get_json_object("text", `$${"[*]".repeat(999)}`).as("found"),
        json_array_length("text").as("length"),
        from_json("text", "array<string>").as("parts"),
      )
      .collect();
    expect(rows[0]).toMatchObject({ length: 1, parts: [nested(999)] });
    expect(rows.slice(1)).toEqual(Array(2).fill({ found: null, length: null, parts: null }));
  });

  test("a sample that nests deeper than a type can is an error", async () => {
    const frame = texts("").select(schema_of_json(nested(900)));
    await expect(frame.collect()).rejects.toThrow("FLINTFRAME_LIMIT_EXCEEDED");
  });
});

describe("laws", () => {
  const runs = { seed: 20_240_209, numRuns: 60 };
  const anyText = fc.string({ unit: "binary" });
  const long = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });

  test("from_json reads back what to_json writes", () => {
    const schema = "s STRING, l INT64, d ARRAY<DOUBLE>, b BINARY";
    const record = fc.record({
      s: fc.option(anyText),
      l: fc.option(long),
      d: fc.array(fc.option(fc.double())),
      b: fc.uint8Array(),
    });
    const law = fc.property(record, fc.boolean(), (row, pretty) => {
      const written = to_json(struct("s", "l", "d", "b"), { pretty });
      const read = createDataFrame([row], schema).select(from_json(written, schema).as("r"));
      expect(read.collectSync()).toEqual([{ r: row }]);
    });
    fc.assert(law, runs);
  });

  test("from_csv reads back what to_csv writes", () => {
    const schema = "s STRING, l INT64, t STRING";
    const cell = fc.string({ unit: fc.constantFrom(...'a,;"\\ \n#é'), minLength: 1 });
    const record = fc.record({ s: fc.option(cell), l: long, t: fc.option(cell) });
    const law = fc.property(record, fc.constantFrom("\\", '"'), (row, escape) => {
      const options = { escape, ignoreLeadingWhiteSpace: false, ignoreTrailingWhiteSpace: false };
      const written = to_csv(struct("s", "l", "t"), options);
      const read = createDataFrame([row], schema).select(
        from_csv(written, schema, options).as("r"),
      );
      expect(read.collectSync()).toEqual([{ r: row }]);
    });
    fc.assert(law, runs);
  });

  test("the root path keeps the meaning of any JSON array", () => {
    const law = fc.property(fc.array(fc.jsonValue()), (value) => {
      const text = JSON.stringify(value);
      const [{ copy }] = texts(text).select(get_json_object("text", "$").as("copy")).collectSync();
      expect(JSON.parse(copy ?? "null")).toEqual(JSON.parse(text));
    });
    fc.assert(law, runs);
  });
});
