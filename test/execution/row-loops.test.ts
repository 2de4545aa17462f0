// A loop runs a batch at a time into buffers that grow, and has its comparisons written into it.

import { expect, test } from "vitest";
import { col, createSession, lit } from "flintframe";
import { load, valuesOf } from "../support.js";
import { columnOf, FAMILIES, seeded } from "./seeded-columns.js";

const LENGTH = 6000;

const FILTERS: Record<string, (id: number) => boolean> = {
  true: () => true,
  "id % 3 = 0": (id) => id % 3 === 0,
  "id < 20 OR id > 4000": (id) => id < 20 || id > 4000,
  "id < 0": () => false,
};

test.each(Object.keys(FAMILIES))("computed %s pass filters and limits unchanged", (name) => {
  const values = columnOf(seeded(name.length), FAMILIES[name], LENGTH, 1000);
  const rows = values.map((value, id) => ({ id, value }));
  const frame = load(rows, `id INT, value ${FAMILIES[name].type}`);
  for (const [condition, passes] of Object.entries(FILTERS)) {
    // The only nulls of some columns come late, when their buffers have grown.
    const computed = frame
      .filter(condition)
      .selectExpr("id", "if(id = 5001, NULL, value) AS value");
    const expected = rows
      .filter(({ id }) => passes(id))
      .map(({ id, value }) => ({ id, value: id === 5001 ? null : value }));
    // A sort makes the loop store its rows, where collecting alone would not.
    expect(computed.orderBy("id").collectSync()).toEqual(expected);
    expect(computed.limit(1500).orderBy("id").collectSync()).toEqual(expected.slice(0, 1500));
  }
});

test("each of several limits counts on from batch to batch", () => {
  const limited = createSession().range(1e12).limit(5000).filter("id % 2 = 1").limit(2400);
  expect(limited.filter("id > 4790").collectSync()).toEqual(
    [4791, 4793, 4795, 4797, 4799].map((id) => ({ id })),
  );
});

/** Values in Spark's order. Those of one list are equal. */
const RISING = {
  DOUBLE: [[-Infinity], [-1], [-0, 0], [5e-324], [Infinity], [NaN]],
  STRING: [[""], ["a"], ["ab"], ["\ud7ff"], ["\ue000"], ["\uffff"], ["😀"], ["😀a"]],
};

const RELATIONS = {
  eq: (a, b) => a === b,
  lt: (a, b) => a < b,
  leq: (a, b) => a <= b,
  gt: (a, b) => a > b,
  geq: (a, b) => a >= b,
};

test.each(Object.keys(RISING))("%s compares in Spark's order with a constant", (type) => {
  const ranked = RISING[type].flatMap((equal, rank) => equal.map((value) => ({ value, rank })));
  const frame = load(ranked, `value ${type}, rank INT`);
  for (const { value, rank } of ranked) {
    const bound = lit(value).cast(type);
    for (const [method, holds] of Object.entries(RELATIONS)) {
      expect(valuesOf(frame, col("value")[method](bound))).toEqual(
        ranked.map((row) => holds(row.rank, rank)),
      );
      expect(valuesOf(frame, bound[method](col("value")))).toEqual(
        ranked.map((row) => holds(rank, row.rank)),
      );
    }
  }
});

test.each([1, 6, 7])("IN finds each of %i constants, and is null beside a null", (count) => {
  const frame = createSession().range(9).selectExpr("id", "CAST(id AS STRING) AS text");
  const sought = Array.from({ length: count }, (_, i) => i);
  const found = (otherwise) => Array.from({ length: 9 }, (_, id) => id < count || otherwise);
  expect(valuesOf(frame, col("id").isin(sought))).toEqual(found(false));
  expect(valuesOf(frame, col("text").isin([...sought.map(String), null]))).toEqual(found(null));
});
