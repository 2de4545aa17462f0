import { readFileSync } from "node:fs";
import { tableFromIPC } from "@uwdata/flechette";
import { createDataFrame, createSession, fromArrow, SparkError, sql } from "flintframe";
import { describe, expect, expectTypeOf, test } from "vitest";
import { unchecked } from "../sql/printer/answers.js";
import { fixture, textOf } from "./columnar/cases.js";
import { contentOf, randomFrame } from "./random-frames.js";

const session = createSession();
const sample = (name: string) => readFileSync(fixture(`arrow/${name}.arrow`));
const parquet = (name: string) => session.read.parquet(fixture(`parquet/${name}.parquet`));

/** Each column's values as text, under its name and type. */
async function columnsIn(name: string) {
  const { columns, rows } = await textOf(await fromArrow(sample(name)));
  return Object.fromEntries(columns.map((it, i) => [it, rows.map((row) => JSON.parse(row)[i])]));
}

describe("fromArrow", () => {
  test("reads a file whose dictionaries follow its rows", async () => {
    expect(await (await fromArrow(sample("polars-categories"))).collect()).toEqual([
      { kind: "oak", size: "low", tags: ["old"] },
      { kind: null, size: "tall", tags: [] },
      { kind: "élm", size: null, tags: ["new", "old"] },
    ]);
  });

  test("refuses big-endian bytes", async () => {
    // The 16-bit words of a stream whose one message is a schema with only that flag.
    const message = [16, 0, 10, 12, 0, 4, 8, 0, 12, 0, 1, 0, 12, 0, 6, 8, 4, 0, 8, 0, 1, 0, 0, 0];
    const { buffer } = Int16Array.from([-1, -1, 2 * message.length, 0, ...message]);
    await expect(fromArrow(new Uint8Array(buffer))).rejects.toThrow(/byte order is big-endian/);
  });

  test.for([
    ["pyarrow-nested", "pyarrow-nested"],
    ["pyarrow-lz4", "pyarrow-none"],
    ["pyarrow-zstd", "pyarrow-none"],
    ["polars", "polars"],
    ["polars-lz4", "polars"],
    ["polars-zstd", "polars"],
  ])("reads %s as Spark reads the same rows in Parquet", async ([name, twin]) => {
    expect(await contentOf(await fromArrow(sample(name)))).toEqual(
      await contentOf(await parquet(twin)),
    );
  });

  test.for([
    ["pyarrow-scalars", "nothing"],
    ["duckdb", "span"],
  ])("reads %s so too, apart from its column %s", async ([name, column]) => {
    const frames = [await fromArrow(sample(name)), await parquet(name)];
    const [ours, twin] = await Promise.all(frames.map((it) => contentOf(it.drop(column))));
    expect(ours).toEqual(twin);
  });

  test("reads nulls and DuckDB's intervals", async () => {
    expect((await columnsIn("pyarrow-scalars"))["nothing void"]).toEqual([null, null, null]);
    expect((await columnsIn("duckdb"))["span interval"][0]).toBe(
      "1 years 2 months 3 days 0.000005 seconds",
    );
  });

  test("reads every other layout and unit", async () => {
    expect(await columnsIn("pyarrow-layouts")).toEqual({
      "large string": ["a", null, "longer than twelve bytes"],
      "view string": ["a", null, "longer than twelve bytes"],
      "bytes binary": ["61", null, "62".repeat(13)],
      "half float": ["1.5", null, "-65504.0"],
      "d32 decimal(3,1)": ["-1.5", null, "2.0"],
      "d256 decimal(30,1)": ["-1.5", null, "2.0"],
      "day date": ["1969-12-31", null, "1970-01-02"],
      "seconds timestamp": ["1969-12-31 23:59:59", null, "1970-01-01 00:00:01"],
      "nanos timestamp_ntz": ["1969-12-31 23:59:59.999999", null, "2023-11-14 22:13:20.123456"],
      "took interval day to second": [
        "INTERVAL '-0 00:00:00.001' DAY TO SECOND",
        null,
        "INTERVAL '1 00:00:00' DAY TO SECOND",
      ],
      "pair array<tinyint>": ["[1, 2]", null, "[3, null]"],
      "list array<tinyint>": ["[]", null, "[1]"],
      "listView array<tinyint>": ["[1, 2]", null, "[]"],
      "runs string": ["a", "a", null],
      "coded bigint": ["4611686018427387904", null, "4611686018427387904"],
    });
  });

  test("follows a dictionary that grows and is replaced between batches", async () => {
    expect(await columnsIn("pyarrow-batches")).toEqual({
      "word string": ["a", "a", "b", "a", "c", null],
    });
  });

  test("a schema picks, casts and types Arquero's columns", async () => {
    const frame = await fromArrow(sample("arquero"), "WORD STRING, id INT64, day DATE, more INT");
    const rows = await frame.collect();
    expectTypeOf(rows[0].id).toEqualTypeOf<bigint | null>();
    expect(rows).toEqual([
      { WORD: "a", id: 1n, day: new Date("2024-02-29"), more: null },
      { WORD: null, id: 2n, day: null, more: null },
      { WORD: "a", id: null, day: new Date("1969-12-31"), more: null },
    ]);
  });

  test("NOT NULL is checked on the values", async () => {
    const frame = await fromArrow(sample("polars"), "kind STRING NOT NULL");
    expect(frame.schema.fields[0].nullable).toBe(false);
    await expect(fromArrow(sample("polars"), "text STRING NOT NULL")).rejects.toThrow(
      /FIELD_NOT_NULLABLE.*Column "text", row 1/,
    );
  });

  test.for([
    [undefined, /UNSUPPORTED_ARROWTYPE.*"time" has Arrow's type Time/],
    ["either INT", /UNSUPPORTED_ARROWTYPE.*"either" has Arrow's type Union/],
    ["wide DOUBLE", /UNSUPPORTED_ARROWTYPE.*Decimal\(50, 2\)/],
    ["nanos TIMESTAMP_NTZ", /Column "nanos", row 0.*finer than/],
    ["text STRING", /Column "text", row 0.*invalid UTF-8/],
    ["twice MAP<INT, INT>", /DUPLICATED_MAP_KEY.*Column "twice"/],
    ["id DATE", /INVALID_COLUMN_OR_FIELD_DATA_TYPE.*"id"/],
    ["absent INT NOT NULL", /UNRESOLVED_COLUMN.*"absent"/],
  ] as const)(
    "refuses what a frame cannot hold, under the schema %s",
    async ([schema, message]) => {
      await expect(fromArrow(sample("pyarrow-refused"), unchecked(schema))).rejects.toThrow(
        message,
      );
    },
  );

  test("a schema may leave out what would be refused", async () => {
    const frame = await fromArrow(sample("pyarrow-refused"), "id INT");
    expect(await frame.collect()).toEqual([{ id: 1 }]);
  });

  test("the frame is a snapshot, of bytes at any offset", async () => {
    const bytes = await sql("SELECT X'0102' AS b, 5L AS n").toArrow();
    const shifted = Uint8Array.of(0, ...bytes).subarray(1);
    const pending = [fromArrow(shifted), fromArrow(bytes.slice().buffer)];
    shifted.fill(0);
    for (const frame of await Promise.all(pending))
      expect(await frame.collect()).toEqual([{ b: Uint8Array.of(1, 2), n: 5 }]);
  });

  test("refuses what is not bytes, and bytes that are not Arrow", async () => {
    await expect(fromArrow(unchecked([1, 2]))).rejects.toThrow(/INVALID_ARGUMENT.*an array/);
    for (const text of ["", "id,name\n", "ARROW1"])
      await expect(fromArrow(Buffer.from(text))).rejects.toThrow(/FLINTFRAME_INVALID_ARROW/);
  });

  test.for(["polars", "polars-zstd"])("refuses %s cut short", async (name) => {
    const bytes = sample(name);
    for (const lost of [1, 9, 16, 200])
      await expect(fromArrow(bytes.subarray(0, -lost))).rejects.toThrow(/INVALID_ARROW/);
  });

  test("refuses a second stream after the first, which would be lost", async () => {
    const twice = Buffer.concat([sample("polars"), sample("polars")]);
    await expect(fromArrow(twice)).rejects.toThrow(/INVALID_ARROW/);
  });

  test.for(["pyarrow-layouts", "pyarrow-nested", "polars-lz4", "duckdb"])(
    "gives rows or a SparkError, whichever byte of %s is changed",
    async (name) => {
      const bytes = sample(name);
      for (let at = 0; at < bytes.length; at += 7) {
        const changed = bytes.with(at, bytes[at] ^ (1 << ((at >> 3) % 8)));
        const outcome = await fromArrow(changed).then(contentOf, (error) => error);
        if (outcome instanceof Error) expect(outcome).toBeInstanceOf(SparkError);
        else expect(outcome.columns.flat(9).includes(undefined), `byte ${at}`).toBe(false);
      }
    },
  );
});

describe("toArrow", () => {
  test("random schemas come back", async () => {
    for (let seed = 0; seed < 100; seed++) {
      const frame = randomFrame(session, seed);
      const back = await session.fromArrow(await frame.toArrow());
      expect(await contentOf(back)).toEqual(await contentOf(frame));
    }
  });

  test("the schema comes back with no rows, and with what is never null", async () => {
    const frame = sql("SELECT 1 AS id, array(1) AS ids, map(1, 2) AS m, NULL AS n WHERE false");
    const back = await fromArrow(await frame.toArrow());
    expect(back.schema).toEqual(frame.schema);
    expect(await back.count()).toBe(0);
  });

  test("half a surrogate pair is stored as Spark has it", async () => {
    const back = await fromArrow(await createDataFrame([{ text: "😀\ud800" }]).toArrow());
    expect(await back.collect()).toEqual([{ text: "😀?" }]);
  });

  test("many rows go in several batches", async () => {
    const table = tableFromIPC(await session.range(70_000).toArrow());
    expect(table.children[0].data.map(({ length }) => length)).toEqual([65_536, 4464]);
    expect(table.at(69_999)).toEqual({ id: 69_999 });
  });

  test("refuses a frame with no columns, and follows an abort", async () => {
    const frame = createDataFrame([{ id: 1 }]);
    await expect(frame.drop("id").toArrow()).rejects.toThrow(/no columns/);
    await expect(frame.toArrow({ signal: AbortSignal.abort() })).rejects.toThrow(/CANCELED/);
  });
});
