import fc from "fast-check";
import { describe, expect, expectTypeOf, test } from "vitest";
import * as F from "flintframe";

const { col, createDataFrame, lit, sql } = F;

const df = createDataFrame(
  [{ s: "-a.b-", dash: "-", b: Uint8Array.of(0x61, 0xff), n: 2, gone: null }],
  "s STRING NOT NULL, dash STRING NOT NULL, b BINARY NOT NULL, n INT NOT NULL, gone STRING",
);

const seeded = { seed: 5, numRuns: 200 };
const anyText = fc.string({ unit: "binary" });
const pairFrame = (a: string, b: string) =>
  createDataFrame([{ a, b }], "a STRING NOT NULL, b STRING NOT NULL");

describe("the DSL", () => {
  test("takes the characters to trim after the text, as PySpark does", () => {
    const trimmed = df.select(F.trim("s", "dash"), F.ltrim("s", lit("-a")), F.rtrim("s"));
    expect(trimmed.columns).toEqual([
      "TRIM(BOTH dash FROM s)",
      "TRIM(LEADING -a FROM s)",
      "rtrim(s)",
    ]);
    expect(trimmed.toDF("both", "start", "end").collectSync()).toEqual([
      { both: "a.b", start: ".b-", end: "-a.b-" },
    ]);
  });

  test("reads a string as text where PySpark does, and elsewhere as a column's name", () => {
    const rows = df
      .select(
        F.concat_ws("s", "dash", "gone", "n").as("joined"),
        F.locate("b", "s").as("located"),
        F.position("dash", "s", "n").as("position"),
        F.instr("s", "-", -1).as("last"),
        F.lpad("dash", 3, "s").as("padded"),
        F.translate("s", "ab", "s").as("translated"),
        F.replace("s", "dash").as("replaced"),
        F.substring_index("s", ".", 1).as("head"),
        F.decode("b", "ISO-8859-1").as("decoded"),
      )
      .collectSync();
    expect(rows).toEqual([
      {
        joined: "-s2",
        located: 4,
        position: 5,
        last: 5,
        padded: "ss-",
        translated: "-s.-",
        replaced: "a.b",
        head: "-a",
        decoded: "aÿ",
      },
    ]);
    expectTypeOf(rows[0].joined).toEqualTypeOf<string>();
    expectTypeOf(rows[0].located).toEqualTypeOf<number>();
    expectTypeOf(rows[0].decoded).toEqualTypeOf<string>();
  });

  test("gives binary only where every part is binary", () => {
    const [row] = df
      .select(
        F.substring("b", 2, 1).as("piece"),
        F.rpad("b", 3, col("b")).as("bytes"),
        F.rpad(F.left("b", 1), 3, "x").as("text"),
        F.elt("n", "s", "gone").as("chosen"),
        F.elt(1, "b").as("chosenBytes"),
      )
      .collectSync();
    expect(row).toEqual({
      piece: Uint8Array.of(0xff),
      bytes: Uint8Array.of(0x61, 0xff, 0x61),
      text: "axx",
      chosen: null,
      chosenBytes: Uint8Array.of(0x61, 0xff),
    });
    expectTypeOf(row).toEqualTypeOf<{
      piece: Uint8Array;
      bytes: Uint8Array;
      text: string;
      chosen: string | null;
      chosenBytes: Uint8Array | null;
    }>();
  });

  test("tracks which results can be null", () => {
    const [row] = df
      .select(
        F.trim("gone").as("trimmed"),
        F.mask("s", null, lit("?")).as("masked"),
        F.try_validate_utf8("b").as("valid"),
        F.parse_url("s", lit("HOST")).as("host"),
        col("s").startsWith("-").as("starts"),
      )
      .collectSync();
    expect(row).toEqual({ trimmed: null, masked: "-?.?-", valid: null, host: null, starts: true });
    expectTypeOf(row).toEqualTypeOf<{
      trimmed: string | null;
      masked: string;
      valid: string | null;
      host: string | null;
      starts: boolean;
    }>();
  });

  test("gives a 64-bit hash as a bigint, and no hash as null", () => {
    const [row] = df.select(F.hash("gone").as("h"), F.xxhash64(["gone"]).as("x")).collectSync();
    expect(row).toEqual({ h: 42, x: 42n });
    expectTypeOf(row).toEqualTypeOf<{ h: number; x: bigint }>();
  });

  test("refuses at compile time what Spark cannot take", () => {
    // @ts-expect-error md5 needs a string or binary
    expect(() => df.select(F.md5("n"))).toThrow("DATATYPE_MISMATCH");
    // @ts-expect-error there is no such column
    expect(() => df.select(F.trim("s", "x"))).toThrow("UNRESOLVED_COLUMN");
  });
});

