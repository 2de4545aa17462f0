import { describe, expect, test } from "vitest";
import { Decimal, Interval } from "flintframe";
import { failure } from "../support.js";

describe("Decimal", () => {
  const price = new Decimal("1.50");

  test("compares by value", () => {
    const others = ["1.499", "1.5", "2"].map((digits) => new Decimal(digits));
    expect(others.map((other) => price.compareTo(other))).toEqual([1, 0, -1]);
    expect(others.map((other) => price.equals(other))).toEqual([false, true, false]);
  });

  test.each([1.5, "1.50", null, undefined])("refuses to compare with %s", (other) => {
    expect(failure(() => price.compareTo(other as never)).message).toContain("another Decimal");
    expect(failure(() => price.equals(other as never)).message).toContain("another Decimal");
  });

  test("is built from its digits and a whole scale", () => {
    expect(Decimal.fromUnscaled(150n, 2)).toEqual(price);
    expect(String(Decimal.fromUnscaled(15n, -2))).toBe("1500");
    expect(failure(() => Decimal.fromUnscaled(1.5 as never, 2)).message).toContain("a bigint");
    expect(failure(() => Decimal.fromUnscaled(15n, 0.5)).message).toContain("a whole number");
  });
});

describe("Interval", () => {
  test("takes 0 for a part that is left out", () => {
    expect({ ...new Interval({ days: 2 }) }).toEqual({ months: 0, days: 2, microseconds: 0n });
  });

  test.each([[new Date(5)], [new Map([["days", 1]])], [[]], [null], [3]])(
    "refuses %s in place of its parts",
    (parts) => {
      expect(failure(() => new Interval(parts as never)).message).toContain("an object such as");
    },
  );
});
