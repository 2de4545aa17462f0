import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../types/compilers.js";
import { FENCED_BLOCK, PAGES, REFERENCE_PAGES } from "./pages.js";

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(file: string): string[] {
  const prose = readFileSync(file, "utf8").replace(FENCED_BLOCK, "");
  return Array.from(prose.matchAll(/^#+ (.*)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

function linksIn(text: string): string[] {
  const prose = text.replace(FENCED_BLOCK, "").replace(/`[^`\n]*`/g, "");
  return Array.from(prose.matchAll(/\]\(([^)\s]+)\)/g), ([, target]) => target);
}

test.for([...PAGES, ...REFERENCE_PAGES])("the links in $path lead somewhere", ({ path, text }) => {
  const broken = linksIn(text).filter((link) => {
    if (/^https?:/.test(link)) return false;
    const [target, anchor] = link.split("#");
    const file = target === "" ? join(ROOT, path) : join(ROOT, dirname(path), target);
    return !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test("the README links to every page", () => {
  const [readme, ...others] = PAGES;
  const linked = linksIn(readme.text);
  expect(others.map(({ path }) => path).filter((path) => !linked.includes(path))).toEqual([]);
});
