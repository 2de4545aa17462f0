import { describe, expect, test, vi } from "vitest";
import { createSession } from "flintframe";
import { failure, fileWith, folderWith, readCsv, readJson, readPath, values } from "./folders.js";
import { CSV_FORMS, JSON_FORMS, ROWS, SCHEMA } from "./text-forms.js";

const naming = (names) => (names ? [expect.stringContaining(names)] : []);

describe.each(CSV_FORMS)("CSV with $form", ({ content, names }) => {
  test.each([{ schema: SCHEMA }, { inferSchema: true }])("under %o", async (options) => {
    const { rows, warnings } = await readCsv(content, { header: true, ...options });
    expect(rows).toEqual(ROWS);
    expect(warnings).toEqual(naming(names));
  });
});

describe.each(JSON_FORMS)("JSON with $form", ({ content, names }) => {
  test("under a schema", async () => {
    const { rows, warnings } = await readJson(content, { schema: SCHEMA });
    expect(rows).toEqual(ROWS);
    expect(warnings).toEqual(naming(names));
  });

  test("inferred", async () => {
    const { schema } = await readJson(content);
    expect(schema).toBe("struct<day:string,id:bigint,name:string,price:double>");
  });
});

describe("headers", () => {
  test("padded names are trimmed, unless an option says otherwise", async () => {
    const read = await readCsv(" id ,name \n1,a \n", { header: true });
    expect(read.rows).toEqual([{ id: "1", name: "a " }]);
    expect(read.warnings).toEqual(naming("ignoreTrailingWhiteSpace"));
    const kept = await readCsv("id ,b\n1,a\n", { header: true, ignoreTrailingWhiteSpace: false });
    expect(kept).toMatchObject({ schema: "struct<id :string,b:string>", warnings: [] });
  });

  test("names in another case give the schema's columns", async () => {
    const options = { header: true, schema: "id INT, name STRING" };
    expect(await readCsv("ID, Name \n1,a\n", options)).toMatchObject({
      rows: [{ id: 1, name: "a" }],
      warnings: [],
    });
  });

  test("a line that names the schema's columns is a header, unless header is false", async () => {
    const schema = "id STRING, name STRING";
    const read = await readCsv("ID,Name\n1,a\n", { schema });
    expect(values(read)).toEqual([["1", "a"]]);
    expect(read.warnings).toEqual(naming("header=true"));
    expect((await readCsv("ID,Name\n1,a\n", { schema, header: false })).rows).toHaveLength(2);
  });

  test("a title is found above a table of words", async () => {
    const read = await readCsv("Our staff\nname;city\nAnn;Oslo\nBob;Lima\n", { header: true });
    expect(read.rows[1]).toEqual({ name: "Bob", city: "Lima" });
  });

  test("columns in another order go by position, with a warning", async () => {
    const read = await readCsv("b,a\n1,2\n", { header: true, schema: "a INT, b INT" });
    expect(read.rows).toEqual([{ a: 1, b: 2 }]);
    expect(read.warnings).toEqual(naming("by position"));
  });

  test("so do the files of a folder", async () => {
    const folder = folderWith({ "1.csv": "a,b\n1,2\n", "2.csv": "b,a\n3,4\n" });
    const { warnings } = await readPath("csv", folder, { header: true });
    expect(warnings).toEqual([expect.stringMatching(/2\.csv.*by position/)]);
  });
});

describe("quotes", () => {
  test("doubled quotes, plain backslashes and line breaks are detected", async () => {
    const read = await readCsv('1,"say ""hi"", ok"\r\n2,"c:\\"\r\n3,"a\nb"\r\n');
    expect(read.rows.map((row) => row._c1)).toEqual(['say "hi", ok', "c:\\", "a\nb"]);
    expect(read.warnings).toEqual([expect.stringMatching(/escape='"'.*line 3.*multiLine=true/)]);
  });

  test("also where only the last line of a long file shows them", async () => {
    const { rows } = await readCsv(`0,"a\\\\b"\n${"1,plain\n".repeat(40_000)}2,"x""y\nz"\n`);
    expect([rows[0]._c1, rows.at(-1)?._c1, rows.length]).toEqual(["a\\\\b", 'x"y\nz', 40_002]);
  });

  test("a quote that is never closed swallows no rows, and is reported", async () => {
    const read = await readCsv('1,a\n2,"b\n3,c\n');
    expect(read.rows).toHaveLength(3);
    expect(read.warnings).toEqual(naming("line 2 has a quote"));
  });
});

