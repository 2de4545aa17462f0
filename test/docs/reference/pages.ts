// Lays the public API out as the pages of docs/reference.

import { relative } from "node:path";
import type ts from "typescript";
import { ROOT } from "../../types/compilers.js";
import { publicApi, type ApiItem } from "../public-api.js";
import { signatureWriter } from "./signatures.js";
import { ADDED_IN, ON_A_CLUSTER_ONLY, SQL_ONLY } from "./sql-names.js";

/** Each page, and the source files of the exports that it holds. The first that fits takes an export. */
const CLASSES: [file: string, title: string, sources: RegExp][] = [
  ["session", "Sessions", /^src\/api\/.*(session|catalog)|(versions|requests)\.ts/],
  ["reading-and-writing", "Reading and writing", /^src\/api\/.*(reader|writer|io-arguments)/],
  ["data-types", "Data types and schemas", /^src\/(api\/(data-types|schema-for)|data\/schema)/],
  ["data-frame", "DataFrame and GroupedData", /^src\/api\//],
  ["column", "Column and Window", /^src\/column\//],
  ["values", "Decimal and Interval", /^src\/data\/values\//],
  ["errors", "Errors and warnings", /^src\/common\//],
  ["types", "Types for the compiler", /^types\//],
  ["testing", "flintframe/testing", /^src\/testing\//],
  ["connect", "flintframe/connect", /^src\/connect\//],
];

const FAMILIES = Object.entries({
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
  misc: "Other functions",
}).map(([family, title]): (typeof CLASSES)[number] => [
  `functions-${family}`,
  title,
  new RegExp(`^src/functions/${family === "udf" ? "(udf|kit)" : family}\\b`),
]);

const sourceOf = ({ symbol }: ApiItem) =>
  relative(ROOT, symbol.declarations![0].getSourceFile().fileName).replaceAll("\\", "/");

const fenced = (language: string, code: string) => `\`\`\`${language}\n${code.trim()}\n\`\`\``;
const anchorOf = (path: string) => path.toLowerCase().replace(/[^\w-]/g, "");
const codeList = (names: Iterable<string>) =>
  Array.from(names, (name) => `\`${name}\``)
    .sort()
    .join(", ");

const INTRODUCTION = `# Reference

These pages are generated from the comments that your editor shows, and the tests compile and run every example. In an
example, a comment after a statement is its result. The result of a frame is its rows.

A signature leaves out the types that only check a call against the frame's columns.

A function has Spark's name, and takes PySpark's arguments in PySpark's order. Its signature shows the kind of value
that each argument holds: \`repeat(string, number)\` takes a column of strings and a column of numbers. A JS string
there is a column's name, so write \`lit("a")\` for text. Only where the signature says \`text\` or \`literal\` is a JS
string taken as it stands. A result is also null where an argument is, unless the description says otherwise.`;

/** The text of each page, by the name of its file. */
export function referencePages(program: ts.Program): Map<string, string> {
  const items = publicApi(program);
  const exported = items.filter(({ path, name }) => path === name);
  const signaturesOf = signatureWriter(
    program.getTypeChecker(),
    new Set(exported.map(({ name }) => name)),
  );

  function entry(item: ApiItem, level: string): string[] {
    const further = items.filter(({ path }) => path.startsWith(`${item.path}, overload`)).slice(1);
    const constructors = items.filter(({ path }) => path === `${item.path}.constructor`);
    const signatures = signaturesOf(item.name, item.symbol);
    const comments = [item, ...further, ...constructors].flatMap(({ description, examples }) => [
      description,
      ...examples.map((code) => fenced("ts", code)),
    ]);
    const shown = signatures.map((line) => `\`${line}\``).join("\\\n");
    return [`${level} ${item.path}`, shown, ...new Set(comments)].filter(Boolean);
  }

  const membersOf = ({ path }: ApiItem) =>
    items
      .filter(
        (one) => one.path.startsWith(`${path}.`) && !/, overload|\.constructor$/.test(one.path),
      )
      .sort(byPath);

  const byPath = (a: ApiItem, b: ApiItem) => (a.path.toLowerCase() < b.path.toLowerCase() ? -1 : 1);

  const sections = [...CLASSES, ...FAMILIES];
  const fileOf = (item: ApiItem) =>
    sections.find(([, , sources]) => sources.test(sourceOf(item)))?.[0];
  const exportsIn = (file: string) => exported.filter((one) => fileOf(one) === file).sort(byPath);

  function page([file, title]: (typeof CLASSES)[number]): [string, string[]] {
    const body = exportsIn(file).flatMap((one) => [
      ...entry(one, "##"),
      ...membersOf(one).flatMap((member) => entry(member, "###")),
    ]);
    return [`${file}.md`, [`# ${title}`, "Part of the [reference](README.md).", ...body]];
  }

  const contents = ([file, title]: (typeof CLASSES)[number]) => [
    `### [${title}](${file}.md)`,
    exportsIn(file)
      .map(({ path }) => `[\`${path}\`](${file}.md#${anchorOf(path)})`)
      .join(", "),
  ];

  const index = [
    INTRODUCTION,
    "## Classes and types",
    ...CLASSES.flatMap(contents),
    "## Functions",
    ...FAMILIES.flatMap(contents),
    "### In SQL only",
    "Use these in `sql` and `expr`. The operators are also methods of `Column`.",
    codeList(SQL_ONLY),
    "### Not in every version",
    "An older [`sparkVersion`](../versions.md) refuses these.",
    ADDED_IN.map(([release, names]) => `- Spark ${release}: ${codeList(names)}`).join("\n"),
    "### On a cluster only",
    "The local engine refuses these. With [Connect](../connect.md), call them through `expr` or `call_function`.",
    codeList(ON_A_CLUSTER_ONLY),
  ];
  const pages: [string, string[]][] = [["README.md", index], ...sections.map(page)];
  return new Map(pages.map(([file, blocks]) => [file, `${blocks.join("\n\n")}\n`]));
}
