import fc from "fast-check";
import { describe, expect, expectTypeOf, test } from "vitest";
import {
  col,
  createDataFrame,
  Decimal,
  format_number,
  format_string,
  ilike,
  like,
  lit,
  printf,
  regexp,
  regexp_count,
  regexp_extract,
  regexp_extract_all,
  regexp_instr,
  regexp_like,
  regexp_replace,
  regexp_substr,
  rlike,
  split,
  str_to_map,
  to_char,
  to_number,
  to_varchar,
  try_to_number,
} from "flintframe";

const df = createDataFrame(
  [{ s: "a:1,b:22", p: "(\\d+)", x: 1234.5, gone: null }],
  "s STRING NOT NULL, p STRING NOT NULL, x DOUBLE NOT NULL, gone STRING",
);

const textFrame = (s: string) => createDataFrame([{ s }], "s STRING NOT NULL");
const seeded = { seed: 20, numRuns: 200 };

describe("the DSL", () => {
  test("tests a string against a pattern", () => {
    const [row] = df
      .select(
        like("s", lit("a#_%"), lit("#")).as("like"),
        ilike("s", lit("A%")).as("ilike"),
        rlike("s", "p").as("rlike"),
        regexp("s", lit("^b")).as("regexp"),
        regexp_like("gone", "p").as("missing"),
        col("s").like("%22").as("method"),
      )
      .collectSync();
    expect(Object.values(row)).toEqual([false, true, true, false, null, true]);
    expectTypeOf(row.like).toEqualTypeOf<boolean>();
    expectTypeOf(row.missing).toEqualTypeOf<boolean | null>();
  });

  test("takes a pattern as text or as a column's name, as PySpark does", () => {
    const [row] = df
      .select(
        regexp_count("s", "p").as("count"),
        regexp_instr("s", "p").as("position"),
        regexp_substr("s", "p").as("first"),
        regexp_extract("s", "b:(\\d+)", 1).as("group"),
        regexp_extract_all("s", "p").as("all"),
        regexp_replace("s", "(?<key>\\w):", "${key}=", 2).as("replaced"),
        split("s", "[:,]", 3).as("pieces"),
        str_to_map("s").as("map"),
      )
      .collectSync();
    expect(row).toEqual({
      count: 2,
      position: 3,
      first: "1",
      group: "22",
      all: ["1", "22"],
      replaced: "a:1,b=22",
      pieces: ["a", "1", "b:22"],
      map: new Map(Object.entries({ a: "1", b: "22" })),
    });
    expectTypeOf(row.count).toEqualTypeOf<number>();
    expectTypeOf(row.first).toEqualTypeOf<string | null>();
    expectTypeOf(row.pieces).toEqualTypeOf<string[]>();
    expectTypeOf(row.map).toEqualTypeOf<Map<string, string | null>>();
  });

  test("prints and reads numbers", () => {
    const [row] = df
      .select(
        format_number("x", 2).as("grouped"),
        format_string("%.0f %s", "x", "gone").as("filled"),
        printf("gone", "x").as("noFormat"),
        to_char("x", lit("9,999.99")).as("double"),
        to_varchar(lit(new Decimal("1.5")), lit("00.0")).as("decimal"),
        to_number(lit("$5.25"), lit("$9.99")).as("read"),
        try_to_number("s", lit("9")).as("unread"),
      )
      .collectSync();
    expect(row).toEqual({
      grouped: "1,234.50",
      filled: "1235 null",
      noFormat: null,
      double: "1,234.50",
      decimal: "01.5",
      read: new Decimal("5.25"),
      unread: null,
    });
    expectTypeOf(row.filled).toEqualTypeOf<string>();
    expectTypeOf(row.noFormat).toEqualTypeOf<string | null>();
    expectTypeOf(row.double).toEqualTypeOf<string | null>();
    expectTypeOf(row.decimal).toEqualTypeOf<string>();
    expectTypeOf(row.read).toEqualTypeOf<Decimal>();
    expectTypeOf(row.unread).toEqualTypeOf<Decimal | null>();
  });

  test("catches wrong arguments", () => {
    // @ts-expect-error rlike takes a string as the name of a column
    expect(() => df.select(rlike("s", "b+"))).toThrow("UNRESOLVED_COLUMN");
    // @ts-expect-error a string is not a number
    expect(() => df.select(format_number("s", 1))).toThrow("DATATYPE_MISMATCH");
    // @ts-expect-error a boolean has no format
    expect(() => df.select(to_char(lit(true), lit("9")))).toThrow("DATATYPE_MISMATCH");
  });
});

