// Under a heap of 256 MB, what does not fit is a SparkError and never the end of the process.

import { linkSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import * as arrow from "@uwdata/flechette";
import { sql } from "flintframe";
import { beforeAll, describe, expect, test } from "vitest";
import { partFiles } from "./folders.js";
import { smallHeap } from "./small-heap.js";

const { folder, run } = smallHeap();

/** A small file that unpacks to `start`, then about `megabytes` of `part`, then `end`. */
function packed(start, part, megabytes, end = "") {
  const megabyte = gzipSync(part.repeat(Math.ceil(2 ** 20 / part.length)));
  const members = [gzipSync(start), ...Array(megabytes).fill(megabyte), gzipSync(end)];
  writeFileSync(join(folder, "big.gz"), Buffer.concat(members));
}

const tooBig = (message) => ({
  condition: "FLINTFRAME_LIMIT_EXCEEDED",
  message: expect.stringMatching(message),
});

const distinct = (line) =>
  Array.from({ length: 20_000 }, (_, i) => line(`name number ${i}`)).join("");
const WIDE = Array.from({ length: 3000 }, (_, i) => `c${i} STRING`).join();

describe("a read refuses", () => {
  const ROWS = /rows of.*big\.gz.*do not fit.*max-old-space-size/;

  test.for([
    ["short rows", 'csv("big.gz", { inferSchema: true })', "", "7,word\n", ROWS],
    [
      "different strings",
      'csv("big.gz", { detect: false })',
      "",
      distinct((text) => `${text}\n`),
      ROWS,
    ],
    ["lines", 'text("big.gz")', "", distinct((text) => `${text}\n`), ROWS],
    [
      "objects",
      'schema("s STRING").json("big.gz")',
      "",
      distinct((text) => `{"s":"${text}"}\n`),
      ROWS,
    ],
    ["empty rows of a wide schema", `schema("${WIDE}").json("big.gz")`, "", "{}\n", ROWS],
    ["a CSV line", 'csv("big.gz")', "a\nb\n", "x", /Line 3 of.*big\.gz.*lineSep/],
    ["a JSON line", 'json("big.gz")', '{"a":"', "€", /Line 1 of.*big\.gz/],
    [
      "an open quote",
      'csv("big.gz", { multiLine: true })',
      'a\n"b\n',
      "x\n",
      /cell at line 2.*never closed/,
    ],
    [
      "an open bracket",
      'json("big.gz", { multiLine: true })',
      '[\n{"a":[',
      "1,\n",
      /value at line 2/,
    ],
    ["a whole text", 'text("big.gz", { wholetext: true })', "", "x\n", /big\.gz.*wholetext/],
  ] as const)("%s", async ([, call, start, part, message]) => {
    packed(start, part, 600);
    expect(await run(`await spark.read.${call};`)).toEqual(tooBig(message));
  });

  test.for(["{},", "[],", "1,"])("one record of very many %s", async (part) => {
    packed('{"a":[', part, 15, "null]}");
    const element = { "{},": "STRUCT<x: INT>", "[],": "ARRAY<INT>", "1,": "INT" }[part];
    const result = await run(`await spark.read.schema("a ARRAY<${element}>").json("big.gz");`);
    expect(result).toEqual(tooBig(/values at line 1 of.*big\.gz/));
  });
});

describe("a read takes", () => {
  test.for([
    ["csv", '"', 'x\\"y ', '"'],
    ["json", '{"a":"', "x\\ny ", '"}'],
  ])("a %s cell of 10 million characters", async ([format, start, part, end]) => {
    packed(start, part, 10, end);
    const body = `const df = await spark.read.${format}("big.gz");
      return Object.values(await df.first())[0].length;`;
    expect(await run(body)).toBe(Math.ceil(2 ** 20 / 5) * 10 * 4);
  });

  test("rows that fill half the heap, again and again", async () => {
    const part = distinct((text) => `${text}\n`);
    packed("", part, 30);
    const body = `const counts = [];
      const count = async () => (await spark.read.text("big.gz")).count();
      for (let i = 0; i < 4; i++) counts.push(await count());
      return counts;`;
    expect(await run(body)).toEqual(Array(4).fill(30 * 20_000 * Math.ceil(2 ** 20 / part.length)));
  });
});

describe("Parquet of 15 million rows", () => {
  beforeAll(async () => {
    const rows = sql("SELECT id, concat('customer number ', id) name FROM range(250000)");
    await rows.write.parquet(join(folder, "one"));
    const [file] = partFiles(join(folder, "one"));
    for (let day = 0; day < 60; day++) {
      mkdirSync(join(folder, "days", `day=${day}`), { recursive: true });
      linkSync(join(folder, "one", file), join(folder, "days", `day=${day}`, file));
    }
  }, 120_000);
  const query = (body) => run(`const df = await spark.read.parquet("days"); return ${body};`);

  test("gives what a query needs of it", async () => {
    const answers = await query(`[
      await df.count(),
      df.select("id").limit(2).collectSync(),
      await df.where("day = 7").agg(F.max("name").as("last")).first(),
      await df.where("id = 2").select("name", "day").tail(1),
    ]`);
    expect(answers).toEqual([
      15_000_000,
      [{ id: 0 }, { id: 1 }],
      { last: "customer number 99999" },
      [{ name: "customer number 2", day: 9 }],
    ]);
  });

  test("refuses to make objects of a column that fits", async () => {
    expect(await query('df.select("id").collect()')).toEqual(tooBig(/15000000 rows to collect/));
  });

  test("refuses to give all of it", async () => {
    expect(await query("df.collect()")).toEqual(
      tooBig(/day=.*do not fit.*add a filter or a limit/),
    );
  });
});

describe("fromArrow refuses", () => {
  const load = (column) => {
    writeFileSync(
      join(folder, "big.arrows"),
      arrow.tableToIPC(arrow.tableFromColumns({ column }), {})!,
    );
    return run('await spark.fromArrow(fs.readFileSync("big.arrows"));');
  };
  const nulls = (length) => new arrow.Batch({ type: arrow.nullType(), length, nullCount: length });

  test("rows that take no bytes", async () => {
    expect(await load(new arrow.Column([nulls(90_000_000)]))).toEqual(tooBig(/Arrow.*do not fit/));
  });

  test("one list of them", async () => {
    const list = new arrow.Batch({
      type: arrow.list(arrow.nullType()),
      length: 1,
      nullCount: 0,
      validity: new Uint8Array(0),
      offsets: Int32Array.of(0, 2 ** 30),
      children: [nulls(2 ** 30)],
    });
    expect(await load(new arrow.Column([list]))).toEqual(tooBig(/Arrow.*do not fit/));
  });

  test("too many strings", async () => {
    const [batch] = arrow.columnFromArray(Array(100_000).fill("x".repeat(100)), arrow.utf8()).data;
    expect(await load(new arrow.Column(Array(25).fill(batch)))).toEqual(
      tooBig(/Arrow.*do not fit/),
    );
  });
});
