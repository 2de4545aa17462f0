// Imports run one way. Those of types alone are gone at run time, and do not count.

import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../types/compilers.js";

const IMPORT = /^(?:import|export) (?!type )(?:[^;]*? from )?"(\.[^"]*)\.js";/gm;

const imports = readdirSync(join(ROOT, "src"), { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.replaceAll("\\", "/"))
  .flatMap((file) =>
    Array.from(readFileSync(join(ROOT, "src", file), "utf8").matchAll(IMPORT), ([, target]) => [
      file,
      posix.join(posix.dirname(file), `${target}.ts`),
    ]),
  );

/** The links that lie on a cycle, or between two. */
function inCycles(links: string[][]): string[][] {
  const [sources, targets] = [0, 1].map((end) => new Set(links.map((link) => link[end])));
  const left = links.filter(([from, to]) => targets.has(from) && sources.has(to));
  return left.length === links.length ? left : inCycles(left);
}

test("no file imports itself through others", () => {
  expect(imports).toContainEqual(["index.ts", "functions/index.ts"]);
  expect(inCycles(imports)).toEqual([]);
});

test("no folder imports itself through others", () => {
  const folderOf = (file: string) => /^(?:(?:common|data|io|sql)\/)?[^/]+/.exec(file)![0];
  const links = imports.map((link) => link.map(folderOf));
  expect(inCycles(links.filter(([from, to]) => from !== to))).toEqual([]);
});
