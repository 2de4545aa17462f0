// The tarball, installed in an empty project and used there as its users do.

import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, test } from "vitest";
import { compile, ROOT, TSC } from "../types/compilers.js";
import { node, run, tool } from "./commands.js";
import { expectMainExampleRuns, MAIN_EXAMPLE, WITHOUT_REQUIRED_ESM } from "./main-example.js";

const { project, tarball } = inject("packed");

test("the main example runs through import and through require", () => {
  expectMainExampleRuns(project);
});

test.for(["import", "require"])("every entry and lazy part works through %s", (loader) => {
  const args = [...WITHOUT_REQUIRED_ESM, "--test-reporter=tap", "entries.cjs", loader];
  expect(node(args, project)).toMatch(/# pass 7\n# fail 0/);
});

test("the matchers, the serializer and files work under Jest", () => {
  const config = JSON.stringify({ testMatch: ["**/jest.test.cjs"], transform: {} });
  const args = ["--ci", "--runInBand", "--no-watchman", "--config", config];
  expect(node([tool("jest/bin/jest.js"), ...args], project)).toContain("3 passed");
});

test("npx flintframe types writes a module that runs, and --check holds it to its source", () => {
  const npx = (...args: string[]) => run("npx", ["--no", "--", "flintframe", ...args], project);
  const copy = (name: string) =>
    cpSync(join(ROOT, "test/io/columnar/parquet", name), join(project, "rows.parquet"));
  const args = ["types", "rows.parquet", "--out", "tables.mts"];
  expect(npx("--help")).toContain("Usage: flintframe types");
  copy("merge-1.parquet");
  expect(npx(...args)).toContain("Wrote 1 table");
  const program = `
    import { createSession } from "flintframe";
    import { rowsSchema } from "./tables.mts";
    const frame = await createSession().read.parquet("rows.parquet");
    console.log(frame.schema.simpleString() === rowsSchema.simpleString());`;
  writeFileSync(join(project, "use-tables.mts"), program);
  expect(node([tool("tsx/dist/cli.mjs"), "use-tables.mts"], project)).toBe("true\n");
  expect(npx(...args, "--check")).toContain("up to date");
  copy("merge-2.parquet");
  expect(() => npx(...args, "--check")).toThrow(/out of date/);
  // The client is a part of its own, which loads only now.
  expect(() => npx("types", "sc://", "orders")).toThrow(/INVALID_CONNECT_URL/);
});

test("a stack trace has the source's names, and with source maps its files", () => {
  const program = `
    import { createDataFrame, udf } from "flintframe";
    const trace = udf(() => new Error().stack, "string");
    console.log(createDataFrame([{ id: 1 }]).select(trace().as("at")).collectSync()[0].at);`;
  writeFileSync(join(project, "trace.mjs"), `Error.stackTraceLimit = 100; ${program}`);
  expect(node(["trace.mjs"], project)).toContain("at DataFrame.collectSync");
  expect(node(["--enable-source-maps", "trace.mjs"], project)).toMatch(
    /src\/api\/data-frame\.ts:\d+/,
  );
});

const RESOLUTIONS = [
  { module: "nodenext", moduleResolution: "nodenext" },
  { module: "preserve", moduleResolution: "bundler" },
];

describe.for(Object.entries(TSC))("TypeScript %s, with no skipLibCheck", ([, tsc]) => {
  function expectDeclarations(files: string[], resolution: (typeof RESOLUTIONS)[number]) {
    const compilerOptions = {
      ...resolution,
      strict: true,
      target: "es2022",
      lib: ["es2022", "dom"],
      types: [],
      declaration: true,
      outDir: "out",
    };
    writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
    expect(compile(tsc, project).map(({ text }) => text)).toEqual([]);
    for (const file of files) {
      const written = readFileSync(join(project, "out", file.replace(".", ".d.")), "utf8");
      // The compiler writes `any` where it gives up on a type.
      expect(written).not.toMatch(/\bany\b(?!["_])/);
    }
  }

  test.for(RESOLUTIONS)(
    "writes a library's declarations under $moduleResolution resolution",
    (resolution) => {
      cpSync(join(project, "library.mts"), join(project, "library.cts"));
      writeFileSync(join(project, "main.mts"), MAIN_EXAMPLE.code);
      expectDeclarations(["main.mts", "library.mts", "library.cts", "members.mts"], resolution);
    },
  );

  test.for(["mts", "cts"])("reads SQL text in a .%s file that asks for it", (ending) => {
    const source = readFileSync(join(project, "typed-sql.mts"));
    writeFileSync(join(project, `sql.${ending}`), source);
    expectDeclarations([`sql.${ending}`], RESOLUTIONS[0]);
  });

  test("writes the declarations of a library that imports only flintframe/connect", () => {
    expectDeclarations(["remote.mts"], RESOLUTIONS[0]);
  });
});

// It would suggest a "browser" condition for the "browser" field, but Jest's jsdom would take that too.
test("publint has no error or warning", () => {
  const args = ["run", tarball, "--strict", "--level", "warning"];
  expect(node([tool("publint/src/cli.js"), ...args], ROOT)).toContain("All good");
});

test("attw finds nothing", () => {
  const printed = node([tool("@arethetypeswrong/cli/dist/index.js"), tarball], ROOT);
  expect(printed).toContain("No problems found");
});

test("the licences of bundled libraries come along", () => {
  const notices = readFileSync(
    join(project, "node_modules/flintframe/dist/bundled-licences.txt"),
    "utf8",
  );
  expect(notices).toMatch(/hyparquet [^=]*MIT License/);
});

test("the declarations keep the comments that editors show", () => {
  const dist = join(project, "node_modules/flintframe/dist");
  const declarations = readdirSync(dist)
    .filter((name) => name.endsWith(".d.ts"))
    .map((name) => readFileSync(join(dist, name), "utf8"));
  expect(declarations.join()).toContain("* A string in upper case.");
  expect(declarations.join()).toContain(
    '* df.select(upper("name").as("loud")); // [{ loud: "ADA" }]',
  );
});
