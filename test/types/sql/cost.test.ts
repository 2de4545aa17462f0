// The compiler's work is counted in type instantiations, which do not depend on the machine.

import { expect, test } from "vitest";
import { Chance } from "../../spark/random/chance.js";
import { checkerOf } from "../compilers.js";
import { scratchFolder } from "../scratch.js";

const HEAD = `
  import "flintframe/typed-sql";
  import type { DataFrame } from "flintframe";
  declare const df: DataFrame<{
    id: number; qty: number | null; name: string; day: Date; xs: number[]; m: Map<string, number>;
  }>;`;

const TYPICAL = [
  (i) => `qty * ${i} + id`,
  (i) => `coalesce(qty, ${i})`,
  (i) => `CASE WHEN qty > ${i} THEN 'many' ELSE upper(name) END`,
  (i) => `id BETWEEN 1 AND ${i} AND name LIKE 'a%'`,
  (i) => `CAST(id + ${i} AS STRING) || name`,
  (i) => `date_add(day, ${i})`,
  (i) => `filter(xs, x -> x > ${i})`,
  (i) => `transform(xs, (x, i) -> x * i + ${i})`,
  (i) => `map_filter(m, (k, v) -> v > ${i} AND k IN ('a', 'b'))`,
  (i) => `aggregate(xs, ${i}, (sum, x) -> sum + x)`,
];

const scratch = scratchFolder();

function compiled(name: string, texts: string[], claim = "") {
  const calls = texts.map(
    (text) => `df.selectExpr(${JSON.stringify(`${text} AS r`)}).collectSync()[0].r ${claim};`,
  );
  const file = scratch.write(`${name}.mts`, [HEAD, ...calls].join("\n"));
  const { check, instantiations } = checkerOf([file]);
  return { errors: check(file).map(({ text }) => text), instantiations: instantiations() };
}

test("50 typical expressions cost TypeScript 5.9 about 200,000 instantiations", () => {
  const texts = Array.from({ length: 50 }, (_, i) => TYPICAL[i % TYPICAL.length](i));
  const { errors, instantiations } = compiled("typical", texts, "satisfies {} | null");
  expect(errors).toEqual([]);
  expect(Math.abs(instantiations / 200_000 - 1), `${instantiations}`).toBeLessThan(0.1);
});

const nested = (open: string, inner: string, close: string, depth: number) =>
  `${open.repeat(depth)}${inner}${close.repeat(depth)}`;

test("text up to the limits is read, with no depth limit reached", () => {
  const texts = [
    `1${"+1".repeat(148)}`,
    `coalesce(1${",1".repeat(145)})`,
    `id IN (1${",1".repeat(145)})`,
    `CASE ${"WHEN id=1 THEN 1 ".repeat(46)}END`,
    `'${"a".repeat(790)}'`,
    `id${" ".repeat(790)}`,
    nested("(", "id", ")", 23),
    nested("abs(", "id", ")", 23),
    nested("array(", "id", ")", 23),
    nested("struct(", "id", ")", 23),
    nested("transform(xs,x->", "x", ")", 11),
    `coalesce(${nested("array(", "id", ")", 22)},${nested("array(", "1.5", ")", 22)})`,
  ];
  expect(compiled("long", texts, "satisfies {} | null").errors).toEqual([]);
});

test("text past them, or any heap of tokens, is at worst a wrong name", () => {
  const tokens = [
    "(",
    ")",
    "[",
    ",",
    "id",
    "xs",
    "->",
    "CASE",
    "END",
    "NOT",
    "-",
    ".",
    "'",
    "AS",
    "1",
  ];
  const chance = new Chance(1);
  const heap = () =>
    Array.from({ length: 1 + chance.below(8) }, () => chance.pick(tokens)).join(" ");
  const texts = [
    `1${"+1".repeat(5000)}`,
    "a".repeat(790),
    `xs${".a".repeat(145)}`,
    `xs${"[0]".repeat(95)}`,
    `CAST(id AS ${nested("array<", "int", ">", 90)})`,
    `${"NOT ".repeat(190)}true`,
    nested("(", "id", ")", 140),
    nested("array(", "id", ")", 95),
    nested("transform(", "xs", `,x->${nested("array(", "x", ")", 9)})`, 8),
    ...Array.from({ length: 100 }, heap),
  ];
  const tooMuch = compiled("wild", texts).errors.filter((text) => /TS(2589|2590|2321)/.test(text));
  expect(tooMuch).toEqual([]);
});
