// Where Spark loses data without a word, the rows are Spark's and a warning names the cause.

import { readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createDataFrame } from "flintframe";
import {
  failure,
  folderWith,
  listening,
  newPath,
  readCsv,
  readJson,
  readPath,
  values,
} from "./folders.js";

const INFERRED = { header: true, inferSchema: true };
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

describe("inference", () => {
  test.each([
    ["02134", 2134, "leading zeros"],
    ["-007", -7, "leading zeros"],
    ["00.5", 0.5, "leading zeros"],
    ["+4722334455", 4722334455, "plus sign"],
    ["7F", 7, "letter"],
    ["31d", 31, "letter"],
    ["4E2", 400, "letter"],
    ["1.5\n9007199254740993", 1.5, "last digits"],
    ["08:15", expect.any(Date), "today's date"],
    ["2024-03", new Date("2024-03-01"), "first day"],
    ["2024-03-01 00:00:00.000000001", new Date("2024-03-01"), "microseconds"],
  ])("reads %j as Spark does, and says what it lost", async (cells, first, loss) => {
    const { rows, warnings } = await readCsv(`code\n${cells}\n`, INFERRED);
    expect(rows[0].code).toEqual(first);
    expect(warnings).toEqual(matching(`column "code".*${loss}.*inferSchema`));
  });

  test.each([
    "0",
    "-0.5",
    "0.007",
    "1.0E10",
    "1e-05",
    "+1.5",
    "NaN",
    "-Inf",
    "1234567890123456",
    "007\nx",
    "2024-03-01T10:00:00.123456000Z",
  ])("loses nothing of %j", async (cells) => {
    expect((await readCsv(`code\n${cells}\n`, INFERRED)).warnings).toEqual([]);
  });

  test("names every column, however far down its loss is", async () => {
    const { warnings } = await readCsv(`a,b,c\n${"1,2,3\n".repeat(30_000)}01,2,3D\n`, INFERRED);
    expect(warnings).toEqual(matching(/^The column "a".*The column "c"/));
  });

  test("is not what a schema does", async () => {
    expect((await readCsv("007\n", { schema: "n INT" })).warnings).toEqual([]);
  });

  test("also types the names of folders", async () => {
    const folder = folderWith({ "zip=02134/month=01/a.json": '{"v":1}' });
    const read = await readPath("json", folder);
    expect(read.rows).toEqual([{ v: 1, zip: 2134, month: 1 }]);
    expect(read.warnings).toEqual(matching(/^The column "zip"[^.]*\. Spark.*read\.schema/));
    expect((await readPath("json", folder, { schema: "v INT, zip STRING" })).warnings).toEqual([]);
  });
});

describe("headers", () => {
  const two = (second) => folderWith({ "1.csv": "id,cost\n1,5\n", "2.csv": second });

  test.each([INFERRED, { header: true, schema: "k INT, n INT" }])(
    "that differ, under %o",
    async (options) => {
      const read = await readPath("csv", two("id,tax\n2,6\n"), options);
      expect(values(read)).toEqual([
        [1, 5],
        [2, 6],
      ]);
      expect(read.warnings).toEqual(
        matching(/2\.csv.*headers differ in the column "(cost|n)".*tax.*1\.csv.*enforceSchema/),
      );
    },
  );

  test("may differ in case, or where enforceSchema says so", async () => {
    expect((await readPath("csv", two("ID,Cost\n2,6\n"), INFERRED)).warnings).toEqual([]);
    const enforced = { ...INFERRED, enforceSchema: true };
    expect((await readPath("csv", two("id,tax\n2,6\n"), enforced)).warnings).toEqual([]);
  });

  test("a row that is taken for one", async () => {
    const read = await readCsv("1,a\n2,b\n", { header: true, schema: "n INT, s STRING" });
    expect(read.rows).toEqual([{ n: 2, s: "b" }]);
    expect(read.warnings).toEqual(matching(/"1, a".*header=false/));
  });
});

describe("JSON keys", () => {
  test("in another case, far down or nested", async () => {
    const content = `${'{"id":1,"at":{"x":1}}\n'.repeat(20_000)}{"iD":2,"at":{"X":2}}`;
    const read = await readJson(content);
    expect(read.rows.at(-1)).toEqual({ id: null, at: { x: null } });
    expect(read.warnings).toEqual(matching(/columns "id" and "x".*key "iD"/));
  });

  test.each([
    ['{"rows":[{"n":1}]}', "n INT", /column "n".*key "rows"/],
    ['{"n":1,"user_id":2}', "n INT, userId INT", /column "userId".*key "user_id"/],
    ['{"at":{"lng":1}}', "at STRUCT<lon: INT>", /column "lon".*key "lng"/],
  ])("of %s that leave a column of %s empty", async (content, schema, warning) => {
    expect((await readJson(content, { schema })).warnings).toEqual(matching(warning));
  });

  test.each([
    ['{"n":1,"more":2}', "n INT"],
    ['{"n":1}', "n INT, optional INT"],
  ])("of %s suit %s", async (content, schema) => {
    expect((await readJson(content, { schema })).warnings).toEqual([]);
  });
});

