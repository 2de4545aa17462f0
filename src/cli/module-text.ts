// The module that `flintframe types` writes. The same tables always give the same text.

import { compareStrings } from "../data/values/text.js";
import type { ReadableTable } from "./shapes.js";
import { commentLines, stringText, TypeWriter } from "./type-text.js";

export const HEADER = "// Written by `flintframe types`. Do not edit it: run the command again.";

/** `--check` compares text, so a formatter must leave the module as it is. */
const KEEP_LAYOUT = "// prettier-ignore";

/** "order_items" is "OrderItems". */
function pascalCase(parts: readonly string[]): string {
  const words = parts.flatMap((part) => part.match(/[\p{L}\p{Nd}]+/gu) ?? []);
  const name = words
    .map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word))
    .map((word) => word[0].toUpperCase() + word.slice(1))
    .join("")
    .replace(/\P{ID_Continue}/gu, "");
  return /^\p{ID_Start}/u.test(name) ? name : `Table${name}`;
}

/** Tables that share a last name take their database's or folder's too, and after that a number. */
function namesOf(tables: readonly ReadableTable[]): string[] {
  const short = tables.map(({ parts }) => pascalCase(parts.slice(-1)));
  const taken = new Set<string>();
  return tables.map(({ parts }, i) => {
    const isShared = short.indexOf(short[i]) !== short.lastIndexOf(short[i]);
    const wanted = isShared ? pascalCase(parts) : short[i];
    let name = wanted;
    for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${wanted}${number}`;
    taken.add(name.toLowerCase());
    return name;
  });
}

function tableText(table: ReadableTable, name: string, writer: TypeWriter): string {
  const what = `the ${table.origin === "table" ? "table" : "Parquet data"} ${stringText(table.name)}`;
  return [
    ...commentLines([`The schema of ${what}.`, ...table.leftOut].join("\n")),
    KEEP_LAYOUT,
    `export const ${name[0].toLowerCase()}${name.slice(1)}Schema = ${writer.schema(table.fields)};`,
    "",
    ...commentLines(`A row of ${what}.`),
    KEEP_LAYOUT,
    `export type ${name}Row = ${writer.row(table.fields)};`,
  ].join("\n");
}

export function moduleText(
  given: readonly ReadableTable[],
  { readsBigint }: { readsBigint: boolean },
): string {
  const tables = given.toSorted((a, b) => compareStrings(a.name, b.name));
  const writer = new TypeWriter(readsBigint);
  const texts = namesOf(tables).map((name, i) => tableText(tables[i], name, writer));
  const imported = [...writer.imports].sort().map((name) => `  ${name},`);
  const imports = [KEEP_LAYOUT, "import {", ...imported, '} from "flintframe";'].join("\n");
  return `${[HEADER, imports, ...texts].join("\n\n")}\n`;
}
