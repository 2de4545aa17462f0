import { deflateSync, gzipSync } from "node:zlib";
import { Zstd } from "@hpcc-js/wasm-zstd";
import { describe, expect, test } from "vitest";
import type { Progress } from "flintframe";
import { documentRecords } from "../../src/io/datasources/json/document.js";
import { lineBatches } from "../../src/io/datasources/text/lines.js";
import {
  failure,
  fileWith,
  folderWith,
  listening,
  readCsv,
  readJson,
  readPath,
  values,
} from "./folders.js";

describe("CSV", () => {
  test("has strings under made-up names by default", async () => {
    expect((await readCsv('a,b\n1,""\n')).rows).toEqual([
      { _c0: "a", _c1: "b" },
      { _c0: "1", _c1: null },
    ]);
  });

  test("mends missing and repeated names", async () => {
    expect((await readCsv("a,A,,b\n", { header: true })).schema).toBe(
      "struct<a0:string,A1:string,_c2:string,b:string>",
    );
  });

  test.each([
    ["1", "2", "int"],
    ["1", "3000000000", "bigint"],
    ["1", "12345678901234567890", "decimal(20,0)"],
    ["1", "1.5", "double"],
    ["2024-01-31", "2024-02-29", "date"],
    ["2024-01-31", "2023-02-29", "string"],
    ["2024-01-31", "2024-01-31 10:00:00", "timestamp"],
    ["true", "FALSE", "boolean"],
    ["true", "1", "string"],
    ["", "", "string"],
    ["", "7", "int"],
  ])("infers %j, then far down %j, as %s", async (usual, last, type) => {
    const content = `x,${usual}\n`.repeat(50_000) + `x,${last}\n`;
    const { spark } = listening();
    const frame = await spark.read.csv(fileWith(content), { inferSchema: true });
    expect(frame.dtypes[1][1]).toBe(type);
  });

  test("rounds a FLOAT once", async () => {
    const justOverHalf = "1.00000005960464477539062500001";
    expect(values(await readCsv(justOverHalf, { schema: "f FLOAT" }))).toEqual([[1 + 2 ** -23]]);
    const json = await readJson(`{"f":${justOverHalf}}`, { schema: "f FLOAT" });
    expect(values(json)).toEqual([[1 + 2 ** -23]]);
  });
});

describe("JSON", () => {
  test("keeps all digits", async () => {
    const content = '{"a":9007199254740993,"b":12345678901234567890.123456789,"c":{"x": 1.50}}';
    const read = await readJson(content, { schema: "a INT64, b DECIMAL(38, 9), c STRING" });
    expect(values(read)[0].map(String)).toEqual([
      "9007199254740993",
      "12345678901234567890.123456789",
      '{"x": 1.50}',
    ]);
  });

  test("merges the types of all records", async () => {
    const { schema } = await readJson('{"b":1,"s":{"x":[]}}\n{"b":1.5,"a":null,"s":{"x":[true]}}');
    expect(schema).toBe("struct<a:string,b:double,s:struct<x:array<boolean>>>");
  });

  test("warns of values after a record's first", async () => {
    const read = await readJson('{"a":1}\n{"a":2}\n', { multiLine: true });
    expect(read.rows).toEqual([{ a: 1 }]);
    expect(read.warnings).toEqual([expect.stringContaining("only the first value")]);
  });
});

