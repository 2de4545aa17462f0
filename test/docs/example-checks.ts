// The three kinds of result that an example can state.

import { format } from "node:util";
import { expect, vi } from "vitest";
import { DataFrame, Decimal, Interval, SparkError } from "flintframe";

type Expression = () => Promise<unknown>;

async function resultOf(expression: Expression): Promise<unknown> {
  const value = await expression();
  return value instanceof DataFrame ? value.collect() : value;
}

const CUT_SHORT = /(-?\d+\.\d+)…|"([^"]*)…"/g;

function startingWith(type: "number" | "string", start: string) {
  return expect.toSatisfy(
    (value) => typeof value === type && String(value).startsWith(start),
    `${start}…`,
  );
}

export async function gives(expression: Expression, stated: string) {
  const value = stated.replace(CUT_SHORT, (_, digits, text) =>
    digits ? `startingWith("number", "${digits}")` : `startingWith("string", "${text}")`,
  );
  const scope = { Decimal, Interval, startingWith };
  const evaluate = new Function(...Object.keys(scope), `return (${value}\n);`);
  expect(await resultOf(expression)).toStrictEqual(evaluate(...Object.values(scope)));
}

export async function throws(expression: Expression, condition: string) {
  const result = resultOf(expression);
  await expect(result).rejects.toBeInstanceOf(SparkError);
  await expect(result).rejects.toHaveProperty("condition", condition);
}

export async function prints(expression: Expression, stated: string) {
  const lines: string[] = [];
  const log = vi.spyOn(console, "log").mockImplementation((...args) => lines.push(format(...args)));
  await expression().finally(() => log.mockRestore());
  expect(lines.join("\n").replace(/ +$/gm, "").trimEnd()).toBe(stated);
}
