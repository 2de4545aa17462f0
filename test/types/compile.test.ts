// Vitest strips types, so `expectTypeOf` and expected errors only count once a compiler reads them.

import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { PROGRAMS, sourceToCompile } from "../docs/snippets.js";
import { checkerOf, compile, ROOT, TSC, type CompileError } from "./compilers.js";
import { expectErrors, unsilenced } from "./expected-errors.js";
import { scratchFolder } from "./scratch.js";
import { WORKLOADS } from "./workloads.js";

const scratch = scratchFolder();
const SQL_TESTS = "test/types/sql";

/** A copy of a folder's mistakes with no error silenced, and the check of a project that holds it. */
function mistakesIn(folder: string) {
  const mistakes = readFileSync(join(ROOT, folder, "mistakes.ts"), "utf8");
  const copy = scratch.write(`${basename(folder)}-mistakes.mts`, unsilenced(mistakes));
  function expectOnlyMistakes(errors: CompileError[]) {
    const others = errors.filter(({ file }) => file !== copy);
    expect.soft(others.map(({ text }) => text).join("\n")).toBe("");
    expectErrors(
      mistakes,
      errors.filter(({ file }) => file === copy),
    );
  }
  return { copy, expectOnlyMistakes };
}

function errorsUnder7(project: string, files: string[]) {
  const config = { extends: join(ROOT, project, "tsconfig.json"), files };
  return compile(TSC["7.0"], scratch.write("tsconfig.json", JSON.stringify(config)));
}

function assertingIn(folder: string): string[] {
  return readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .map((path) => join(ROOT, folder, path))
    .filter((file) => /(\.test|-types)\.ts$/.test(file))
    .filter((file) => /expectTypeOf[(<]|\/\/ @ts-expect-error/.test(readFileSync(file, "utf8")));
}

describe("with SQL text unread", () => {
  const { copy, expectOnlyMistakes } = mistakesIn("test/types");

  test("TypeScript 7.0 accepts all tests, and explains each mistake", () => {
    const workloads = Object.entries(WORKLOADS).map(([name, text]) =>
      scratch.write(`${name}-workload.mts`, text),
    );
    expectOnlyMistakes(errorsUnder7("test", [copy, ...workloads]));
  }, 600_000);

  test("TypeScript 5.9 accepts the tests that assert types, and explains each mistake", () => {
    const asserting = assertingIn("test").filter((file) => !file.startsWith(join(ROOT, SQL_TESTS)));
    expect(asserting).toContain(join(ROOT, "test/types/rows.test.ts"));
    const files = [copy, ...asserting];
    expectOnlyMistakes(files.flatMap(checkerOf(files).check));
  }, 600_000);
});

// One import turns it on for a whole project, so these are a project of their own.
describe("with flintframe/typed-sql", () => {
  const { copy, expectOnlyMistakes } = mistakesIn(SQL_TESTS);

  test("TypeScript 7.0 accepts its tests and the docs, and explains each mistake", () => {
    const pages = PROGRAMS.map((one) => scratch.write(`${one.name}.mts`, sourceToCompile(one)));
    expectOnlyMistakes(errorsUnder7(SQL_TESTS, [copy, ...pages]));
  }, 600_000);

  test("TypeScript 5.9 accepts those that assert types, and explains each mistake", () => {
    const files = [copy, ...assertingIn(SQL_TESTS), ...assertingIn("docs")];
    expectOnlyMistakes(files.flatMap(checkerOf(files).check));
  }, 600_000);
});
