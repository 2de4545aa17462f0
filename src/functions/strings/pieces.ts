import { SparkError } from "../../common/errors/spark-error.js";
import { INT, STRING } from "../../data/schema/types.js";
import { MAX_INT } from "../../data/values/int64.js";
import { differentTypes } from "../kit/call-errors.js";
import { strict } from "../kit/calls.js";
import { alias, custom, scalar } from "../kit/declare.js";
import { defaulting, int, string, text } from "../kit/parameters.js";
import { CHARACTERS, isBinary, stringOrBinary, unitsOf, type Units } from "./text-or-bytes.js";

/** Positions count from 1 or back from -1, and 0 is the same as 1. */
function piece<Value>(units: Units<Value>, value: Value, position: number, length: number): Value {
  const start = position < 0 ? units.count(value) + position : Math.max(position - 1, 0);
  return units.slice(value, start, start + length);
}

/**
 * Part of a string or binary value, given by a start position and a length. Position 1 is the first
 * character, and -1 is the last. Without a length, it runs to the end.
 *
 * @example
 * const df = createDataFrame([{ code: "NO-2025-042" }]);
 * df.select(substring("code", 4, 4).as("year")); // [{ year: "2025" }]
 */
export const substring = custom("substring", {
  takes: [stringOrBinary, int, defaulting(int, INT, MAX_INT)],
  result: "piece",
  resolve(site) {
    const units = unitsOf(site.args[0]);
    return strict(site, {
      type: site.args[0].type,
      run: (value: string | Uint8Array, position: number, length: number) =>
        piece(units, value, position, length),
    });
  },
});

/**
 * Part of a string or binary value, given by a start position and a length. Position 1 is the first
 * character, and -1 is the last. Without a length, it runs to the end.
 *
 * @example
 * const df = createDataFrame([{ code: "NO-2025-042" }]);
 * df.select(substr("code", 4, 4).as("year")); // [{ year: "2025" }]
 */
export const substr = alias("substr", substring);

/**
 * The first characters of a string, or the first bytes of a binary value.
 *
 * @example
 * const df = createDataFrame([{ code: "NO-2025-042" }]);
 * df.select(left("code", 2).as("country")); // [{ country: "NO" }]
 */
export const left = custom("left", {
  takes: [stringOrBinary, int],
  result: "piece",
  resolve(site) {
    const units = unitsOf(site.args[0]);
    return strict(site, {
      type: site.args[0].type,
      run: (value: string | Uint8Array, length: number) => units.slice(value, 0, length),
    });
  },
});

/**
 * The last characters of a string.
 *
 * @example
 * const df = createDataFrame([{ code: "NO-2025-042" }]);
 * df.select(right("code", 3).as("serial")); // [{ serial: "042" }]
 */
export const right = scalar("right", {
  takes: [string, int],
  gives: STRING,
  nulls: "declared",
  run: (value, length) => (length > 0 ? piece(CHARACTERS, value, -length, MAX_INT) : ""),
});

/**
 * Replaces part of a string or binary value with another, starting at a position that counts from
 * 1. The part is as long as the replacement, unless a length is given.
 *
 * @example
 * const df = createDataFrame([{ code: "NO-2025-042" }]);
 * df.select(overlay("code", lit("2026"), 4).as("renewed")); // [{ renewed: "NO-2026-042" }]
 */
export const overlay = custom("overlay", {
  takes: [stringOrBinary, stringOrBinary, int, defaulting(int, INT, -1)],
  result: "piece",
  resolve(site) {
    const parts = site.args.slice(0, 2);
    if (isBinary(parts[0]) !== isBinary(parts[1])) {
      throw differentTypes(site, "DATA_DIFF_TYPES", parts);
    }
    const units = unitsOf(parts[0]);
    return strict(site, {
      type: parts[0].type,
      run(value: string | Uint8Array, insert: typeof value, position: number, length: number) {
        const resume = position + (length < 0 ? units.count(insert) : length);
        const before = units.slice(value, 0, position - 1);
        return units.join([before, insert, piece(units, value, resume, MAX_INT)]);
      },
    });
  },
});

// Occurrences of a delimiter may overlap in the two functions below.

function beforeDelimiter(value: string, delimiter: string, count: number): string {
  let at = -1;
  for (let i = 0; i < count; i++) {
    at = value.indexOf(delimiter, at + 1);
    if (at < 0) return value;
  }
  return value.slice(0, at);
}

function afterDelimiter(value: string, delimiter: string, count: number): string {
  let at = value.length;
  for (let i = 0; i < count; i++) {
    at = at === 0 ? -1 : value.lastIndexOf(delimiter, at - 1);
    if (at < 0) return value;
  }
  return value.slice(at + delimiter.length);
}

/**
 * The text before the nth occurrence of a delimiter. A negative n counts occurrences from the end,
 * and gives the text after that one.
 *
 * @example
 * const df = createDataFrame([{ code: "NO-2025-042" }]);
 * df.select(substring_index("code", "-", 2).as("series")); // [{ series: "NO-2025" }]
 */
export const substring_index = scalar("substring_index", {
  takes: [string, text(string), int],
  gives: STRING,
  run(value, delimiter, count) {
    if (delimiter === "" || count === 0) return "";
    return count > 0 ?
        beforeDelimiter(value, delimiter, count)
      : afterDelimiter(value, delimiter, -count);
  },
});

/**
 * Splits a string at a delimiter, and gives one part. Part 1 is the first, and -1 is the last. A
 * part that does not exist gives an empty string.
 *
 * @example
 * const df = createDataFrame([{ code: "NO-2025-042" }]);
 * df.select(split_part("code", lit("-"), 2).as("year")); // [{ year: "2025" }]
 */
export const split_part = scalar("split_part", {
  takes: [string, string, int],
  gives: STRING,
  nulls: "declared",
  run(value, delimiter, position) {
    if (position === 0) {
      const reason = "split_part has no part 0. The first is 1, and the last is -1.";
      throw new SparkError("INVALID_INDEX_OF_ZERO", reason);
    }
    const parts = delimiter === "" ? [value] : value.split(delimiter);
    return parts.at(position > 0 ? position - 1 : position) ?? "";
  },
});
