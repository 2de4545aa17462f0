// docs/reference is generated here. After changing the API or a comment, run: npm test -- reference -u

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../types/compilers.js";
import { editorOf } from "../types/editor.js";
import { scratchFolder } from "../types/scratch.js";
import { referencePages } from "./reference/pages.js";

const FOLDER = join(ROOT, "docs/reference");

const entries = ["flintframe", "flintframe/connect", "flintframe/testing"];
const imports = entries.map((entry) => `import "${entry}";`).join("\n");
const pages = referencePages(editorOf(scratchFolder().write("entries.mts", imports)).program);

test.for([...pages])("docs/reference/%s is current", async ([file, text]) => {
  await expect(text).toMatchFileSnapshot(join(FOLDER, file));
});

test("the folder holds no other page", () => {
  expect(readdirSync(FOLDER).filter((file) => !pages.has(file))).toEqual([]);
});

test("every exported name has its entry", () => {
  const promised = readFileSync(join(ROOT, "test/structure/exports.txt"), "utf8");
  const names = Array.from(promised.matchAll(/(\w+)$/gm), ([, name]) => name);
  const headings = new Set([...pages.values()].join("\n").match(/^## .*/gm));
  expect(names.length).toBeGreaterThan(400);
  expect(names.filter((name) => !headings.has(`## ${name}`))).toEqual([]);
});