describe.each([
  {
    read: readCsv,
    content: "1,a\n\nx,b\n3\n4,d\n",
    bad: ["x,b", "3"],
    partial: [
      [null, "b"],
      [3, null],
    ],
  },
  {
    read: readJson,
    content: '{"n":1,"s":"a"}\n\n{"n":"x","s":"b"}\n{"n":\n{"n":4,"s":"d"}\n',
    bad: ['{"n":"x","s":"b"}', '{"n":'],
    partial: [
      [null, "b"],
      [null, null],
    ],
  },
])("the modes of $read.name", ({ read, content, bad, partial }) => {
  const schema = "n INT, s STRING";

  test("PERMISSIVE keeps what fits", async () => {
    const result = await read(content, { schema });
    expect(values(result)).toEqual([[1, "a"], ...partial, [4, "d"]]);
    expect(result.warnings).toEqual([expect.stringMatching(/Kept 2 malformed.*line 3 of/)]);
  });

  test("and the text, in a column for it", async () => {
    const options = { schema: "n INT, raw STRING, s STRING", columnNameOfCorruptRecord: "raw" };
    const { rows } = await read(content, options);
    expect(rows.map(({ raw }) => raw)).toEqual([null, ...bad, null]);
    expect(rows[3]).toEqual({ n: 4, raw: null, s: "d" });
  });

  test("DROPMALFORMED counts what it drops", async () => {
    const result = await read(content, { schema, mode: "DROPMALFORMED" });
    expect(values(result)).toEqual([
      [1, "a"],
      [4, "d"],
    ]);
    expect(result.warnings).toEqual([expect.stringMatching(/Dropped 2 malformed.*line 3 of/)]);
  });

  test("FAILFAST names the line, also where corrupt files are ignored", async () => {
    const options = { schema, mode: "FAILFAST", ignoreCorruptFiles: true };
    await expect(read(content, options)).rejects.toMatchObject(
      failure("FAILED_READ_FILE.NO_HINT", /data.*line 3.*MALFORMED_RECORD_IN_PARSING/),
    );
  });
});

describe("streaming", () => {
  async function* inPieces(text, length) {
    for (let i = 0; i < text.length; i += length) yield text.slice(i, i + length);
  }

  test.each([1, 2, 3, 7])("lines and objects may straddle pieces of %i", async (length) => {
    const linesOf = async (text, lineSep) => {
      const all: string[] = [];
      for await (const { lines } of lineBatches(inPieces(text, length), lineSep))
        all.push(...lines);
      return all;
    };
    expect(await linesOf("a\r\nb\r\rc\n\r\nd\r", undefined)).toEqual(["a", "b", "", "c", "", "d"]);
    expect(await linesOf("a|||b||c", "||")).toEqual(["a", "|b", "c"]);

    const objects = ['{"a":"}\\"\\\\"}', "{'b':[{}] /* } */}", '{"c": // }\n1}'];
    const texts: string[] = [];
    for await (const batch of documentRecords(inPieces(`[${objects}]`, length), "file", true)) {
      texts.push(...batch.texts);
    }
    expect(texts).toEqual(objects);
  });

  const names = Array.from({ length: 30_000 }, (_, i) => `é€😀 ${i}`);

  test.each([
    ["csv", "UTF-8", Buffer.from(`name\r\n${names.join("\r\n")}`)],
    ["csv", "UTF-16", Buffer.from(`\uFEFFname\n${names.join("\n")}`, "utf16le")],
    ["json", "one line", Buffer.from(JSON.stringify(names.map((name) => ({ name }))))],
    [
      "json",
      "many lines",
      Buffer.from(
        JSON.stringify(
          names.map((name) => ({ name })),
          null,
          1,
        ),
      ),
    ],
  ])("a long %s file in %s reads the same, gzipped or not", async (format, _, bytes) => {
    const options = format === "csv" ? { header: true } : {};
    for (const path of [fileWith(bytes), fileWith(gzipSync(bytes), "data.gz")]) {
      const { rows } = await readPath(format, path, options);
      expect(rows.map(({ name }) => name).join()).toBe(names.join());
    }
  });

  test("zstd of one frame or several, and deflate, are unpacked too", async () => {
    const zstd = await Zstd.load();
    const bytes = Buffer.from(names.join("\n"));
    const frames = [bytes.subarray(0, 300_001), bytes.subarray(300_001)].map((part) =>
      zstd.compress(part),
    );
    const whole = zstd.compress(bytes);
    const files = [
      fileWith(whole, "a.zst"),
      fileWith(Buffer.concat(frames), "b.zstd"),
      fileWith(deflateSync(bytes), "c.deflate"),
    ];
    for (const path of files) expect(values(await readPath("csv", path)).join()).toBe(names.join());
    for (const damaged of [whole.subarray(0, -9), "plain text, and no zstd at all"]) {
      await expect(readPath("csv", fileWith(damaged, "a.zst"))).rejects.toMatchObject(
        failure("FAILED_READ_FILE.NO_HINT", /a\.zst.*cut short or corrupt/),
      );
    }
  });

  test("Windows-1252 may show only at the end", async () => {
    const { rows } = await readCsv(Buffer.from(`${"plain\n".repeat(40_000)}café`, "latin1"));
    expect(rows.at(-1)).toEqual({ _c0: "café" });
  });

  test("progress rises to the files' size, and a signal ends the read", async () => {
    const content = `${"x".repeat(99)}\n`.repeat(30_000);
    const folder = folderWith({ "1.csv": content, "2.csv": content });
    const seen: Progress[] = [];
    const { spark } = listening();
    await spark.read.csv(folder, { onProgress: (progress) => seen.push(progress) });
    const bytes = seen.map(({ bytesRead }) => bytesRead);
    expect(new Set(bytes).size).toBeGreaterThan(4);
    expect(bytes).toEqual(bytes.toSorted((a, b) => a - b));
    expect(seen.at(-1)).toEqual({ completedTasks: 2, totalTasks: 2, bytesRead: 6_000_000 });

    const control = new AbortController();
    const options = { signal: control.signal, onProgress: () => control.abort() };
    await expect(spark.read.csv(folder, options)).rejects.toMatchObject(
      failure("OPERATION_CANCELED"),
    );
  });
});

