import fc from "fast-check";
import { describe, expect, expectTypeOf, test } from "vitest";
import * as F from "flintframe";

const { col, createDataFrame, Decimal, lit } = F;

const numbers = createDataFrame(
  [{ n: -7, x: 2.5, big: 2n ** 62n, price: "19.95", name: "ff" }],
  "n INT NOT NULL, x DOUBLE, big INT64 NOT NULL, price DECIMAL(4,2) NOT NULL, name STRING NOT NULL",
);

describe("the DSL forms", () => {
  test("keep the kind of number that they are given", () => {
    const [row] = numbers
      .select(
        F.abs("n").as("size"),
        F.round("x").as("rounded"),
        F.bround("price", 1).as("even"),
        F.ceil("big").as("whole"),
        F.shiftright("big", 1).as("half"),
        F.greatest("n", "x").as("most"),
      )
      .collectSync();
    expect({ ...row, even: String(row.even) }).toEqual({
      size: 7,
      rounded: 3,
      even: "20.0",
      whole: 2n ** 62n,
      half: 2n ** 61n,
      most: 2.5,
    });
    expectTypeOf(row).toEqualTypeOf<{
      size: number;
      rounded: number | null;
      even: F.Decimal;
      whole: bigint;
      half: bigint;
      most: number;
    }>();
  });

  test("admit null where a value has no answer", () => {
    const [row] = numbers
      .select(F.ln("n").as("log"), F.pmod("n", 3).as("rest"), F.floor("x", 1).as("low"))
      .collectSync();
    expect(row).toEqual({ log: null, rest: 2, low: expect.any(Decimal) });
    expectTypeOf(row).toEqualTypeOf<{
      log: number | null;
      rest: number | null;
      low: F.Decimal | null;
    }>();
  });

  test("name columns as PySpark does", () => {
    const named = numbers.select(F.log("x"), F.log(2, "x"), F.pow("x", 2), F.typeof("x"));
    expect(named.columns).toEqual(["ln(x)", "LOG(2, x)", "POWER(x, 2)", "typeof(x)"]);
  });

  test("take a message as text", () => {
    const checked = numbers.select(F.assert_true(col("n").gt(0), "n is negative"));
    expect(() => checked.collectSync()).toThrow("[USER_RAISED_EXCEPTION] n is negative");
  });

  test("refuse a string where a number is needed", () => {
    // @ts-expect-error sqrt needs a number, but column 'name' is a string
    expect(() => numbers.select(F.sqrt("name")).collectSync()).toThrow("CAST_INVALID_INPUT");
  });
});

describe("random columns", () => {
  const rows = createDataFrame([{ id: 1 }, { id: 2 }, { id: 3 }]);

  test("start again at each run", () => {
    const drawn = rows.select(
      F.rand().as("r"),
      F.uuid().as("u"),
      F.randstr(4).as("s"),
      F.monotonically_increasing_id().as("i"),
    );
    expect(drawn.collectSync()).toEqual(drawn.collectSync());
    expect(new Set(drawn.collectSync().map(({ u }) => u)).size).toBe(3);
  });

  test("draw alike only where they are the same column", () => {
    const shared = F.rand();
    const [row] = rows.select(shared.as("a"), shared.as("b"), F.rand().as("c")).collectSync();
    expect(row.a).toBe(row.b);
    expect(row.a).not.toBe(row.c);
  });
});

describe("laws", () => {
  const SEEDED = { seed: 5, numRuns: 20 };
  const many = <T>(value: fc.Arbitrary<T>): fc.Arbitrary<{ v: T }[]> =>
    fc.array(fc.record({ v: value }), { minLength: 20, maxLength: 50 });
  const longs = many(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n));

  test("conv reads back what hex writes", () => {
    const readsBack = fc.property(longs, (rows) => {
      const back = F.conv(F.hex("v"), 16, -10).cast("int64").as("v");
      expect(createDataFrame(rows, "v INT64").select(back).collectSync()).toEqual(rows);
    });
    fc.assert(readsBack, SEEDED);
  });

  test("unhex reads back what hex writes", () => {
    const readsBack = fc.property(many(fc.uint8Array()), (rows) => {
      const back = F.unhex(F.hex("v")).as("v");
      expect(createDataFrame(rows, "v BINARY").select(back).collectSync()).toEqual(rows);
    });
    fc.assert(readsBack, SEEDED);
  });

  test("a long and its complement have 64 bits set between them", () => {
    const addsUp = fc.property(longs, (rows) => {
      const bits = F.bit_count("v").plus(F.bit_count(F.bitwise_not("v")));
      const others = createDataFrame(rows, "v INT64").filter(bits.notEqual(lit(64)));
      expect(others.collectSync()).toEqual([]);
    });
    fc.assert(addsUp, SEEDED);
  });

  test("a float reads back from its text", () => {
    const readsBack = fc.property(many(fc.float()), (rows) => {
      const back = col("v").cast("string").cast("float").as("v");
      expect(createDataFrame(rows, "v FLOAT").select(back).collectSync()).toEqual(rows);
    });
    fc.assert(readsBack, SEEDED);
  });

  test("a double rounds as the decimal that it prints as", () => {
    const thousandths = fc.integer().map((whole) => whole / 1000);
    const agrees = fc.property(many(thousandths), (rows) => {
      const exact = F.round(col("v").cast("decimal(20,3)"), 2).cast("double");
      const others = createDataFrame(rows, "v DOUBLE").filter(F.round("v", 2).notEqual(exact));
      expect(others.collectSync()).toEqual([]);
    });
    fc.assert(agrees, SEEDED);
  });
});
