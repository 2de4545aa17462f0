import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { PROGRAMS } from "../docs/snippets.js";
import { node } from "./commands.js";

/** The README's first block, and the table that it shows. */
export const MAIN_EXAMPLE = PROGRAMS[0].blocks[0];

export function expectMainExampleRuns(project: string) {
  const { code, printed } = MAIN_EXAMPLE;
  const required = code
    .replace(/import (\{[^]*?\}) from (".*");/g, "const $1 = require($2);")
    .replace(/import (".*");/g, "require($1);");
  writeFileSync(join(project, "main.mjs"), code);
  writeFileSync(join(project, "main.cjs"), `(async () => {${required}})();`);
  expect(node(["main.mjs"], project).trimEnd()).toBe(printed);
  expect(node([...WITHOUT_REQUIRED_ESM, "main.cjs"], project).trimEnd()).toBe(printed);
}

/** Node before 20.19 cannot require an ES module, so nothing may rely on that. */
export const WITHOUT_REQUIRED_ESM = ["--no-experimental-require-module"].filter((flag) =>
  process.allowedNodeEnvironmentFlags.has(flag),
);