describe("what is ambiguous is named", () => {
  test("a date whose day could be its month", async () => {
    const read = await readCsv("03/04/2025\n", { schema: "day DATE" });
    expect(read.rows).toEqual([{ day: null }]);
    expect(read.warnings).toEqual([expect.stringMatching(/03\/04\/2025.*dateFormat/)]);
    await expect(
      readJson('{"day":"03/04/2025"}', { schema: "day DATE", mode: "FAILFAST" }),
    ).rejects.toThrow(/03\/04\/2025.*dateFormat/);
  });

  test.each(["03/04/2025\n25/04/2025", "4/3/2025\n4/25/2025", "03.04.2025", "3 Apr 2025"])(
    "but %j can mean only one thing",
    async (content) => {
      const read = await readCsv(content, { schema: "day DATE" });
      expect(read.rows[0].day).toEqual(new Date("2025-04-03"));
      expect(read.warnings).toEqual(naming("dateFormat="));
    },
  );

  test("a comma before three digits", async () => {
    const read = (options) => readCsv("a;1,234\n", { sep: ";", ...options });
    const asDecimal = { schema: "k STRING, n DECIMAL(9, 3)" };
    const numberOf = ({ rows, warnings }) => [String(rows[0].n), warnings];
    expect(numberOf(await read(asDecimal))).toEqual(["1234.000", naming("locale")]);
    expect(numberOf(await read({ ...asDecimal, locale: "de-DE" }))).toEqual(["1.234", []]);
    expect(numberOf(await read({ ...asDecimal, locale: "en-US" }))).toEqual(["1234.000", []]);
    const asDouble = await read({ schema: "k STRING, n DOUBLE" });
    expect(numberOf(asDouble)).toEqual(["null", naming("locale")]);
  });

  test("a date that may be a spreadsheet's count of days", async () => {
    expect((await readCsv("45720\n", { schema: "day DATE" })).warnings).toEqual(
      naming("1899-12-30"),
    );
  });

  test("a JSON key in another case than its column", async () => {
    const read = await readJson('{"ID":1}', { schema: "id INT" });
    expect(read).toMatchObject({ rows: [{ id: null }], warnings: naming('key "ID"') });
  });

  test("a code page, which the option then settles", async () => {
    const cyrillic = Buffer.from([0xc4, 0xe0]);
    expect((await readCsv(cyrillic)).warnings).toEqual(naming("set encoding to its code page"));
    expect(values(await readCsv(cyrillic, { encoding: "windows-1251" }))).toEqual([["Да"]]);
  });

  test("a stray byte in UTF-8", async () => {
    const read = await readCsv(Buffer.concat([Buffer.from("é,ü,"), Buffer.from([0xe9])]));
    expect(values(read)).toEqual([["é", "ü", "\uFFFD"]]);
    expect(read.warnings).toEqual(naming("not UTF-8"));
  });
});

describe("detection holds back", () => {
  test("where a byte-order mark says UTF-8, however many bytes are stray", async () => {
    const content = Buffer.concat([Buffer.from("\uFEFFid\n"), Buffer.from("é é", "latin1")]);
    const read = await readCsv(content, { header: true });
    expect(read.rows).toEqual([{ id: "\uFFFD \uFFFD" }]);
    expect(read.warnings).toEqual(naming("not UTF-8"));
  });

  test.each([
    ["sep", "a;b\n1;2\n", { sep: "," }, [["a;b"], ["1;2"]]],
    ["escape", '"a""b"\n', { escape: '"' }, [['a"b']]],
    ["encoding", Buffer.from([0x80]), { encoding: "ISO-8859-1" }, [["\x80"]]],
    [
      "detect",
      "a;b,c\n,\n",
      { detect: false },
      [
        ["a;b", "c"],
        [null, null],
      ],
    ],
  ])("where %s is set", async (_, content, options, expected) => {
    const read = await readCsv(content, options);
    expect(values(read)).toEqual(expected);
    expect(read.warnings).toEqual([]);
  });

  test.each([
    ["lists in cells", "id,tags\n1,a;b;c\n2,d;e;f\n3,g;h;i\n", 2, 3],
    ["one column of pairs", "tags\na;b\nc;d\ne;f\n", 1, 3],
    ["one column of prose", "note\nfirst; second\nthird\nfourth\n", 1, 3],
    ["a nameless first column", ",a\n0,x\n1,y\n", 2, 2],
    ["years as names", "region,2023,2024\nnorth,1,2\n", 3, 1],
    ["nameless last columns", "name,,\nAnn,Lee,Oslo\nBob,Ray,Lima\n", 3, 2],
    ["quoted lists of digits", 'id,parts\n1,"1,2"\n2,"3,4"\n', 2, 2],
  ])("for %s", async (_, content, columns, count) => {
    const { rows, warnings } = await readCsv(content, { header: true, inferSchema: true });
    expect([Object.keys(rows[0]).length, rows.length, warnings]).toEqual([columns, count, []]);
  });

  test("where multiLine is false", async () => {
    const read = await readJson('[\n{"a":1}\n]', { multiLine: false, schema: "a INT" });
    expect(values(read)).toEqual([[null], [1], [null]]);
  });

  test("for JSON Lines whose first line is broken", async () => {
    const read = await readJson('{"a":\n{"a":1}\n{"a":2}\n', { schema: "a INT" });
    expect(values(read)).toEqual([[null], [1], [2]]);
  });
});

describe("warnings", () => {
  test("one covers all the files of a read", async () => {
    const folder = folderWith({ "1.csv": "a;b\n", "2.csv": "c;d\n", "3.csv": "e;f\n" });
    expect((await readPath("csv", folder)).warnings).toEqual(naming("2 other files"));
  });

  test("with no hook they go to the console", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
    await createSession().read.csv(fileWith("a;b\n"));
    expect(warn.mock.calls).toEqual([naming("[FLINTFRAME_FILE_FORM]")]);
    warn.mockRestore();
  });

  test("a hook that throws fails the read", async () => {
    const onWarning = ({ message }) => {
      throw new Error(message);
    };
    await expect(createSession({ onWarning }).read.csv(fileWith("a;b\n"))).rejects.toThrow("sep");
  });

  test("a hook's own RangeError is not taken for a size limit", async () => {
    const own = new RangeError("over budget");
    const hook = () => {
      throw own;
    };
    const warned = createSession({ onWarning: hook }).read.csv(fileWith("a;b\n"));
    await expect(warned).rejects.toBe(own);
    const watched = createSession().read.csv(fileWith("a,b\n"), { onProgress: hook });
    await expect(watched).rejects.toBe(own);
  });

  test("a hook must be a function", () => {
    expect(() => createSession({ onWarning: "log" } as never)).toThrow(
      expect.objectContaining(failure("FLINTFRAME_INVALID_ARGUMENT", /onWarning/)),
    );
  });
});
