import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createSession, SparkError } from "flintframe";
import { parquetMetadata, parquetReadObjects } from "hyparquet";
import { describe, expect, test } from "vitest";
import { answerLines, fixture } from "./columnar/cases.js";
import { fileWith, newPath, partFiles } from "./folders.js";
import { contentOf, randomFrame } from "./random-frames.js";

const session = createSession({ onWarning: () => {} });
const sample = (name: string) => fixture(`parquet/${name}.parquet`);

async function written(frame, options = {}): Promise<string> {
  const path = newPath();
  await frame.write.parquet(path, options);
  return join(path, partFiles(path)[0]);
}

describe("reading", () => {
  test("gives Spark's answer for the files of pyarrow, pandas, DuckDB, Polars and Spark", async () => {
    const recorded = readFileSync(fixture("spark-answers.jsonl"), "utf8").trimEnd().split("\n");
    expect(await answerLines(session)).toEqual(recorded);
  });

  test("a schema types the frame", async () => {
    const typed = session.read.schema("i64 INT64, names MAP<STRING, INT64>");
    const frame = await typed.parquet([sample("pyarrow-scalars"), sample("pyarrow-nested")]);
    const rows: { i64: bigint | null; names: Map<string, bigint | null> | null }[] =
      await frame.collect();
    expect(rows.map(({ i64 }) => i64)).toContain(2n ** 63n - 1n);
    expect([...(rows.find(({ names }) => names)?.names ?? [])]).toEqual([
      ["__proto__", 1n],
      ["2", null],
      ["1", 3n],
    ]);
  });

  test("Brotli", async () => {
    const read = async (name) => (await session.read.parquet(sample(name))).collect();
    expect(await read("pyarrow-brotli")).toEqual(await read("pyarrow-none"));
  });

  test("names in exact case, where the session asks for that", async () => {
    const strict = createSession({ config: { "spark.sql.caseSensitive": true } });
    const frame = await strict.read
      .schema("ID LONG, OTHER LONG")
      .parquet(sample("pyarrow-two-cases"));
    expect(await frame.collect()).toEqual([{ ID: 2, OTHER: null }]);
  });

  test.for([
    ["pyarrow-bad-text", undefined, /UNSUPPORTED.*Column "text".*invalid UTF-8/],
    ["spark-julian-oslo", undefined, /UNSUPPORTED.*Column "at".*before 1900.*Europe\/Oslo/],
    ["spark-variant", undefined, /UNSUPPORTED.*Column "odd".*variant/],
    ["pyarrow-nanos", undefined, /ILLEGAL.*Column "odd".*TIMESTAMP_NANOS.*microseconds/],
    ["pyarrow-scalars", "i64 INT", /MISMATCH.*Column "i64" is stored as INT64.* as int\./],
    ["pyarrow-scalars", "i32 SMALLINT", /UNSUPPORTED.*Column "i32".*-70000 as smallint/],
    ["pyarrow-scalars", "u32 DOUBLE", /UNSUPPORTED.*4294967295 as double/],
    ["pyarrow-scalars", "u64 LONG", /UNSUPPORTED.*18446744073709551615 as bigint/],
    ["pyarrow-integer-decimals", "d5 INT", /UNSUPPORTED.*a decimal as int/],
  ] as const)("refuses %s as %s, and names the file", async ([name, schema, message]) => {
    const reader = schema ? session.read.schema(schema) : session.read;
    const error = await reader.parquet(sample(name)).catch((failure) => failure);
    expect(error.message).toMatch(message);
    expect(error.message).toContain(sample(name));
  });

  test("passes on what onProgress throws", async () => {
    const read = (options) => session.read.parquet(sample("pyarrow-pages"), options);
    const failure = new Error("mine");
    const onProgress = () => {
      throw failure;
    };
    await expect(read({ onProgress })).rejects.toBe(failure);
  });

  test("refuses a wrong option", async () => {
    const read = (options) => session.read.parquet(sample("pandas"), options);
    await expect(read({ datetimeRebaseMode: "julian" })).rejects.toThrow(/datetimeRebaseMode/);
    await expect(read({ mergeSchemas: true })).rejects.toThrow(/UNSUPPORTED.*"mergeSchemas"/);
  });
});

