import fc from "fast-check";
import { afterEach, describe, expect, expectTypeOf, test, vi } from "vitest";
import * as F from "flintframe";

const { col, createDataFrame, createSession, Decimal, Interval, lit, sql } = F;

const df = createDataFrame(
  [{ d: "2024-01-31", t: "2024-01-31 10:20:30.5", s: "31/01/2024", p: "dd/MM/yyyy", n: 2 }],
  "d DATE NOT NULL, t TIMESTAMP NOT NULL, s STRING NOT NULL, p STRING NOT NULL, n INT NOT NULL",
);

const failing = (condition: string) => expect.objectContaining({ condition });

afterEach(() => vi.restoreAllMocks());

describe("the DSL", () => {
  test("reads a string as text where PySpark does, and elsewhere as a column's name", () => {
    const rows = df
      .select(
        F.date_format("t", "d MMM").as("formatted"),
        F.to_date("s", "dd/MM/yyyy").as("byText"),
        F.try_to_timestamp("s", "p").as("byColumn"),
        F.date_trunc("hour", "t").as("truncated"),
        F.date_add("d", "n").as("later"),
        F.timestamp_add("month", "n", "t").as("moved"),
        F.timestamp_diff("minute", "d", "t").as("minutes"),
        F.convert_timezone(null, lit("+02:00"), "t").as("converted"),
      )
      .collectSync();
    expect(rows).toEqual([
      {
        formatted: "31 Jan",
        byText: new Date("2024-01-31"),
        byColumn: new Date("2024-01-31"),
        truncated: new Date("2024-01-31T10:00Z"),
        later: new Date("2024-02-02"),
        moved: new Date("2024-03-31T10:20:30.5Z"),
        minutes: 620,
        converted: new Date("2024-01-31T12:20:30.5Z"),
      },
    ]);
    expectTypeOf(rows).toEqualTypeOf<
      {
        formatted: string;
        byText: Date | null;
        byColumn: Date | null;
        truncated: Date | null;
        later: Date;
        moved: Date;
        minutes: number;
        converted: Date;
      }[]
    >();
  });

  test("types text in place of a date as nullable, which it is with ANSI mode off", () => {
    const spark = createSession({ config: { "spark.sql.ansi.enabled": false } });
    const rows = spark
      .createDataFrame([{ s: "soon", d: new Date(0) }])
      .select(F.year("s").as("ofText"), F.year("d").as("ofDate"))
      .collectSync();
    expect(rows).toEqual([{ ofText: null, ofDate: 1970 }]);
    expectTypeOf(rows).toEqualTypeOf<{ ofText: number | null; ofDate: number }[]>();
  });

  test("types an extracted field by its name", () => {
    const rows = df
      .select(F.extract(lit("YEAR"), "t").as("year"), F.date_part(lit("Secs"), "t").as("seconds"))
      .collectSync();
    expect(rows).toEqual([{ year: 2024, seconds: new Decimal("30.500000") }]);
    expectTypeOf(rows).toEqualTypeOf<{ year: number; seconds: F.Decimal }[]>();
    const unknown = df.select(F.extract(lit(String("DOY")), "t").as("field")).collectSync();
    expectTypeOf(unknown).toEqualTypeOf<{ field: number | F.Decimal }[]>();
  });

  test("adds intervals to times, and subtracts times to intervals", () => {
    const rows = df
      .select(
        col("d").plus(F.make_ym_interval(0, 1)).as("next"),
        col("t").minus(col("d")).as("gap"),
      )
      .collectSync();
    const gap = new Interval({ microseconds: 37_230_500_000 });
    expect(rows).toEqual([{ next: new Date("2024-02-29"), gap }]);
    expectTypeOf(rows).toEqualTypeOf<{ next: Date; gap: F.Interval }[]>();
  });

  test("refuses the wrong kind of argument", () => {
    const mismatch = failing("DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE");
    // @ts-expect-error A number is not a date.
    expect(() => df.select(F.year("n"))).toThrow(mismatch);
    // @ts-expect-error unix_date casts no text.
    expect(() => df.select(F.unix_date("s"))).toThrow(mismatch);
    // @ts-expect-error Days are a number.
    expect(() => df.select(F.date_add("d", "d"))).toThrow(mismatch);
  });
});

