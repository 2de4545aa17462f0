// docs/functions.md is generated here. After changing a function, run: npm test -- function-list -u

import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { NAMESPACE_FUNCTIONS } from "../../src/analyzer/expressions/current-namespace.js";
import { CLUSTER_ONLY } from "../../src/functions/cluster-only.js";
import * as functions from "../../src/functions/index.js";
import { definedNames, findDefinition } from "../../src/functions/kit/registry.js";

const FAMILIES = {
  columns: "Columns and literals",
  operators: "Conditions and operators",
  lambdas: "Lambdas",
  collections: "Arrays, maps and structs",
  strings: "Strings",
  patterns: "Patterns and number formats",
  math: "Maths and bits",
  datetime: "Dates, timestamps and intervals",
  json: "JSON",
  csv: "CSV",
  urls: "URLs",
  hashes: "Hashes",
  aggregates: "Aggregates",
  windows: "Windows",
  generators: "Generators",
  orders: "Sort orders",
  udf: "Your own functions",
  misc: "Others",
};

function filesIn(folder: string, ending: string) {
  const url = new URL(folder, import.meta.url);
  const paths = readdirSync(url, { recursive: true, encoding: "utf8" }).filter((path) =>
    path.endsWith(ending),
  );
  return paths.map((path) => ({ path, text: readFileSync(new URL(path, url), "utf8") }));
}

const DOCUMENTED_EXPORT =
  /\/\*\*((?:(?!\*\/)[^])*)\*\/\s*(?:export (?:const|function) |const \w+ = custom\(")(\w+)/g;

/** The description that an editor shows for each public function, without its example. */
const comments = filesIn("../../src/functions/", ".ts").flatMap(({ path, text }) =>
  Array.from(text.matchAll(DOCUMENTED_EXPORT), ([, comment, name]) => ({
    family: path.split(/[/\\.]/)[0],
    name,
    comment: comment
      .split("@example")[0]
      .replace(/(\s*\n\s*\*?)+\s*/g, " ")
      .trim(),
  })).filter(({ family, name }) => name in functions && family in FAMILIES),
);

/** Of a function's overloads, the last speaks for it. */
const described = [...new Map(comments.map((one) => [one.name, one])).values()];

/** PySpark has these names, and Spark's SQL has not. */
const DSL_ONLY = ["bitwise_not", "negate"];

const callableFromSql = [...definedNames(), ...NAMESPACE_FUNCTIONS.keys()].filter(
  (name) => !name.startsWith("$") && !DSL_ONLY.includes(name),
);
const codeList = (names: string[]) =>
  names
    .toSorted()
    .map((name) => `\`${name}\``)
    .join(", ");

function familySection([family, title]: [string, string]) {
  const rows = described
    .filter((one) => one.family === family)
    .toSorted((a, b) => (a.name < b.name ? -1 : 1))
    .map(({ name, comment }) => `| \`${name}\` | ${comment.replaceAll("|", "\\|")} |`);
  return [`## ${title}`, "", "| Function | What it gives |", "| --- | --- |", ...rows].join("\n");
}

function addedIn(release: string) {
  return `- Spark ${release}: ${codeList(callableFromSql.filter((name) => findDefinition(name)?.since === release))}`;
}

const releases = new Set(callableFromSql.flatMap((name) => findDefinition(name)?.since ?? []));

test("every public function has one comment for editors to show", () => {
  expect(described.map(({ name }) => name).toSorted()).toEqual(Object.keys(functions).toSorted());
});

test("every function has a query with a recorded answer", () => {
  const queries = filesIn("../recorded/queries/", ".sql")
    .map(({ text }) => text.toLowerCase())
    .join("\n");
  const words = new Set(queries.match(/\w+/g));
  const uncovered = callableFromSql.filter((name) =>
    /^\w/.test(name) ? !words.has(name) : !queries.includes(name),
  );
  expect(uncovered).toEqual([]);
});

test("docs/functions.md lists what is defined", async () => {
  const page = [
    "# Functions",
    "Import these from `flintframe`. Each has Spark's name and takes PySpark's arguments in PySpark's order.\n" +
      "Where a column is expected, a string is a column's name: use `lit` for text. This page is generated\n" +
      "from the definitions, by `test/docs/function-list.test.ts`.",
    ...Object.entries(FAMILIES).map(familySection),
    "## In SQL only",
    "Use these in `sql` and `expr`. The operators are also methods of `Column`.",
    codeList(callableFromSql.filter((name) => !(name in functions))),
    "## Not in every version",
    "An older [`sparkVersion`](versions.md) refuses these.",
    [...releases].toSorted().map(addedIn).join("\n"),
    "## On a cluster only",
    "The local engine refuses these. With [Connect](connect.md), call them through `expr` or `call_function`.",
    codeList([...CLUSTER_ONLY].filter((name) => !NAMESPACE_FUNCTIONS.has(name))),
  ];
  await expect(`${page.join("\n\n")}\n`).toMatchFileSnapshot("../../docs/functions.md");
});