describe("what JS cannot do as Java does is refused", () => {
  test.each([
    ["ab", "\\Ga"],
    ["ab", "\\X"],
    ["ab", "\\p{InRunic}"],
    ["ab", "(|a)*"],
    ["ab", "(?:(a)|b)+"],
    ["aa", "(\\1a|a)+"],
    ["ab", "(?<=a*b*)(b)"],
    ["éÉ", "(?i)(.)\\1"],
    ["a😀b", "(?<=a.)(b)"],
  ])("group 1 of %s by %s", (s, pattern) => {
    const frame = textFrame(s).select(regexp_extract("s", pattern, 1));
    expect(() => frame.collectSync()).toThrow("FLINTFRAME_UNSUPPORTED");
  });

  test.each(["%h", "%tY", "%a", "%s"])("an array printed by %s", (format) => {
    const frame = df.select(format_string(format, split("s", ",")));
    expect(() => frame.collectSync()).toThrow("FLINTFRAME_UNSUPPORTED");
  });
});

describe("limits", () => {
  test("LIKE does not backtrack", () => {
    const frame = textFrame("a".repeat(5000)).filter(col("s").like(`${"%a".repeat(500)}%b%`));
    expect(frame.collectSync()).toEqual([]);
  });

  test.each([
    ["deep groups", "(".repeat(5000)],
    ["deep classes", "[".repeat(5000)],
    ["too many groups", "(a)".repeat(20_000)],
  ])("a pattern with %s gives a SparkError", (_, pattern) => {
    const frame = df.filter(col("s").rlike(pattern));
    expect(() => frame.collectSync()).toThrow("FLINTFRAME_LIMIT_EXCEEDED");
  });

  test("word boundaries are limited only on text beyond ASCII", () => {
    const words = col("s").rlike(Array.from({ length: 300 }, (_, i) => `\\bw${i}\\b`).join("|"));
    expect(textFrame("a w299").filter(words).collectSync()).toEqual([{ s: "a w299" }]);
    expect(() => textFrame("é").filter(words).collectSync()).toThrow("FLINTFRAME_LIMIT_EXCEEDED");
  });

  test("a huge width gives a SparkError", () => {
    const frame = df.select(format_string("%2000000000s", "s"));
    expect(() => frame.collectSync()).toThrow("FLINTFRAME_LIMIT_EXCEEDED");
  });
});

describe("laws", () => {
  const textOf = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units) });

  test("LIKE agrees with the regular expression that it stands for", () => {
    const law = (s: string, pattern: string) => {
      const regex = `(?s)\\A${pattern.replaceAll("_", ".").replaceAll("%", ".*")}\\z`;
      const [row] = textFrame(s)
        .select(col("s").like(pattern).as("like"), col("s").rlike(regex).as("rlike"))
        .collectSync();
      expect(row.like).toBe(row.rlike);
    };
    fc.assert(fc.property(textOf("a", "😀", "\n"), textOf("a", "😀", "_", "%", "%"), law), seeded);
  });

  test("a quoted separator splits as plain text does", () => {
    const special = textOf(...".*[(\\|$^a😀");
    const law = (parts: string[], separator: string) => {
      const s = parts.join(separator);
      const frame = textFrame(s).select(split("s", `\\Q${separator}\\E`).as("pieces"));
      expect(frame.collectSync()).toEqual([{ pieces: s.split(separator) }]);
    };
    fc.assert(fc.property(fc.array(special), special.filter(Boolean), law), seeded);
  });

  test("to_number reads what to_char prints", () => {
    const formats = fc.constantFrom("S000,000.00", "$999,999.99MI", "999999.99S", "000000D00S");
    const law = (cents: number, format: string) => {
      const n = new Decimal((cents / 100).toFixed(2));
      const frame = createDataFrame([{ n }], "n DECIMAL(8, 2)");
      const back = to_number(to_char("n", lit(format)), lit(format));
      expect(frame.select(back.as("n")).collectSync()).toEqual([{ n }]);
    };
    fc.assert(fc.property(fc.integer({ min: -99_999_999, max: 99_999_999 }), formats, law), seeded);
  });
});
