// Imports run one way. Those from and to types/ are outside the layers.

import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../types/compilers.js";

/** From the top down. A file may import from its own layer and from those after it. */
const LAYERS = [
  "cli/",
  "testing/",
  "connect/",
  "typed-sql.ts",
  "index.ts",
  "internal.ts",
  "api/",
  "execution/commands/",
  "execution/",
  "optimizer/",
  "analyzer/",
  "functions/",
  "column/",
  "io/datasources/",
  "io/codecs/",
  "sql/printer/",
  "sql/parser/",
  "casts/",
  "codegen/",
  "plan/",
  "data/from-js/",
  "data/vectors/",
  "common/config.ts",
  "common/job-config.ts",
  "common/table-config.ts",
  "common/versions.ts",
  "data/values/",
  "data/schema/",
  "common/errors/",
];

const STATIC_IMPORT =
  /^(?:import|export) (?<type>type )?(?:[^;]*? from )?"(?<path>\.[^"]*)\.js";/gm;
const DYNAMIC_IMPORT = /\bimport\("(?<path>\.[^"]*)\.js"\)/g;

interface Import {
  readonly from: string;
  readonly to: string;
  /** Imports of types alone are gone at run time, and dynamic ones come later. */
  readonly runsAtLoad: boolean;
}

function importsOf(from: string): Import[] {
  const text = readFileSync(join(ROOT, "src", from), "utf8");
  return [STATIC_IMPORT, DYNAMIC_IMPORT].flatMap((pattern) =>
    Array.from(text.matchAll(pattern), ({ groups }) => ({
      from,
      to: posix.join(posix.dirname(from), `${groups?.path}.ts`),
      runsAtLoad: pattern === STATIC_IMPORT && !groups?.type,
    })),
  );
}

const files = readdirSync(join(ROOT, "src"), { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.replaceAll("\\", "/"));

const imports = files.flatMap(importsOf).filter(({ to }) => !to.startsWith("../types/"));

const layerOf = (file: string) => LAYERS.findIndex((layer) => file.startsWith(layer));

/** The imports that lie on a cycle, or between two. */
function inCycles(links: Import[]): Import[] {
  const sources = new Set(links.map(({ from }) => from));
  const targets = new Set(links.map(({ to }) => to));
  const left = links.filter(({ from, to }) => targets.has(from) && sources.has(to));
  return left.length === links.length ? left : inCycles(left);
}

test("imports of every form are found", () => {
  expect(imports).toEqual(
    expect.arrayContaining([
      { from: "index.ts", to: "functions/index.ts", runsAtLoad: true },
      { from: "plan/resolved.ts", to: "plan/roles.ts", runsAtLoad: false },
      { from: "api/local/local-backend.ts", to: "io/datasources/files.ts", runsAtLoad: false },
    ]),
  );
});

test("every file is in a layer", () => {
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
});

test("no file imports from a layer above it, not even a type", () => {
  const upward = imports.filter(({ from, to }) => layerOf(to) < layerOf(from));
  expect(upward.map(({ from, to }) => `${from} imports ${to}`)).toEqual([]);
});

test("no file loads itself through others", () => {
  expect(inCycles(imports.filter(({ runsAtLoad }) => runsAtLoad))).toEqual([]);
});
