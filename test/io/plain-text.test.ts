import { describe, expect, expectTypeOf, test } from "vitest";
import { createDataFrame, createSession, sql } from "flintframe";
import {
  failure,
  fileWith,
  folderWith,
  newPath,
  partFiles,
  readPath,
  writtenText,
} from "./folders.js";

describe("read.text", () => {
  test.each([
    ["\uFEFFa\r\n\n b,c\rd\n", {}, ["a", "", " b,c", "d"]],
    ["a|b\n|", { lineSep: "|" }, ["a", "b\n"]],
    ["\uFEFFa\r\nb\n", { wholetext: true }, ["\uFEFFa\r\nb\n"]],
    ["", { wholetext: true }, []],
  ])("reads %j under %o", async (content, options, lines) => {
    expect(await readPath("text", fileWith(content), options)).toEqual({
      rows: lines.map((value) => ({ value })),
      schema: "struct<value:string>",
      warnings: [],
    });
  });

  test("has a typed column, which a schema may rename", async () => {
    const plain = await createSession().read.option("wholetext", false).text(folderWith());
    expectTypeOf(await plain.collect()).toEqualTypeOf<{ value: string | null }[]>();
    expect(plain.columns).toEqual(["value"]);
    const named = await createSession()
      .read.schema("line STRING")
      .text(folderWith({ "k=1/a": "x" }));
    expectTypeOf(await named.collect()).toEqualTypeOf<{ line: string | null }[]>();
    expect(await named.collect()).toEqual([{ line: "x", k: 1 }]);
  });

  test("says that a cluster decodes no other encoding", async () => {
    const read = await readPath("text", fileWith(Buffer.from("café", "latin1")));
    expect(read.rows).toEqual([{ value: "café" }]);
    expect(read.warnings).toEqual([expect.stringContaining("only as UTF-8")]);
  });
});

describe("write.text", () => {
  test("gives each row a line, which is empty for null", async () => {
    const path = newPath();
    await createDataFrame([{ s: ' a,"b"' }, { s: null }, { s: "é" }]).write.text(path);
    expect(writtenText(path)).toBe(' a,"b"\n\né\n');
    expect(partFiles(path)).toEqual([expect.stringMatching(/\.txt$/)]);
  });

  test.each([
    ["SELECT 1", {}, "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE"],
    ["SELECT 'a', 'b'", {}, "_LEGACY_ERROR_TEMP_1290"],
    ["SELECT 'a'", { encoding: "UTF-16" }, "FLINTFRAME_UNSUPPORTED"],
  ])("refuses %s under %o", async (query, options, condition) => {
    await expect(sql(query).write.text(newPath(), options)).rejects.toMatchObject(
      failure(condition),
    );
  });
});
