// The doc comments of the public API: each has an @example, which is compiled and run here.
//
// What needs a comment
// - Every export of the three entries needs a description, and so does every public member of one.
// - Values, constructors, methods and getters also need an @example that uses them. Types and plain
//   fields need none. An overload with a description of its own needs an example of its own.
//
// How an example is written
// - It stands alone, with its own data and no imports. It is given the entries' exports and Vitest's
//   `expect`, may use `await`, compiles under `strict`, and runs in an empty folder with no warning.
// - A comment after an expression statement, on its line or on the next ones, states its result.
//   Every example states at least one, or calls `expect`. A comment anywhere else is prose.
//     df.select(upper("name").as("loud")); // [{ loud: "ADA" }]
//   The expression is awaited, collected if it is a frame, and must strictly equal this JS value.
//   A number or string that ends in "…", such as 1.414…, stands for any that starts so.
//     df.select(raise_error("no")); // throws USER_RAISED_EXCEPTION
//   Evaluating, awaiting or collecting it fails with a SparkError of this condition.
//     df.printSchema(); // prints
//     // root
//   It prints the lines that follow.
// - An example that calls `connect` needs a cluster, so it is only compiled, and need state nothing.
//
// To run one file's examples: npm test -- examples.test -t letter-case

import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { editorOf } from "../types/editor.js";
import { scratchFolder } from "../types/scratch.js";
import { EXAMPLES } from "./examples.js";
import { moduleToCompile, moduleToRun } from "./example-modules.js";
import { publicApi } from "./public-api.js";

const scratch = scratchFolder();
const compiled = moduleToCompile(EXAMPLES);
const editor = editorOf(scratch.write("compiled.mts", compiled.text));

describe("the public API", () => {
  const required = publicApi(editor.program);
  const pathsOf = (items: typeof required) => items.map(({ path }) => path);

  test("is found through exports, members, fields and overloads", () => {
    expect(pathsOf(required)).toEqual(
      expect.arrayContaining([
        "upper",
        "connect",
        "assertDataFrameEqual",
        "Decimal.fromUnscaled",
        "Interval.constructor",
        "Session.catalog.dropTempView",
        "Session.range, overload 2",
        expect.stringMatching(/Type.simpleString$/),
      ]),
    );
  });

  test("has a description for everything", () => {
    expect(pathsOf(required.filter(({ description }) => description === ""))).toEqual([]);
  });

  test("has an example that uses each value and method", () => {
    const lacking = required.filter(
      ({ name, needsExample, examples }) =>
        needsExample && !examples.some((code) => new RegExp(`\\b${name}\\b`).test(code)),
    );
    expect(pathsOf(lacking)).toEqual([]);
  });

  test.for([
    ["a constant", 'upper("name")', "upper"],
    ["an alias", 'ucase("name")', "ucase"],
    ["a second name for a constant", 'mean("price")', "mean"],
    ["a function", 'map_filter(col("stock")', "map_filter"],
    ["a first overload", "range(3)", "range"],
    ["a later overload", "range(10, 40, 10)", "range"],
    ["an overload in an interface", "createDataFrame([{", "createDataFrame"],
  ])("shows an example in the hover of %s", ([, call, name]) => {
    const { documentation, tags } = editor.hover(compiled.text.indexOf(call));
    expect(documentation).not.toEqual([]);
    expect(tags).toContainEqual({
      name: "example",
      text: [{ kind: "text", text: expect.stringContaining(`${name}(`) }],
    });
  });
});

test("every example compiles", () => {
  const errors = editor.errors().map(({ at, message }) => `${compiled.placeOf(at)}: ${message}`);
  expect(errors).toEqual([]);
});

describe("the example", async () => {
  const local = EXAMPLES.filter(({ needsCluster }) => !needsCluster);
  const { default: runs } = await import(scratch.write("run.mjs", moduleToRun(local)));

  test.for(local.map((one) => [one.place, one] as const))("at %s holds", async ([, example]) => {
    const warn = vi.spyOn(console, "warn");
    const before = process.cwd();
    process.chdir(mkdtempSync(join(scratch.folder, "run-")));
    onTestFinished(() => {
      process.chdir(before);
      warn.mockRestore();
    });

    const statesResult = example.claims.length > 0 || example.code.includes("expect(");
    expect(statesResult, "whether it states a result").toBe(true);
    await runs[local.indexOf(example)]();
    expect(warn).not.toHaveBeenCalled();
  });
});
