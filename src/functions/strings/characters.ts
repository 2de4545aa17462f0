import { BOOLEAN, INT, STRING } from "../../data/schema/types.js";
import { floorMod } from "../../data/values/int64.js";
import { withAsciiDigits } from "../../data/values/text.js";
import { alias, scalar } from "../kit/declare.js";
import { long, string } from "../kit/parameters.js";

/**
 * The code point of a string's first character, or 0 for an empty string.
 *
 * @example
 * const df = createDataFrame([{ grade: "B" }]);
 * df.select(ascii("grade").as("code")); // [{ code: 66 }]
 */
export const ascii = scalar("ascii", {
  takes: [string],
  gives: INT,
  run: (text) => text.codePointAt(0) ?? 0,
});

/**
 * The character whose code is a number modulo 256, or an empty string for a negative number.
 *
 * @example
 * const df = createDataFrame([{ code: 66 }]);
 * df.select(chr("code").as("grade")); // [{ grade: "B" }]
 */
export const chr = scalar("chr", {
  takes: [long],
  gives: STRING,
  run: (code) => (code < 0 ? "" : String.fromCharCode(floorMod(code, 256))),
});

/**
 * The character whose code is a number modulo 256, or an empty string for a negative number.
 *
 * @example
 * const df = createDataFrame([{ code: 66 }]);
 * df.select(char("code").as("grade")); // [{ grade: "B" }]
 */
export const char = alias("char", chr);

scalar("luhn_check", {
  takes: [string],
  gives: BOOLEAN,
  nulls: "declared",
  run(text) {
    const digits = withAsciiDigits(text);
    if (!/^\d+$/.test(digits)) return false;
    let sum = 0;
    for (let i = 0; i < digits.length; i++) {
      const weighted = Number(digits[i]) * ((digits.length - i) % 2 === 0 ? 2 : 1);
      sum += weighted > 9 ? weighted - 9 : weighted;
    }
    return sum % 10 === 0;
  },
});
