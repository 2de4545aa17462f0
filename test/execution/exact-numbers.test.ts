// Longs and decimals are numbers while that is exact and bigints beyond. A model in bigints checks both.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { createSession, Decimal, expr } from "flintframe";
import { failure, load } from "../support.js";
import { oneOf, seeded, type Below } from "./seeded-columns.js";

const lenient = createSession({ config: { "spark.sql.ansi.enabled": false } });

const SIZES = [
  [5, 2],
  [15, 2],
  [16, 0],
  [18, 6],
  [20, 17],
  [38, 10],
];

const ten = (exponent: number) => 10n ** BigInt(exponent);
const sizeOf = (value: bigint) => (value < 0n ? -value : value);

/** Near 2^53, near its square root, near a tie of rounding, or at the end of the type. */
function digits(below: Below, precision: number): bigint {
  const near = oneOf(below, [2n, 50n, 94_906_265n, 2n ** 52n, 2n ** 53n, ten(precision) - 3n]);
  const value = below(4) === 0 ? BigInt(below(2e9)) : near + BigInt(below(5) - 2);
  return (value % ten(precision)) * oneOf(below, [1n, -1n]);
}

function halfUp(a: bigint, b: bigint): bigint {
  const size = (2n * sizeOf(a) + sizeOf(b)) / (2n * sizeOf(b));
  return a < 0n === b < 0n ? size : -size;
}

/** The exact result as a fraction, from operands over one denominator. */
const OPERATORS: Record<string, (a: bigint, b: bigint, unit: bigint) => [bigint, bigint]> = {
  "a + b": (a, b, unit) => [a + b, unit],
  "a - b": (a, b, unit) => [a - b, unit],
  "a * b": (a, b, unit) => [a * b, unit * unit],
  "a / b": (a, b) => [a, b],
  "a % b": (a, b, unit) => (b === 0n ? [0n, 0n] : [a % b, unit]),
  "CAST(a AS DECIMAL(30, 8))": (a, _, unit) => [a, unit],
  "CAST(a AS DECIMAL(15, 1))": (a, _, unit) => [a, unit],
  "round(a, 1)": (a, _, unit) => [a, unit],
};

test.each(Object.keys(OPERATORS))("%s on decimals is exact, or null where it overflows", (text) => {
  const below = seeded(text.length);
  for (const [left, right] of SIZES.flatMap((one) => SIZES.map((other) => [one, other]))) {
    const pairs = Array.from({ length: 60 }, () => [
      digits(below, left[0]),
      digits(below, right[0]),
    ]);
    const result = lenient
      .createDataFrame(
        pairs.map(([a, b]) => ({
          a: Decimal.fromUnscaled(a, left[1]),
          b: Decimal.fromUnscaled(b, right[1]),
        })),
        `a DECIMAL(${left}), b DECIMAL(${right})`,
      )
      .selectExpr(`${text} AS r`);
    const type = result.dtypes[0][1];
    const [precision, scale] = Array.from(type.matchAll(/\d+/g), Number);
    const expected = pairs.map(([a, b]) => {
      const [top, bottom] = OPERATORS[text](
        a * ten(right[1]),
        b * ten(left[1]),
        ten(left[1] + right[1]),
      );
      const unscaled = bottom === 0n ? null : halfUp(top * ten(scale), bottom);
      const fits = unscaled !== null && sizeOf(unscaled) < ten(precision);
      return { r: fits ? Decimal.fromUnscaled(unscaled, scale) : null, hasOneForm: true };
    });
    const readAgain = `r <=> CAST(CAST(r AS STRING) AS ${type}) AS hasOneForm`;
    expect(result.selectExpr("r", readAgain).collectSync(), `${left} and ${right}`).toEqual(
      expected,
    );
  }
});

