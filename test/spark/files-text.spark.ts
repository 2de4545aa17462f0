// CSV and JSON files both ways. The server must see this machine's temporary folder.

import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { SparkError } from "flintframe";
import { assertDataFrameEqual } from "flintframe/testing";
import { folderWith, listening, load, partFiles } from "../io/folders.js";
import { CSV_FORMS, JSON_FORMS, ROWS, SCHEMA } from "../io/text-forms.js";
import { bothEngines } from "./sessions.js";

const { cluster } = await bothEngines();

async function outcome(session, format, path, options) {
  try {
    const frame = await load(session, format, path, options);
    const rows = await frame.selectExpr("to_json(struct(*)) AS row").collect();
    return { schema: frame.schema.simpleString(), rows: rows.map(({ row }) => row).sort() };
  } catch (error) {
    if (!(error instanceof SparkError)) throw error;
    return { error: error.condition };
  }
}

async function expectSameReading(format, path, options = {}) {
  const theirs = await outcome(cluster, format, path, options);
  expect(await outcome(listening().spark, format, path, options)).toEqual(theirs);
}

const FLAT = String.raw`
  SELECT * FROM VALUES
    (1, 2Y, 9007199254740993L, 1.5F, 1e-7D, 12345678901234567890.123456789BD, true, 'a,"b"\\ é😀',
     DATE'2024-02-29', TIMESTAMP'2024-02-29 10:11:12.345', TIMESTAMP_NTZ'1500-01-02 03:04:05', INTERVAL '1-2' YEAR TO MONTH),
    (2, -3Y, -1L, float('NaN'), double('-Infinity'), -0.5BD, false, '#x;y',
     DATE'0999-01-01', TIMESTAMP'1969-12-31 23:59:59', NULL, NULL),
    (3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL)
  t(id, b, l, f, d, dec, ok, s, day, at, wall, span)`;

const NESTED = `
  SELECT id, array(id, NULL) AS list, map('k', named_struct('x', id / 2, 'y', array('é'))) AS m,
    X'00FF' AS bytes, if(id = 1, NULL, named_struct('z', 'a\\nb')) AS st
  FROM range(3)`;

/** Each part file's folder and bytes. */
function written(path) {
  return partFiles(path).map((name) => [dirname(name), readFileSync(join(path, name), "latin1")]);
}

async function writtenByBoth(query, format, options) {
  const folder = folderWith();
  const [ours, theirs] = [join(folder, "ours"), join(folder, "theirs")];
  await listening().spark.sql(query).write.format(format).save(ours, options);
  await cluster.sql(query).coalesce(1).write.format(format).save(theirs, options);
  return { ours, theirs };
}

