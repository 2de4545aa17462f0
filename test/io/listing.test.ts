import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { createDataFrame } from "flintframe";
import { failure, folderWith, readPath } from "./folders.js";

const row = (v) => `{"v":${v}}\n`;

describe("paths", () => {
  const FILES = {
    "a1.json": row(1),
    "a2.json": row(2),
    "b.txt": row(3),
    "empty.json": "",
    "sub/c.json": row(4),
    "odd [1]/d.json": row(5),
    _SUCCESS: "no JSON",
    ".a1.json.crc": "no JSON",
  };

  test.each([
    ["a1.json", {}, [1]],
    ["*.json", {}, [1, 2]],
    ["a?.json", {}, [1, 2]],
    ["a[^1].json", {}, [2]],
    ["{b.txt,sub/*}", {}, [3, 4]],
    ["*/*.json", {}, [5, 4]],
    ["odd [1]", {}, [5]],
    ["odd \\[1\\]/*", {}, [5]],
    [".", { recursiveFileLookup: true }, [1, 2, 3, 5, 4]],
    [".", { recursiveFileLookup: true, pathGlobFilter: "{a1,c}.*" }, [1, 4]],
  ])("%s under %o", async (path, options, expected) => {
    const { rows, warnings } = await readPath("json", join(folderWith(FILES), path), options);
    expect(rows.map(({ v }) => v)).toEqual(expected);
    expect(warnings).toEqual([]);
  });

  test("a folder's subfolders are left out, with a warning", async () => {
    const { rows, warnings } = await readPath("json", folderWith(FILES));
    expect(rows).toHaveLength(3);
    expect(warnings).toEqual([expect.stringMatching(/2 files.*recursiveFileLookup/)]);
  });

  test("may be a list, with URLs in it", async () => {
    const folder = folderWith({ "a b%.json": row(1), "c.json": row(2) });
    const paths = [pathToFileURL(join(folder, "a b%.json")), `file://${folder}/c.json`];
    expect((await readPath("json", paths)).rows).toEqual([{ v: 1 }, { v: 2 }]);
  });

  test("a URL's text has its escapes undone, unless they are part of a name", async () => {
    const folder = folderWith({ "é b/a.json": row(1), "k=a%2Fb/a.json": row(2) });
    const { href } = pathToFileURL(join(folder, "é b"));
    expect((await readPath("json", `${href}/*.json`)).rows).toEqual([{ v: 1 }]);
    expect((await readPath("json", `file://${folder}/k=a%2Fb`)).rows).toEqual([{ v: 2 }]);
  });

  test("a write to a URL makes the folder that it stands for", async () => {
    const folder = folderWith();
    const frame = createDataFrame([{ v: 1 }]);
    await frame.write.json(pathToFileURL(join(folder, "a b")).href);
    await frame.write.json(pathToFileURL(join(folder, "c%20d")));
    expect(readdirSync(folder).sort()).toEqual(["a b", "c%20d"]);
  });

  test.each([
    ["missing.json", "PATH_NOT_FOUND"],
    ["*.missing", "PATH_NOT_FOUND"],
    ["_SUCCESS", "UNABLE_TO_INFER_SCHEMA"],
  ])("%s is %s", async (name, condition) => {
    const reading = readPath("json", join(folderWith(FILES), name));
    await expect(reading).rejects.toMatchObject(failure(condition));
    await expect(reading).rejects.toThrow(name);
  });

  test("an empty folder has no rows under a schema", async () => {
    expect((await readPath("json", folderWith(), { schema: "v INT" })).rows).toEqual([]);
  });

  test("another scheme is for a cluster", async () => {
    await expect(readPath("json", "s3a://bucket/a")).rejects.toMatchObject(
      failure("FLINTFRAME_UNSUPPORTED", /s3a:/),
    );
  });
});

describe("partition folders", () => {
  const partitioned = (...names) =>
    folderWith(Object.fromEntries(names.map((name, i) => [`${name}/a.json`, row(i)])));

  test.each([
    [["007", "__HIVE_DEFAULT_PARTITION__"], "int", [7, null]],
    [["1", "3000000000"], "bigint", [1, 3e9]],
    [["1", "2.5"], "double", [1, 2.5]],
    [["1.5", "3000000000"], "string", ["1.5", "3000000000"]],
    [["2020-01-02"], "date", [new Date("2020-01-02")]],
    [["2020-01-02 10%3A00%3A00"], "timestamp", [new Date("2020-01-02T10:00Z")]],
    [["a%2Fb+c%zz", "true"], "string", ["a/b+c%zz", "true"]],
  ])("%j are %s", async (names, type, expected) => {
    const { rows, schema } = await readPath("json", partitioned(...names.map((one) => `k=${one}`)));
    expect(schema).toBe(`struct<v:bigint,k:${type}>`);
    expect(rows.map(({ k }) => k)).toEqual(expected);
  });

  test("take their type from a schema, and come last", async () => {
    const read = await readPath("json", partitioned("k=01/j=2"), { schema: "K STRING, v INT" });
    expect(read.schema).toBe("struct<v:int,K:string,j:int>");
    expect(read.rows).toEqual([{ v: 0, K: "01", j: 2 }]);
  });

  test("count only below the path, or below basePath", async () => {
    const basePath = partitioned("k=1/j=2");
    const path = join(basePath, "k=1");
    expect((await readPath("json", path)).rows).toEqual([{ v: 0, j: 2 }]);
    expect((await readPath("json", path, { basePath })).rows).toEqual([{ v: 0, k: 1, j: 2 }]);
  });

  test.each([
    [["k=1", "j=1"], {}, "CONFLICTING_PARTITION_COLUMN_NAMES"],
    [["x/k=1", "y/k=2"], {}, "CONFLICTING_DIRECTORY_STRUCTURES"],
    [["k="], {}, "EMPTY_PARTITION_COLUMN_VALUE"],
    [["k=x"], { schema: "v INT, k INT" }, "INVALID_PARTITION_VALUE"],
  ])("%j under %o are refused", async (names, options, condition) => {
    await expect(readPath("json", partitioned(...names), options)).rejects.toMatchObject(
      failure(condition),
    );
  });
});