describe("refusals", () => {
  test("a string cannot hold invalid UTF-8, and the message names the way out", () => {
    const cast = df.select(col("b").cast("string").as("text"));
    expect(() => cast.collectSync()).toThrow(/UNSUPPORTED.*X'61FF'.*make_valid_utf8/);
  });

  test.each([
    "levenshtein('a', 'a', n) FROM VALUES (1), (NULL) t(n)",
    "from_base32('M')",
    "decode(X'0000D800', 'utf-32')",
    "url_decode('%٣٣')",
    "parse_url('/?a=1', 'QUERY', 'a|b')",
  ])("%s is not supported", (query) => {
    expect(() => sql(`SELECT ${query}`).collectSync()).toThrow("FLINTFRAME_UNSUPPORTED");
  });

  test.each(["repeat('ab', 2000000000)", "space(2000000000)", "lpad(X'00', 2000000000)"])(
    "%s is too large to build",
    (query) => {
      expect(() => sql(`SELECT ${query}`).collectSync()).toThrow("FLINTFRAME_LIMIT_EXCEEDED");
    },
  );
});

describe("laws", () => {
  test("text survives each encoding", () => {
    const charsets = fc.constantFrom("UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE");
    const property = fc.property(anyText, charsets, (text, charset) => {
      const rows = pairFrame(text, "")
        .select(
          F.decode(F.encode("a", charset), charset).as("decoded"),
          F.url_decode(F.url_encode("a")).as("fromUrl"),
        )
        .collectSync();
      expect(rows).toEqual([{ decoded: text, fromUrl: text }]);
    });
    fc.assert(property, seeded);
  });

  test("bytes survive Base64 and Base32", () => {
    const property = fc.property(fc.uint8Array({ maxLength: 200, size: "max" }), (bytes) => {
      const rows = createDataFrame([{ bytes }], "bytes BINARY")
        .select(
          F.unbase64(F.base64("bytes")).as("loose"),
          F.to_binary(F.base64("bytes"), lit("base64")).as("strict"),
          F.from_base32(F.to_base32("bytes")).as("base32"),
        )
        .collectSync();
      expect(rows).toEqual([{ loose: bytes, strict: bytes, base32: bytes }]);
    });
    fc.assert(property, seeded);
  });

  test("positions count code points", () => {
    const property = fc.property(anyText, anyText, (a, b) => {
      const whole = F.concat("a", "b");
      const rows = pairFrame(a, b)
        .select(
          F.length("a").as("length"),
          F.left(whole, F.length("a")).as("a"),
          F.right(whole, F.length("b")).as("b"),
        )
        .collectSync();
      expect(rows).toEqual([{ length: [...a].length, a, b }]);
    });
    fc.assert(property, seeded);
  });

  test("a limit changes an edit distance only where it is passed", () => {
    const word = fc.string({ unit: fc.constantFrom("a", "b", "😀") });
    const property = fc.property(word, word, fc.nat(6), (a, b, limit) => {
      const [{ full, limited }] = pairFrame(a, b)
        .select(F.levenshtein("a", "b").as("full"), F.levenshtein("b", "a", limit).as("limited"))
        .collectSync();
      expect(limited).toBe(full <= limit ? full : -1);
    });
    fc.assert(property, seeded);
  });
});

test("half of a surrogate pair is encoded as a question mark", () => {
  const encoded = ["UTF-16", "UTF-32"].map((charset) => F.hex(F.encode(lit("\uD800"), charset)));
  expect(df.select(F.array(...encoded).as("hex")).collectSync()).toEqual([
    { hex: ["FEFF003F", "0000003F"] },
  ]);
});