describe("round trips", () => {
  test.each([
    ["csv", FLAT, { header: true }],
    [
      "csv",
      FLAT,
      { sep: ";", escape: '"', nullValue: "NA", quoteAll: true, dateFormat: "dd.MM.yyyy" },
    ],
    ["csv", FLAT, { header: true, compression: "gzip" }],
    ["csv", FLAT, { header: true, encoding: "UTF-16", multiLine: true }],
    ["csv", "SELECT 1 AS id, 'a\\nb' AS s UNION ALL SELECT NULL, NULL", { multiLine: true }],
    ["json", FLAT, {}],
    ["json", NESTED, {}],
    ["json", NESTED, { compression: "gzip", ignoreNullFields: false, lineSep: "\x1E" }],
  ])("%s %#", async (format, query, options) => {
    const { ours, theirs } = await writtenByBoth(query, format, options);
    if (!("compression" in options)) expect(written(ours)).toEqual(written(theirs));
    const { spark, warnings } = listening();
    const original = spark.sql(query);
    const typed = { ...options, schema: original.schema };
    await assertDataFrameEqual(await load(spark, format, theirs, typed), original);
    await assertDataFrameEqual(await load(cluster, format, ours, typed), original);
    expect(warnings).toEqual([]);
    await expectSameReading(
      format,
      theirs,
      format === "csv" ? { ...options, inferSchema: true } : options,
    );
  });

  test.each([
    "SELECT 1 AS ` a,b`, X'6162' AS bytes, '' AS empty, ' padded ' AS s",
    "SELECT * FROM VALUES ('a'), (NULL), ('') t(s)",
    "SELECT 1 AS id WHERE false",
  ])("%s gives the same bytes", async (query) => {
    for (const format of ["csv", "json"]) {
      const { ours, theirs } = await writtenByBoth(
        query,
        format,
        format === "csv" ? { header: true } : {},
      );
      expect(written(ours)).toEqual(written(theirs));
    }
  });

  test.each(
    [["id"], ["b", "l"], ["f", "d", "dec"], ["ok", "day", "at", "wall", "span"]].map((names) => [
      names,
    ]),
  )("partitioned by %j", async (partitionBy) => {
    const { ours, theirs } = await writtenByBoth(FLAT, "json", { partitionBy });
    expect(written(ours)).toEqual(written(theirs));
    await expectSameReading("json", ours, { schema: listening().spark.sql(FLAT).schema });
    await expectSameReading("json", ours);
  });

  test("partitioned by a timestamp in another zone", async () => {
    const timeZone = "Asia/Kolkata";
    const { ours, theirs } = await writtenByBoth(FLAT, "json", { partitionBy: "at", timeZone });
    expect(written(ours)).toEqual(written(theirs));
    await expectSameReading("json", ours, { timeZone, schema: "id INT, at TIMESTAMP" });
  });

  test("partitioned by awkward strings", async () => {
    const query = String.raw`SELECT 1 AS v, explode(array('../x', 'a b+c', '%41', '"#\'*:=?\\{[]^}', '\t', '', NULL)) AS k`;
    const { ours, theirs } = await writtenByBoth(query, "csv", { partitionBy: "k" });
    expect(written(ours)).toEqual(written(theirs));
    await expectSameReading("csv", ours);
  });
});

