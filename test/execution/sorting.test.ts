import fc from "fast-check";
import { expect, test } from "vitest";
import { col, createDataFrame } from "flintframe";

const awkward = fc.constantFrom(0, -0, NaN, Infinity, -Infinity, 5e-324, -5e-324, 1, -1);
const KEYS = {
  INT: fc.oneof(fc.integer(), fc.integer({ min: -2, max: 2 })),
  BIGINT: fc.oneof(fc.maxSafeInteger(), fc.integer({ min: -2, max: 2 })),
  INT64: fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
  DOUBLE: fc.oneof(fc.double(), awkward),
  BOOLEAN: fc.boolean(),
  STRING: fc.string({ unit: fc.constantFrom("a", "b", "\uffff", "😀"), maxLength: 3 }),
};

/** Spark's order for values that are not null. */
function rising(a, b) {
  if (typeof a === "string") return Buffer.compare(Buffer.from(a), Buffer.from(b));
  if (Number.isNaN(a) || Number.isNaN(b)) return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
  return Number(a > b) - Number(a < b);
}

const DIRECTIONS = {
  asc_nulls_first: { sign: 1, nulls: -1 },
  asc_nulls_last: { sign: 1, nulls: 1 },
  desc_nulls_first: { sign: -1, nulls: -1 },
  desc_nulls_last: { sign: -1, nulls: 1 },
};

test.each(Object.keys(KEYS))(
  "a sort by %s is in Spark's order, and keeps ties as they were",
  (type) => {
    const row = fc.record({ group: fc.nat(2), key: fc.option(KEYS[type]) });
    const direction = fc.constantFrom(...Object.keys(DIRECTIONS));
    const property = fc.property(fc.array(row, { size: "medium" }), direction, (given, method) => {
      const { sign, nulls } = DIRECTIONS[method];
      const byKey = (a, b) =>
        a === null || b === null ?
          nulls * (Number(a === null) - Number(b === null))
        : sign * rising(a, b);
      const rows = given.map((one, id) => ({ id, ...one }));
      const sorted = createDataFrame(rows, `id INT, group INT, key ${type}`)
        .orderBy("group", col("key")[method]())
        .collectSync();
      const expected = rows.toSorted((a, b) => a.group - b.group || byKey(a.key, b.key));
      expect(sorted.map(({ id }) => id)).toEqual(expected.map(({ id }) => id));
    });
    fc.assert(property, { seed: 1 });
  },
);

test.each(Object.keys(KEYS))("the top rows by %s are the first of the whole sort", (type) => {
  const rows = fc.array(fc.option(KEYS[type]), { minLength: 100, maxLength: 300 });
  const direction = fc.constantFrom(...Object.keys(DIRECTIONS));
  const property = fc.property(rows, direction, fc.nat(6), (keys, method, count) => {
    const frame = createDataFrame(
      keys.map((key, id) => ({ id, key })),
      `id INT, key ${type}`,
    );
    const sorted = frame.orderBy(col("key")[method]());
    expect(sorted.limit(count).collectSync()).toEqual(sorted.collectSync().slice(0, count));
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});