describe("a damaged file", () => {
  const whole = readFileSync(sample("pyarrow-pages"));

  test.for([
    ["its end is missing", whole.subarray(0, -1)],
    ["its start is missing", whole.subarray(300)],
    ["it is only a mark", Buffer.from("PAR1")],
    ["it is CSV", Buffer.from("id,name\n1,Ada\n2,Grace\n")],
    ["a page fails its checksum", whole.map((byte, i) => (i === 60 ? byte ^ 1 : byte))],
  ] as const)("is named where %s", async ([, bytes]) => {
    const path = fileWith(bytes);
    const error = await session.read.parquet(path).catch((failure) => failure);
    expect(error.condition).toMatch(/^FAILED_READ_FILE/);
    expect(error.message).toContain(path);
  });

  test("is skipped under ignoreCorruptFiles", async () => {
    const files = [fileWith(whole.subarray(0, 900)), sample("merge-1")];
    expect(await (await session.read.parquet(files, { ignoreCorruptFiles: true })).count()).toBe(1);
  });

  test.for(["pyarrow-nested", "pyarrow-encodings", "spark-types", "polars"])(
    "gives rows or a SparkError, whichever byte of %s is changed",
    async (name) => {
      const bytes = readFileSync(sample(name));
      const step = Math.ceil(bytes.length / 150);
      const path = newPath();
      for (let at = 0; at < bytes.length; at += step) {
        writeFileSync(path, bytes.with(at, bytes[at] ^ (1 << (at % 8))));
        const read = async () => contentOf(await session.read.parquet(path));
        const outcome = await read().catch((error) => error);
        if (outcome instanceof Error) expect(outcome).toBeInstanceOf(SparkError);
        else expect(outcome.columns.flat(9)).not.toContain(undefined);
      }
    },
  );
});

describe("writing", () => {
  const CODECS = { snappy: ".snappy", gzip: ".gz", zstd: ".zstd", none: "c000" };

  test.for(Object.entries(CODECS))("random schemas come back under %s", async ([codec, end]) => {
    for (let seed = 0; seed < 40; seed++) {
      const frame = randomFrame(session, 100 * codec.charCodeAt(0) + seed);
      const file = await written(frame, { compression: codec });
      expect(file.endsWith(`${end}.parquet`)).toBe(true);
      expect(await contentOf(await session.read.parquet(file))).toEqual(await contentOf(frame));
    }
  });

  test("random schemas come back from several files", async () => {
    for (let seed = 0; seed < 30; seed++) {
      const frame = randomFrame(session, seed);
      const parts = [frame.limit(4), frame.offset(4).limit(1), frame.offset(5)];
      const files: string[] = [];
      for (const part of parts) files.push(await written(part));
      expect(await contentOf(await session.read.parquet(files))).toEqual(await contentOf(frame));
    }
  });

  test("intervals keep their units", async () => {
    const frame = session.sql("SELECT INTERVAL '3' YEAR AS y, INTERVAL '1:02' HOUR TO MINUTE AS t");
    const back = await session.read.parquet(await written(frame));
    expect(await contentOf(back)).toEqual(await contentOf(frame));
  });

  test("nulls that were cast to nested types come back", async () => {
    const frame = session
      .createDataFrame([[null, [null]]], "nothing VOID, nulls ARRAY<VOID>")
      .selectExpr(
        "cast(nothing AS MAP<INT, STRUCT<a: INT, b: INT>>) AS map",
        "cast(nulls AS ARRAY<STRUCT<a: ARRAY<INT>, b: INT>>) AS structs",
      );
    const back = await session.read.parquet(await written(frame));
    expect(await contentOf(back)).toEqual(await contentOf(frame));
  });

  test("another reader gets the rows", async () => {
    const rows = [{ id: 1, tags: ["a", null], at: new Date(5), inner: { ok: true } }];
    const frame = session.createDataFrame(rows);
    const { buffer } = new Uint8Array(readFileSync(await written(frame)));
    expect(await parquetReadObjects({ file: buffer })).toEqual([{ ...rows[0], id: 1n }]);
  });

  test("a long table is cut into row groups", async () => {
    const frame = session.range(2100).selectExpr("id", "array_repeat(int(id), 2000) AS many");
    const file = await written(frame);
    expect(parquetMetadata(readFileSync(file)).row_groups).toHaveLength(2);
    const back = await session.read.parquet(file);
    expect(await back.filter("size(many) = 2000 AND many[1999] = id").count()).toBe(2100);
  });

  test("a column with NaN has no bounds, by which Spark would skip it", async () => {
    const frame = session.createDataFrame(
      [
        [1, 1],
        [NaN, 2],
      ],
      "odd DOUBLE, plain DOUBLE",
    );
    const [{ columns }] = parquetMetadata(readFileSync(await written(frame))).row_groups;
    expect(columns.map((it) => it.meta_data?.statistics?.max_value)).toEqual([undefined, 2]);
  });

  test("half a surrogate pair is stored as Spark has it", async () => {
    const file = await written(session.createDataFrame([{ text: "a\ud800" }]));
    expect(await (await session.read.parquet(file)).collect()).toEqual([{ text: "a?" }]);
  });

  test.for([
    ["SELECT make_interval(1) AS span", {}, /UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE.*"span"/],
    ["SELECT struct() AS hollow", {}, /EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE.*"hollow"/],
    ["SELECT named_struct('a', 1, 'a', 2) AS s", {}, /COLUMN_ALREADY_EXISTS/],
    ["SELECT 1 AS id", { compression: "lzo" }, /FLINTFRAME_UNSUPPORTED.*"lzo"/],
    ["SELECT 1 AS id", { compression: "zip" }, /CODEC_NOT_AVAILABLE.*"zip"/],
  ] as const)("refuses %s with %o", async ([query, options, message]) => {
    await expect(written(session.sql(query), options)).rejects.toThrow(message);
  });
});