describe.each([
  ["Delta", "_delta_log/00000000000000000000.json"],
  ["Iceberg", "metadata/v1.metadata.json"],
  ["Hudi", ".hoodie/hoodie.properties"],
])("a table of %s", (kind, log) => {
  const table = () => folderWith({ [log]: "{}", "k=1/a.json": '{"v":1}', "old.json": '{"v":0}' });

  test.each(["k=1", "k=*/*.json", "old.json"])("is named when %s is read", async (path) => {
    const { warnings } = await readPath("json", join(table(), path));
    expect(warnings).toEqual(matching(`${kind}.*deleted`));
  });

  test.each([
    ["append", "."],
    ["overwrite", "."],
    ["error", "k=2"],
  ] as const)("refuses mode %s at %s", async (mode, path) => {
    const folder = table();
    const before = readdirSync(folder, { recursive: true });
    const writing = createDataFrame([{ v: 2 }])
      .write.mode(mode)
      .parquet(join(folder, path));
    await expect(writing).rejects.toMatchObject(failure("FLINTFRAME_UNSUPPORTED", RegExp(kind)));
    expect(readdirSync(folder, { recursive: true })).toEqual(before);
  });
});

test("Parquet names the columns that only later files have", async () => {
  const { spark, warnings } = listening();
  const path = newPath();
  await spark.sql("SELECT 1 id, struct(1 x) at").write.parquet(join(path, "k=1"));
  await spark.sql("SELECT 2 id, struct(1 x, 2 y) at, 'a' note").write.parquet(join(path, "k=2"));
  await spark.read.parquet(path, { mergeSchema: true });
  await spark.read.schema("id INT").parquet(path);
  expect(warnings).toEqual([]);
  expect((await spark.read.parquet(path)).columns).toEqual(["id", "at", "k"]);
  expect(warnings).toEqual(matching(/columns "at\.y" and "note" of .*k=2.*mergeSchema/));
});

describe("names", () => {
  test("of folders may hold escaped UTF-8", async () => {
    const folder = folderWith({
      "%C3%A5r=Troms%C3%B8%20%F0%9F%8C%8D/a.json": '{"v":1}',
      "%C3%A5r=%E9/a.json": '{"v":2}',
    });
    const read = await readPath("json", folder);
    expect(read.rows).toEqual([
      { v: 2, år: "é" },
      { v: 1, år: "Tromsø 🌍" },
    ]);
    expect(read.warnings).toEqual(matching("A cluster garbles"));
  });

  test("that are globs too", async () => {
    const folder = folderWith({ "log[2].csv": "plain", "log2.csv": "glob" });
    const read = await readPath("csv", join(folder, "log[2].csv"));
    expect(values(read)).toEqual([["glob"]]);
    expect(read.warnings).toEqual(matching(/log\[2\]\.csv.*not read.*backslash/));
    const escaped = await readPath("csv", join(folder, "log\\[2].csv"));
    expect([values(escaped), escaped.warnings]).toEqual([[["plain"]], []]);
  });

  test.each([".", "*.csv"])("of links to nothing, under %s", async (path) => {
    const folder = folderWith({ "a.csv": "1" });
    symlinkSync("gone", join(folder, "b.csv"));
    await expect(readPath("csv", join(folder, path))).rejects.toMatchObject(
      failure("FAILED_READ_FILE.FILE_NOT_EXIST", /b\.csv.*link.*ignoreMissingFiles/),
    );
    const read = await readPath("csv", join(folder, path), { ignoreMissingFiles: true });
    expect([values(read), read.warnings]).toEqual([[["1"]], matching(/b\.csv/)]);
    expect((await readPath("csv", join(folder, path), { pathGlobFilter: "a*" })).warnings).toEqual(
      [],
    );
  });
});

describe("a write", () => {
  async function warningsOf(query, format, options = {}) {
    const { spark, warnings } = listening();
    await spark.sql(query).write.format(format).save(newPath(), options);
    return warnings;
  }

  test("names the columns whose microseconds it cuts", async () => {
    const query =
      "SELECT TIMESTAMP'2024-01-01 00:00:00.001' a, array(TIMESTAMP'2024-01-01 00:00:00.000001') b";
    expect(await warningsOf(query, "json")).toEqual(matching(/the column "b".*timestampFormat/));
    const timestampFormat = "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX";
    expect(await warningsOf(query, "json", { timestampFormat })).toEqual([]);
  });

  test("and those whose spaces it trims", async () => {
    const query = "SELECT 'a b' a, 'b ' b";
    expect(await warningsOf(query, "csv")).toEqual(matching(/the column "b".*ignoreTrailing/));
    expect(await warningsOf(query, "csv", { ignoreTrailingWhiteSpace: true })).toEqual([]);
  });
});

test("an option of another format changes nothing, and is named", async () => {
  const read = await readJson('{"a":1}', { inferSchema: true, mergeSchema: true });
  expect(read.rows).toEqual([{ a: 1 }]);
  expect(read.warnings).toEqual(matching(/"inferSchema" and "mergeSchema" had no effect/));
});
