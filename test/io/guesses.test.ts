// Detection never does worse than Spark: it needs evidence, and leaves what we wrote alone.

import { describe, expect, test } from "vitest";
import { Chance } from "../spark/random/chance.js";
import { listening, newPath, readCsv, readPath, values } from "./folders.js";

const INFERRED = { header: true, inferSchema: true };

describe("a column is judged by its own cells", () => {
  test("for a decimal mark", async () => {
    const read = await readCsv("cost;release;tax\n2,5;3.200;0,2\n4,25;3.300;0,1\n", INFERRED);
    expect(read.rows[0]).toEqual({ cost: 2.5, release: 3.2, tax: 0.2 });
    expect(read.warnings[0]).toMatch(/column "release".*decimal point.*columns "cost" and "tax"/);
  });

  test("for groups of digits, where a schema says that they are numbers", async () => {
    const read = await readCsv("1 200;1.200.300\n7;1.200\n", { schema: "a INT, b INT", sep: ";" });
    expect(values(read)).toEqual([
      [1200, 1_200_300],
      [7, 1200],
    ]);
    expect(read.warnings).toEqual([expect.stringContaining('the columns "a" and "b"')]);
  });

  test("for the order of day and month", async () => {
    const read = await readCsv("25/04/2025,03/04/2025\n", { schema: "a DATE, b DATE" });
    expect(read.rows).toEqual([{ a: new Date("2025-04-25"), b: null }]);
    expect(read.warnings).toEqual([
      expect.stringContaining('the column "a"'),
      expect.stringMatching(/"b".*dateFormat/),
    ]);
  });

  test.each([
    ["\t", ["4,17", "9,30", "8"], "4,17", undefined],
    [";", ["4,17", "9,30", "8"], "4,17", undefined],
    [";", ["4,17", "9,3,5", "8,2"], "4,17", undefined],
    ["\t", ["4,17", "9,31"], "4,17", /kept as text.*locale/],
    ["\t", ["4,17", "0,31"], 4.17, /decimal commas/],
    [";", ["4,17", "9,31"], 4.17, /decimal commas/],
  ])("between %j, %j start with %j", async (sep, cells, first, warning) => {
    const content = ["v", ...cells].map((cell) => `k${sep}${cell}\n`).join("");
    const read = await readCsv(content, { ...INFERRED, sep });
    expect(read.rows[0].v).toBe(first);
    expect(read.warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
  });
});

describe("a header with few names is no title", () => {
  test.each([
    "kind,,\noak,tall,old\nelm,low,7\n",
    "tree kind,,\noak,tall,old\nelm,low,new\n",
    "kind,,\n\noak,tall,old\n\nelm,low,new\n",
    "kind,,\noak,tall,old\nelm,low,7\nash,low,8\n",
    "name\nLee,Ann\nRay,Bob\n",
  ])("in %j", async (content) => {
    const asSpark = await readCsv(content, { ...INFERRED, detect: false });
    expect((await readCsv(content, INFERRED)).rows).toEqual(asSpark.rows);
  });

  test("but a phrase above names above numbers is one", async () => {
    const read = await readCsv("Trees by age,,\nkind,size,age\nelm,low,7\nash,low,8\n", INFERRED);
    expect(read.rows[0]).toEqual({ kind: "elm", size: "low", age: 7 });
  });
});

describe("what is written with default options reads back the same", () => {
  /** Each would set off some guess in another file. */
  const THEMES = [
    ["a;b", "c;d", "1;2"],
    ["a|b", "c|d"],
    ["a\tb", "c\td"],
    ["1,5", "0,25", "1.234,5"],
    ["sep=;", "sep=|"],
    ["A", "b", "C", "Sales in 2025"],
    ["25/04/2025", "1.100"],
    ['say "hi"', '""', "c:\\", '\\"', '"'],
    ["two\nlines", "a\n\nb", '"\n"', "a,\n,b"],
    ["a\0b\0c", "é😀", "#note", "[", '{"a":', "null"],
  ];

  function randomTable(seed) {
    const chance = new Chance(seed);
    const names = ["a", "b", "c"].slice(0, 1 + chance.below(3));
    const themes = names.map(() => chance.some(THEMES, 2).flat());
    // A CSV file has no line for a row whose only column is null.
    const cell = (i) => (names.length > 1 && chance.oneIn(4) ? null : chance.pick(themes[i]));
    const rows = Array.from({ length: 1 + chance.below(6) }, () => names.map((_, i) => cell(i)));
    return { rows, schema: names.map((name) => `${name} STRING`).join(", ") };
  }

  test.each(["csv", "json", "parquet"])("as %s", async (format) => {
    const { spark, warnings } = listening();
    for (let seed = 0; seed < 200; seed++) {
      const { rows, schema } = randomTable(seed);
      const path = newPath();
      await spark
        .createDataFrame(rows as never, schema)
        .write.format(format)
        .save(path);
      // JSON leaves out nulls, and with them any column that has nothing else.
      for (const options of format === "json" ? [{ schema }] : [{ schema }, {}]) {
        const read = await readPath(format, path, options);
        expect(values(read), `seed ${seed}`).toEqual(rows);
        expect(read.warnings.filter((message) => !message.includes("line break"))).toEqual([]);
      }
    }
    expect(warnings).toEqual([]);
  });
});