describe("errors name their cause", () => {
  const UNREADABLE = "FAILED_READ_FILE.NO_HINT";
  const cutShort = gzipSync("1\n".repeat(1000)).subarray(0, -12);

  test.each([
    ["csv", "a.gz", cutShort, {}, UNREADABLE, /a\.gz.*cut short/],
    ["csv", "a.gz", "plain", {}, UNREADABLE, /a\.gz.*corrupt/],
    ["csv", "a.csv", gzipSync("1"), {}, UNREADABLE, /ends in \.gz/],
    ["csv", "a.xlsx", "PK\x03\x04…", {}, UNREADABLE, /a\.xlsx.*Excel/],
    ["csv", "a.bz2", "x", {}, "FLINTFRAME_UNSUPPORTED", /a\.bz2/],
    ["csv", "a", "x", { heder: true }, "FLINTFRAME_UNSUPPORTED", /"heder".*"header"/],
    ["csv", "a", "x", { encoding: "runes" }, "INVALID_PARAMETER_VALUE.CHARSET", /runes/],
    ["csv", "a", "x", { schema: "a ARRAY<INT>" }, "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE", /"a"/],
    [
      "csv",
      "a",
      "b\n1",
      { schema: "a INT", header: true, enforceSchema: false },
      UNREADABLE,
      /header/,
    ],
    ["json", "a", '[\n{"a":1},\n{"a":', {}, UNREADABLE, /cut short/],
    ["json", "a", '{\n"a":1\n}\n"\n{\n"a":2\n}', {}, UNREADABLE, /inside a string/],
    ["json", "a", '{\n"a":1\n}/*\n{\n"a":2\n}', { allowComments: true }, UNREADABLE, /a comment/],
    ["json", "a", "a,b", {}, "UNSUPPORTED_FEATURE.QUERY_ONLY_CORRUPT_RECORD_COLUMN", /line 1/],
    ["json", "a", '{"a":1,"A":2}', {}, "COLUMN_ALREADY_EXISTS", /"a"/],
    ["orc", "a", "x", {}, "FLINTFRAME_UNSUPPORTED", /"orc"/],
  ])("%s %s %#", async (format, name, content, options, condition, message) => {
    await expect(readPath(format, fileWith(content, name), options)).rejects.toMatchObject(
      failure(condition, message),
    );
  });

  test("ignoreCorruptFiles reads the others, and says so", async () => {
    const folder = folderWith({ "a.gz": "plain", "b.csv": "1\n" });
    const read = await readPath("csv", folder, { ignoreCorruptFiles: true, inferSchema: true });
    expect(read.rows).toEqual([{ _c0: 1 }]);
    expect(read.warnings).toEqual([expect.stringMatching(/1 file.*a\.gz/)]);
  });
});
