import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createDataFrame, sql } from "flintframe";
import { listening, newPath, partFiles, readPath, writtenText } from "./folders.js";

describe("the text", () => {
  const frame = sql(
    `SELECT * FROM VALUES (1, 'a,"b"', DATE'2020-01-02'), (2, '', NULL) t(id, s, d)`,
  );

  test.each([
    ["csv", {}, '1,"a,\\"b\\"",2020-01-02\n2,"",\n'],
    [
      "csv",
      { header: true, sep: ";", escape: '"', lineSep: "\r\n" },
      'id;s;d\r\n1;"a,""b""";2020-01-02\r\n2;"";\r\n',
    ],
    ["json", {}, '{"id":1,"s":"a,\\"b\\"","d":"2020-01-02"}\n{"id":2,"s":""}\n'],
  ])("of %s under %o", async (format, options, expected) => {
    const path = newPath();
    await frame.write.format(format).save(path, options);
    expect(writtenText(path)).toBe(expected);
    expect(readdirSync(path).sort()).toEqual([
      "_SUCCESS",
      expect.stringMatching(`^part-00000-.*\\.${format}$`),
    ]);
  });

  test("may be gzipped, in files of a greatest length", async () => {
    const path = newPath();
    await sql("SELECT * FROM range(1, 4)").write.csv(path, {
      compression: "gzip",
      maxRecordsPerFile: 2,
    });
    const texts = partFiles(path).map((name) => String(gunzipSync(readFileSync(join(path, name)))));
    expect(texts).toEqual(["1\n2\n", "3\n"]);
  });

  test.each([
    ["UTF-8", "a?\n"],
    ["UTF-16LE", "a\0?\0\n\0"],
    ["US-ASCII", "a?\n"],
  ])("has half a surrogate pair as Spark has it, in %s", async (encoding, expected) => {
    const path = newPath();
    await createDataFrame([{ text: "a\ud800" }]).write.csv(path, { encoding });
    expect(writtenText(path)).toBe(expected);
  });

  test("of no rows is a header", async () => {
    const path = newPath();
    await frame.limit(0).write.csv(path, { header: true });
    expect(writtenText(path)).toBe("id,s,d\n");
  });

  test("escapeFormulas guards strings and names, and leaves numbers", async () => {
    const path = newPath();
    const cells = ["=1+1", " @x", "-2", "+3", "\tt", "a=b"];
    const risky = createDataFrame(cells.map((cell) => ({ "=name": cell, n: -1 })));
    await risky.write.csv(path, { header: true, escapeFormulas: true });
    expect(writtenText(path)).toBe(
      "'=name,n\n'=1+1,-1\n' @x,-1\n'-2,-1\n'+3,-1\n'\tt,-1\na=b,-1\n",
    );
  });

  test("a CSV row that would be an empty line is reported", async () => {
    const { spark, warnings } = listening();
    await spark.createDataFrame([{ a: "x" }, { a: null }]).write.csv(newPath());
    expect(warnings).toEqual([expect.stringContaining("nullValue")]);
  });

  test("any strings come back", async () => {
    const unit = fc.constantFrom("a", "1", " ", ",", ";", '"', "\\", "\n", "#", "é", "😀");
    const cell = fc.option(fc.string({ unit, minLength: 1, maxLength: 5 }));
    const rows = fc.array(fc.record({ a: cell, b: cell }, { noNullPrototype: true }), {
      maxLength: 4,
    });
    const schema = "a STRING, b STRING";
    const keepsBlanks = { ignoreLeadingWhiteSpace: false, ignoreTrailingWhiteSpace: false };
    await fc.assert(
      fc.asyncProperty(rows, async (given) => {
        for (const format of ["csv", "json"]) {
          const path = newPath();
          await createDataFrame(given, schema)
            .write.format(format)
            .save(path, format === "csv" ? keepsBlanks : {});
          expect((await readPath(format, path, { schema })).rows).toEqual(given);
        }
      }),
      { numRuns: 200 },
    );
  });
});