describe("the current time", () => {
  test("is one instant within a query, and a later one in the next", () => {
    let millis = 0;
    vi.spyOn(Date, "now").mockImplementation(() => (millis += 1000));
    const frame = sql(
      "SELECT first, now() AS second FROM (SELECT DISTINCT current_timestamp AS first FROM range(3))",
    );
    const [[earlier], [later]] = [frame.collectSync(), frame.collectSync()];
    expect(earlier.first).toEqual(earlier.second);
    expect(Number(later.first)).toBeGreaterThan(Number(earlier.first));
  });

  test("gives the date of the session's zone", () => {
    vi.spyOn(Date, "now").mockReturnValue(Date.parse("2024-05-31T23:30Z"));
    const spark = createSession({ config: { "spark.sql.session.timeZone": "Asia/Tokyo" } });
    expect(spark.sql("SELECT current_date AS a, DATE'yesterday' AS b").collectSync()).toEqual([
      { a: new Date("2024-06-01"), b: new Date("2024-05-31") },
    ]);
  });
});

describe("what is refused", () => {
  test("a zone's name that has several meanings", () => {
    expect(() => sql("SELECT to_timestamp('10 IST', 'HH z') AS t").collectSync()).toThrow(
      failing("FLINTFRAME_UNSUPPORTED"),
    );
  });

  test("a sequence too long to build", () => {
    const query = "SELECT sequence(TIMESTAMP'2020', TIMESTAMP'2021', INTERVAL 1 SECOND) AS s";
    expect(() => sql(query).collectSync()).toThrow(failing("FLINTFRAME_LIMIT_EXCEEDED"));
  });
});

describe("laws", () => {
  const seeded = { seed: 5, numRuns: 25 };
  const zones = fc.constantFrom("UTC", "America/St_Johns", "Australia/Lord_Howe", "-11:30");
  const counts = fc.array(fc.bigInt({ min: -(2n ** 61n), max: 2n ** 61n }), { minLength: 20 });

  function holds(law: string): void {
    const property = fc.property(zones, counts, (zone, values) => {
      const broken = createSession({ config: { "spark.sql.session.timeZone": zone } })
        .createDataFrame(values.map((n) => ({ n })))
        .selectExpr("n", "timestamp_micros(n) AS t", "n * INTERVAL 1 MICROSECOND AS i")
        .selectExpr("*", "date(t) AS d")
        .where(`(${law}) IS NOT TRUE`);
      expect(broken.select("n").collectSync()).toEqual([]);
    });
    fc.assert(property, seeded);
  }

  test("the calendar is that of JS dates, as far as those reach", () => {
    const dates = fc.array(fc.date({ noInvalidDate: true }), { minLength: 200 });
    const property = fc.property(dates, (values) => {
      const rows = createDataFrame(values.map((t) => ({ t })))
        .select(F.year("t").as("year"), F.month("t").as("month"), F.day("t").as("day"))
        .collectSync();
      expect(rows).toEqual(
        values.map((t) => ({
          year: t.getUTCFullYear(),
          month: t.getUTCMonth() + 1,
          day: t.getUTCDate(),
        })),
      );
    });
    fc.assert(property, seeded);
  });

  const pattern = "'G yyyy-DDD hh:mm:ss.SSSSSS a XXXXX'";

  test.each([
    `to_timestamp(date_format(t, ${pattern}), ${pattern}) = t`,
    "make_date(year(d), month(d), day(d)) = d",
    "CAST(string(d) AS DATE) = d",
    "CAST(string(i) AS INTERVAL DAY TO SECOND) = i",
    "make_dt_interval(extract(D FROM i), extract(H FROM i), extract(M FROM i), extract(S FROM i)) = i",
    "date_trunc('month', t) <= t AND date(date_trunc('month', t)) = trunc(d, 'month')",
    "weekday(trunc(d, 'week')) = 0 AND weekofyear(trunc(d, 'week')) = weekofyear(d)",
  ])("%s", holds);
});
