import { evaluateAs } from "../../codegen/emitter.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { BINARY } from "../../data/schema/types.js";
import { bytesOfHex, JAVA_WHITE_SPACE, utf8Bytes } from "../../data/values/text.js";
import type { Resolved } from "../../plan/resolved.js";
import { mismatch } from "../kit/call-errors.js";
import { anyNullable, strict } from "../kit/calls.js";
import { custom, orNull, propagating } from "../kit/declare.js";
import { constant, optional, string } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { BASE_64, fromDigits } from "./radix.js";

type Reader = (text: string) => Uint8Array | null;

const WHITE_SPACE = new RegExp(`[${JAVA_WHITE_SPACE}]`, "g");

/** Stricter than unbase64: only white space is skipped, and none after the padding. */
const readBase64: Reader = (text) => {
  const body = text.replace(/==?$/, "");
  const digits = body.replace(WHITE_SPACE, "");
  if (/[^A-Za-z\d+/]/.test(digits)) return null;
  const padding = text.length - body.length;
  const inLastBlock = digits.length % BASE_64.block;
  const isWhole = padding === 0 ? inLastBlock !== 1 : inLastBlock + padding === BASE_64.block;
  return isWhole ? fromDigits(digits, BASE_64) : null;
};

const READERS = new Map<string, Reader>([
  ["hex", bytesOfHex],
  ["base64", readBase64],
  ["utf-8", utf8Bytes],
  ["utf8", utf8Bytes],
]);

/** A null format makes the result null, so any other may stand for it. */
function formatOf({ args }: CallSite): string {
  const format = args.length > 1 ? evaluateAs(args[1], "string") : null;
  return format?.toLowerCase() ?? "hex";
}

function resolveToBinary(site: CallSite): Resolved {
  const format = formatOf(site);
  const read = READERS.get(format);
  if (!read) {
    const reason = `to_binary reads "hex", "base64" or "utf-8", not ${quoted(format)}.`;
    throw mismatch("INVALID_ARG_VALUE", reason);
  }
  return strict(site, {
    type: BINARY,
    nullable: format !== "base64" || anyNullable(site.args),
    run(text: string) {
      const bytes = read(text);
      if (bytes) return bytes;
      const reason = `${quoted(text)} is not valid ${format}. Use try_to_binary to get null instead.`;
      throw new SparkError("CONVERSION_INVALID_INPUT", reason);
    },
  });
}

const takes = [string, optional(constant(string))] as const;

/**
 * The bytes that a string stands for as "hex" (the default), "base64" or "utf-8".
 *
 * @example
 * const df = createDataFrame([{ text: "Hi" }]);
 * df.select(to_binary("text", lit("utf-8")).as("bytes")); // [{ bytes: Uint8Array.of(72, 105) }]
 */
export const to_binary = custom("to_binary", {
  takes,
  result: propagating(BINARY),
  resolve: resolveToBinary,
});

/**
 * Converts a string to bytes, reading it as "hex" (the default), "base64" or "utf-8". Unlike
 * `to_binary`, it gives null if the string or the format is not valid.
 *
 * @example
 * const df = createDataFrame([{ digits: "ff" }, { digits: "oops" }]);
 * df.select(try_to_binary("digits").as("bytes"));
 * // [{ bytes: Uint8Array.of(255) }, { bytes: null }]
 */
export const try_to_binary = custom("try_to_binary", {
  takes,
  result: orNull(BINARY),
  resolve: (site) =>
    strict(site, {
      type: BINARY,
      nullable: true,
      run: READERS.get(formatOf(site)) ?? (() => null),
    }),
});
