// Where a write puts its files, and what it does to those that are there.

import { lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createDataFrame, sql } from "flintframe";
import { Staging } from "../../src/io/datasources/disk/staging.js";
import { failure, folderWith, listening, newPath, partFiles, readPath } from "./folders.js";

const numbered = (...ids) => createDataFrame(ids.map((id) => ({ id })));
const idsIn = async (path) => (await readPath("json", path)).rows.map(({ id }) => id).sort();

describe("save modes", () => {
  test.each([
    ["overwrite", [2]],
    ["append", [1, 2]],
    ["ignore", [1]],
  ] as const)("%s", async (mode, expected) => {
    const path = join(newPath(), "deeper");
    await numbered(1).write.mode(mode).json(path);
    await numbered(2).write.json(path, { mode });
    expect(await idsIn(path)).toEqual(expected);
    expect(readdirSync(dirname(path))).toEqual(["deeper"]);
    expect(readdirSync(path)).toHaveLength(expected.length + 1);
  });

  test("the default refuses a path that exists", async () => {
    await expect(numbered(1).write.json(folderWith())).rejects.toMatchObject(
      failure("PATH_ALREADY_EXISTS", /overwrite/),
    );
  });

  test("appends may run at the same time", async () => {
    const path = newPath();
    const ids = [1, 2, 3, 4, 5, 6, 7, 8];
    await Promise.all(ids.map((id) => numbered(id).write.mode("append").json(path)));
    expect(await idsIn(path)).toEqual(ids);
  });

  test("overwriting what was read loses nothing", async () => {
    const path = newPath();
    await numbered(1, 2).write.json(path);
    const read = await listening().spark.read.json(path);
    await read.union(read).write.mode("overwrite").json(path);
    expect(await idsIn(path)).toEqual([1, 1, 2, 2]);
  });

  test("overwriting through a link keeps the link", async () => {
    const [path, link] = [newPath(), newPath()];
    await numbered(1).write.json(path);
    symlinkSync(path, link);
    await numbered(2).write.mode("overwrite").json(link);
    expect([lstatSync(link).isSymbolicLink(), await idsIn(path)]).toEqual([true, [2]]);
  });

  test("the working directory is never overwritten", async () => {
    const folder = folderWith({ "project/notes": "keep" });
    const cwd = vi.spyOn(process, "cwd").mockReturnValue(join(folder, "project"));
    onTestFinished(() => cwd.mockRestore());
    await expect(numbered(1).write.mode("overwrite").json(folder)).rejects.toThrow(
      "working directory",
    );
  });

  const control = new AbortController();

  test.each([
    ["a query", sql("SELECT 1 / (id - 1) AS id FROM range(3)"), {}, "DIVIDE_BY_ZERO"],
    [
      "encoding",
      createDataFrame([{ id: "a" }, { id: "€" }]),
      { encoding: "US-ASCII", compression: "gzip", maxRecordsPerFile: 1 },
      "FLINTFRAME_UNSUPPORTED",
    ],
    [
      "a folder's name",
      createDataFrame([{ id: 5, k: "x".repeat(300) }]),
      { partitionBy: "k" },
      "TASK_WRITE_FAILED",
    ],
    [
      "an abort",
      numbered(5),
      { signal: control.signal, onProgress: () => control.abort() },
      "OPERATION_CANCELED",
    ],
  ])("a failure in %s leaves the old data whole", async (_, frame, options, condition) => {
    const path = newPath();
    await numbered(1).write.json(path);
    for (const mode of ["overwrite", "append"] as const) {
      await expect(frame.write.mode(mode).json(path, options)).rejects.toMatchObject(
        failure(condition),
      );
    }
    expect([await idsIn(path), readdirSync(dirname(path)), readdirSync(path).length]).toEqual([
      [1],
      ["out"],
      2,
    ]);
  });

  test("a failed rename puts back what was set aside", async () => {
    const target = folderWith({ a: "old a", b: "old b" });
    const staging = await Staging.create(target, target);
    await staging.write("a", [Buffer.from("new a")]);
    await expect(staging.publish(["a", "b"], { replaces: true })).rejects.toThrow("ENOENT");
    await staging.remove();
    const contents = readdirSync(target).map((name) => readFileSync(join(target, name), "utf8"));
    expect(contents).toEqual(["old a", "old b"]);
  });
});

describe("partitionBy", () => {
  test("escapes values, so that none leaves the folder", async () => {
    const path = newPath();
    const keys = ["../../x", "..", "a=b%20", "c:\\d\0", "é *"];
    const rows = keys.map((k, id) => ({ id, k }));
    await createDataFrame([...rows, { id: 5, k: null }, { id: 6, k: "" }])
      .write.partitionBy("k")
      .json(path);
    expect(
      partFiles(path)
        .map((name) => dirname(name))
        .sort(),
    ).toEqual([
      "k=..",
      "k=..%2F..%2Fx",
      "k=__HIVE_DEFAULT_PARTITION__",
      "k=a%3Db%2520",
      "k=c%3A%5Cd%00",
      "k=é %2A",
    ]);
    const read = (await readPath("json", path)).rows.sort((a, b) => Number(a.id) - Number(b.id));
    expect(read).toEqual([...rows, { id: 5, k: null }, { id: 6, k: null }]);
  });

  test.each([
    ["static", [3]],
    ["dynamic", [1, 3]],
  ])("a %s overwrite", async (partitionOverwriteMode, expected) => {
    const path = newPath();
    const write = (rows) =>
      createDataFrame(rows)
        .write.mode("overwrite")
        .partitionBy("k")
        .json(path, { partitionOverwriteMode });
    await write([
      { id: 1, k: "a" },
      { id: 2, k: "b" },
    ]);
    await write([{ id: 3, k: "b" }]);
    expect(await idsIn(path)).toEqual(expected);
  });
});

test.each([
  [(write, path) => write.partitionBy("nope").json(path), "PARTITION_COLUMN_NOT_FOUND_IN_SCHEMA"],
  [(write, path) => write.partitionBy("list").json(path), "INVALID_PARTITION_COLUMN_DATA_TYPE"],
  [(write, path) => write.csv(path), "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE"],
  [(write, path) => write.json(path, { compression: "bzip2" }), "FLINTFRAME_UNSUPPORTED"],
  [(write, path) => write.json(path, { heder: true }), "FLINTFRAME_UNSUPPORTED"],
  [(write, path) => write.json(path, { mode: "replace" }), "INVALID_SAVE_MODE"],
  [(write) => write.format("json").save(), "FLINTFRAME_INVALID_ARGUMENT"],
])("%s is refused, and writes nothing", async (call, condition) => {
  const path = newPath();
  const { write } = createDataFrame([{ id: 1, list: [1] }]);
  await expect(call(write, path)).rejects.toMatchObject(failure(condition));
  expect(readdirSync(dirname(path))).toEqual([]);
});
