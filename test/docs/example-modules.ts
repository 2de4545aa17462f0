// Joins the examples into two modules: one as they are written, and one that checks their results.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import * as main from "flintframe";
import * as connect from "flintframe/connect";
import * as testing from "flintframe/testing";
import type { Claim, Example } from "./examples.js";

const CHECKS = fileURLToPath(new URL("example-checks.ts", import.meta.url));

const ENTRIES = { flintframe: main, "flintframe/connect": connect, "flintframe/testing": testing };

/** `typeof` is a keyword, so its example gives it another name. */
function importOf(entry: string, names: string[]): string {
  return `import { ${names.filter((name) => name !== "typeof").join(", ")} } from "${entry}";\n`;
}

/** The list that test/structure pins has the types too, which a module's keys do not. */
function exportedTypes(entry: string): string[] {
  const pinned = readFileSync(new URL("../structure/exports.txt", import.meta.url), "utf8");
  return Array.from(
    pinned.matchAll(new RegExp(`^${entry}: (type \\w+)`, "gm")),
    ([, name]) => name,
  );
}

const IMPORTS =
  Object.entries(ENTRIES)
    .map(([entry, values]) => importOf(entry, [...Object.keys(values), ...exportedTypes(entry)]))
    .join("") + importOf("vitest", ["expect"]);

export function moduleToCompile(examples: Example[]) {
  let text = IMPORTS;
  const starts = examples.map(({ code }, i) => {
    const start = text.length;
    text += `export async function example${i}() {\n${code}\n}\n`;
    return start;
  });
  const placeOf = (offset: number) =>
    examples[starts.findLastIndex((start) => start <= offset)]?.place ?? "the imports";
  return { text, placeOf };
}

/** The value stays text until it is checked, so that a slip in it fails only its own example. */
function checkOf({ expression, stated }: Claim): string {
  const run = `async () => (${expression})`;
  const [, word, rest] = /^(throws|prints)\s([^]*)/.exec(stated) ?? [];
  if (word) return `await checks.${word}(${run}, ${JSON.stringify(rest)});`;
  return `await checks.gives(${run}, ${JSON.stringify(stated)});`;
}

function withChecks({ code, claims }: Example): string {
  return claims.reduceRight(
    (text, claim) => text.slice(0, claim.start) + checkOf(claim) + text.slice(claim.end),
    code,
  );
}

/** JavaScript whose default export has a function for each example. */
export function moduleToRun(examples: Example[]): string {
  const functions = examples.map((example) => `async () => {\n${withChecks(example)}\n}`);
  const source = `${IMPORTS}import * as checks from ${JSON.stringify(CHECKS)};
    export default [${functions.join(",\n")}];`;
  return ts.transpile(source, { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 });
}