describe("both read the same from", () => {
  const CORRUPT = "a INT, b STRING, _corrupt_record STRING";
  const VALUES = [
    "1",
    "3000000000",
    "12345678901234567890",
    "1.",
    "1.5",
    "NaN",
    " 2",
    "2020",
    "2020-01-31",
    "2020-1-2",
    "2020-01-31 10:00:00",
    "true",
    "x",
    "",
  ];
  const everyPair = [
    VALUES.flatMap((first) => VALUES.map(() => first)),
    VALUES.flatMap(() => VALUES),
  ].join("\n");
  const FAULTY_JSON =
    '{"a":1}\n \n[{"a":2},{"a":3}]\n[]\n{"a":4} {"a":5}\n7\nnull\n{"a":\n[1]\n{"a":"x","b":"y"}\n[{"a":6},null]\n[{"a":"x"},{"a":8}]';

  test.each([
    ["csv", everyPair, { inferSchema: true }],
    ["csv", everyPair, { inferSchema: true, preferDate: false }],
    ["csv", everyPair, { inferSchema: true, dateFormat: "yyyy-M-d", nullValue: "1" }],
    ["csv", everyPair, { inferSchema: true, timestampFormat: "yyyy-MM-dd HH:mm:ss" }],
    ["csv", 'a,A,,NA,""\n1,2,3,4,5\n', { header: true, nullValue: "NA" }],
    ["csv", "\uFEFFa,b\r\n\r\n1,2\r\na,b\r\n3\r\n", { header: true, inferSchema: true }],
    ["csv", "#x\na,b\n #y,1\n#z\n", { header: true, comment: "#" }],
    ["csv", '1,x\nq,y\n2\n3,4,5\n"7",""\n', { schema: CORRUPT }],
    ["csv", "1,x\nq,y\n2\n3,4,5\n", { schema: CORRUPT, mode: "DROPMALFORMED" }],
    ["csv", "1,x\nq,y\n", { schema: CORRUPT, mode: "FAILFAST" }],
    ["csv", '1,"x\r\ny"\r\nq,"x\ny\rz"\r\n\r\n3,"open', { schema: CORRUPT, multiLine: true }],
    ["csv", '1,"x\ny"\n2,5" disk\n3,"a"b\n', { multiLine: false }],
    ["csv", '"a ""b""",1\n;\n,\n"c:\\",5\n', { detect: false }],
    ["csv", "1::2||3::4", { sep: "::", lineSep: "|" }],
    ["csv", ' 1 , "a,b" \n', { ignoreLeadingWhiteSpace: true, ignoreTrailingWhiteSpace: true }],
    [
      "csv",
      "1.234,5;0,25\n",
      { sep: ";", locale: "de-DE", schema: "a DECIMAL(9, 2), b DECIMAL(9, 2)" },
    ],
    ["csv", "b,a\n1,2\n", { header: true, enforceSchema: false, schema: "a INT, b INT" }],
    ["csv", "a,b\n", { header: true, inferSchema: true }],
    ["json", FAULTY_JSON, { schema: CORRUPT }],
    ["json", FAULTY_JSON, { schema: CORRUPT, mode: "DROPMALFORMED" }],
    ["json", FAULTY_JSON, {}],
    ["json", FAULTY_JSON, { mode: "DROPMALFORMED" }],
    ["json", FAULTY_JSON, { mode: "FAILFAST" }],
    ["json", '[{"a":1},\n{"a":"x","b":"k"}]\n', { schema: CORRUPT, multiLine: true }],
    ["json", '[{"a":1},\n{"a":2', { schema: CORRUPT, multiLine: true }],
    ["json", '{"b":{"x": 1.50}}\n{"b":1.10}\n{"b":true}\n{"b":"s"}', {}],
    ["json", '{"b":{"x": 1.50}}\n{"b":1.10}', { encoding: "UTF-8" }],
    [
      "json",
      '{"n":1,"z":null,"e":{},"t":"2020-01-01 10:00:00"}\n{"n":12345678901234567890.5}',
      { prefersDecimal: true, inferTimestamp: true, dropFieldIfAllNull: true },
    ],
    ["json", '{"a":1,"A":2}', {}],
  ])("%s %#", async (format, content, options) => {
    await expectSameReading(format, folderWith({ data: content }), options);
  });

  const ONE = '{"v":1}';
  const holding = (...names) => Object.fromEntries(names.map((name) => [`${name}/a`, ONE]));

  test.each([
    [
      holding(
        "a=1/b=1/c=1.5/d=1/e=2020-01-01/f=1e3/g=%31",
        "a=1.5/b=3000000000/c=3000000000/d=12345678901234567890/e=2020-01-01 10%3A00%3A00/f=1/g=2",
      ),
      "",
    ],
    [holding("v=7", "."), ""],
    [holding("k=1/x", "_k=1"), ""],
    [holding("x/k=1", "y/k=2"), ""],
    [holding("k=1/j=2", "k=2/j=3"), "k=*"],
    [holding("x", "y", "z"), "{x,[y]}/?"],
    [{ ...holding("x"), "a.gz": gzipSync('{"v":2}'), _b: ONE }, ""],
    [holding("x"), ""],
    [holding("x"), "missing"],
  ])("the folder %#", async (files, path) => {
    await expectSameReading("json", join(folderWith(files), path));
  });
});

describe("a cluster reads the same rows with the options that the warning names", () => {
  const needsMore =
    /title|sep= line|export|bare sep|decimal|thousands|Excel|1252|in a row|json UTF/;

  test.each(
    [
      ...CSV_FORMS.map((form) => ({ ...form, format: "csv" })),
      ...JSON_FORMS.map((form) => ({ ...form, format: "json" })),
    ].filter(({ format, form }) => !needsMore.test(`${format} ${form}`)),
  )("$format with $form", async ({ format, content }) => {
    const path = folderWith({ data: content });
    const given = { schema: SCHEMA, ...(format === "csv" && { header: true }) };
    const { spark, warnings } = listening();
    await load(spark, format, path, given);
    const named = [...warnings.join().matchAll(/(\w+)=(true|"[^"]+")/g)];
    const options = Object.fromEntries(named.map(([, name, value]) => [name, JSON.parse(value)]));
    const frame = await load(cluster, format, path, { ...given, ...options });
    expect(await frame.collect()).toEqual(ROWS);
  });
});

test("the formula guard is refused on a cluster, which would pass over it", async () => {
  const writing = cluster.range(1).write.csv(join(folderWith(), "out"), { escapeFormulas: true });
  await expect(writing).rejects.toMatchObject({ condition: "FLINTFRAME_UNSUPPORTED" });
});
