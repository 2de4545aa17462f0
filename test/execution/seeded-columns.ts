// Seeded columns of awkward values, long enough to fill several of the kernels' batches.

import { Decimal } from "flintframe";

export type Below = (bound: number) => number;

export function seeded(seed: number): Below {
  let state = seed + 1;
  return (bound) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % bound;
  };
}

export function oneOf<Value>(below: Below, values: readonly Value[]): Value {
  return values[below(values.length)];
}

const SAFE = 2n ** 53n;

interface Family {
  readonly type: string;
  /** One of about `variety` different values. */
  value(below: Below, variety: number): unknown;
}

/** Each is stored or hashed in another way. */
export const FAMILIES: Record<string, Family> = {
  "close ints": { type: "INT", value: (below, variety) => below(variety) - 3 },
  "scattered ints": { type: "INT", value: (below, variety) => (below(variety) * 715_827_883) | 0 },
  "the ends of int": {
    type: "INT",
    value: (below, variety) => oneOf(below, [2 ** 31 - 1 - below(variety), below(3) - 2 ** 31]),
  },
  "small longs": { type: "INT64", value: (below, variety) => BigInt(below(variety)) },
  "longs up to 2^53": {
    type: "INT64",
    value: (below, variety) => BigInt(below(variety)) * oneOf(below, [1n, 2n ** 32n]),
  },
  "longs around 2^53": {
    type: "INT64",
    value: (below, variety) => oneOf(below, [0n, SAFE - 2n, -SAFE]) + BigInt(below(variety)),
  },
  "short decimals": {
    type: "DECIMAL(25, 2)",
    value: (below, variety) => Decimal.fromUnscaled(BigInt(below(variety) - 3), 2),
  },
  "decimals around 2^53": {
    type: "DECIMAL(25, 2)",
    value: (below, variety) =>
      Decimal.fromUnscaled(oneOf(below, [0n, SAFE - 2n, -SAFE]) + BigInt(below(variety)), 2),
  },
  doubles: {
    type: "DOUBLE",
    value: (below, variety) =>
      below(4) === 0 ? oneOf(below, [0, -0, NaN, Infinity, -Infinity]) : below(variety) / 7,
  },
  booleans: { type: "BOOLEAN", value: (below) => below(2) === 0 },
  strings: { type: "STRING", value: (below, variety) => "é".repeat(below(2)) + below(variety) },
  arrays: { type: "ARRAY<INT>", value: (below, variety) => [below(variety), null] },
};

/** Text that two values of one type share exactly where Spark groups them together. */
export function keyText(value: unknown): string {
  return value === null ? "null" : `=${String(value)}`;
}

/** Half the columns have no null at all, since the kernels take another way for those. */
export function columnOf(below: Below, family: Family, length: number, variety: number): unknown[] {
  const hasNulls = below(2) === 0;
  return Array.from({ length }, () =>
    hasNulls && below(9) === 0 ? null : family.value(below, variety),
  );
}