test.each(SIZES)("sums and doubles of DECIMAL(%i, %i) lose no digit", (precision, scale) => {
  const below = seeded(precision);
  // The largest would overflow the sum's type.
  const values = Array.from({ length: 5000 }, () => digits(below, Math.min(precision, 30)));
  const exactAsDoubles = values.filter((value) => sizeOf(value) < 2n ** 53n);
  for (const all of [values, exactAsDoubles, exactAsDoubles.map(sizeOf)]) {
    const rows = all.map((value, i) => ({ g: i % 3, a: Decimal.fromUnscaled(value, scale) }));
    const frame = load(rows, `g INT, a DECIMAL(${precision}, ${scale})`);
    const totalOf = (g: number) =>
      all.reduce((sum, value, i) => (i % 3 === g ? sum + value : sum), 0n);
    expect(frame.groupBy("g").agg(expr("sum(a) AS total")).collectSync()).toEqual(
      [0, 1, 2].map((g) => ({ g, total: Decimal.fromUnscaled(totalOf(g), scale) })),
    );
    expect(frame.selectExpr("CAST(a AS DOUBLE) AS d").collectSync()).toEqual(
      rows.map(({ a }) => ({ d: Number(a.toString()) })),
    );
  }
});

describe.each([
  ["INT", 32],
  ["INT64", 64],
])("%s", (type, bits) => {
  const MODELS = {
    "+": (a, b) => a + b,
    "-": (a, b) => a - b,
    "*": (a, b) => a * b,
    "%": (a, b) => (b === 0n ? null : a % b),
  };

  test.each(Object.keys(MODELS))("%s wraps with ANSI off, and gives no -0", (operator) => {
    const below = seeded(bits);
    const near = [0n, 46_341n, 94_906_265n, 2n ** 31n, 2n ** 53n, 2n ** 63n];
    const operand = () =>
      BigInt.asIntN(bits, oneOf(below, near) * oneOf(below, [1n, -1n]) + BigInt(below(5) - 2));
    const rows = Array.from({ length: 3000 }, () => ({ a: operand(), b: operand() }));
    const found = lenient
      .createDataFrame(rows, `a ${type}, b ${type}`)
      .selectExpr(`CAST(a ${operator} b AS INT64) AS r`, `CAST(a ${operator} b AS DOUBLE) AS d`);
    const expected = rows.map(({ a, b }) => {
      const exact = MODELS[operator](a, b);
      const r = exact === null ? null : BigInt.asIntN(bits, exact);
      return { r, d: r === null ? null : Number(r) };
    });
    expect(found.collectSync()).toEqual(expected);
  });
});

test("an overflow in a long loop names its operands", () => {
  const doubled = createSession().range(5000).selectExpr("CAST(id AS INT) * 500000 AS n");
  expect(failure(() => doubled.collectSync()).message).toContain(
    "4295 * 500000 is out of the range",
  );
});

test("a decimal equals itself, from whatever source it comes", async () => {
  const folder = mkdtempSync(join(tmpdir(), "flintframe-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const spark = createSession();
  const schema = "a DECIMAL(9, 2), b DECIMAL(18, 2), c DECIMAL(30, 2)";
  const rows = [0n, -150n, 2n ** 53n - 1n, 2n ** 53n + 1n].map((unscaled) => {
    const wide = Decimal.fromUnscaled(unscaled, 2);
    return { a: Decimal.fromUnscaled(unscaled % 1000n, 2), b: wide, c: wide };
  });
  const frame = spark.createDataFrame(rows, schema);
  const copies: unknown[] = [await spark.fromArrow(await frame.toArrow())];
  for (const format of ["parquet", "json", "csv"] as const) {
    await frame.write[format](join(folder, format));
    copies.push(await spark.read.schema(schema)[format](join(folder, format)));
  }
  for (const copy of copies) expect(frame.intersect(copy as never).collectSync()).toEqual(rows);
  expect(await frame.filter("c IN (-1.50, 90071992547409.93)").count()).toBe(2);
});
