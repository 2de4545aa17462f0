import { BINARY, STRING } from "../../data/schema/types.js";
import { codePointLength, sliceCodePoints } from "../../data/values/text.js";
import { resolvedLiteral } from "../../plan/resolved.js";
import { strict } from "../kit/calls.js";
import { custom, scalar, type Custom } from "../kit/declare.js";
import { int, retyping, string, text } from "../kit/parameters.js";
import { define } from "../kit/registry.js";
import { checkTextLength, isBinary, sameForm, stringOrBinary, unitsOf } from "./text-or-bytes.js";

const SPACE = resolvedLiteral(STRING, " ");
const ZERO_BYTE = resolvedLiteral(BINARY, Uint8Array.of(0));

/** A pad that is not empty, over and over up to a length. */
function filling(pad: string | Uint8Array, length: number): string | Uint8Array {
  if (typeof pad !== "string") return new Uint8Array(length).map((_, i) => pad[i % pad.length]);
  const padLength = codePointLength(pad);
  return pad.repeat(Math.floor(length / padLength)) + sliceCodePoints(pad, 0, length % padLength);
}

const takes = [stringOrBinary, int, retyping(text(stringOrBinary))] as const;

function padder(side: "start" | "end"): Custom<typeof takes, "padded"> {
  return {
    takes,
    result: "padded",
    resolve(site) {
      const [given, width, givenPad = isBinary(given) ? ZERO_BYTE : SPACE] = site.args;
      const [subject, padding] = sameForm(site, [given, givenPad]);
      const units = unitsOf(subject);
      return strict(site, {
        args: [subject, width, padding],
        type: subject.type,
        run(value: string | Uint8Array, length: number, pad: string | Uint8Array) {
          const missing = length - units.count(value);
          if (missing <= 0 || pad.length === 0) return units.slice(value, 0, length);
          checkTextLength(length, site.name);
          const added = filling(pad, missing);
          return units.join(side === "start" ? [added, value] : [value, added]);
        },
      });
    },
  };
}

/**
 * Pads a string or binary value on the left to a given length. A longer value is cut off on the
 * right.
 *
 * @example
 * const df = createDataFrame([{ id: "42" }]);
 * df.select(lpad("id", 5, "0").as("invoice")); // [{ invoice: "00042" }]
 */
export const lpad = custom("lpad", padder("start"));

/**
 * Pads a string or binary value on the right to a given length. A longer value is cut off on the
 * right.
 *
 * @example
 * const df = createDataFrame([{ item: "tea" }]);
 * df.select(rpad("item", 6, ".").as("label")); // [{ label: "tea..." }]
 */
export const rpad = custom("rpad", padder("end"));

function repeated(value: string, count: number, builder: string): string {
  checkTextLength(value.length * count, builder);
  return value.repeat(Math.max(count, 0));
}

/**
 * A string repeated a number of times.
 *
 * @example
 * const df = createDataFrame([{ rating: 3 }]);
 * df.select(repeat(lit("*"), "rating").as("stars")); // [{ stars: "***" }]
 */
export const repeat = scalar("repeat", {
  takes: [string, int],
  gives: STRING,
  run: (value, count) => repeated(value, count, "repeat"),
});

define("space", {
  takes: [int],
  resolve: (site) =>
    strict(site, { type: STRING, run: (count: number) => repeated(" ", count, "space") }),
});
