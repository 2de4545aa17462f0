import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import { BOOLEAN, STRING } from "../../data/schema/types.js";
import type { Datum } from "../../data/values/datum.js";
import { quotedBytes, repairedUtf8Text, validUtf8Text } from "../../data/values/text.js";
import type { Resolved } from "../../plan/resolved.js";
import { fitArgument } from "../kit/arguments.js";
import { strict } from "../kit/calls.js";
import { custom, orNull, propagating } from "../kit/declare.js";
import { binary } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { isBinary, stringOrBinary } from "./text-or-bytes.js";

/** A cast to a string refuses invalid bytes, so these functions read them from before the cast. */
function bytesOf(site: CallSite): Resolved {
  const [arg] = site.args;
  if (arg.kind === "call" && arg.name === "cast" && isBinary(arg.args[0])) return arg.args[0];
  return fitArgument(site, 0, binary);
}

function onBytes(type: DataType, run: (bytes: Uint8Array) => Datum): (site: CallSite) => Resolved {
  return (site) =>
    strict(site, { args: [bytesOf(site)], shownArgs: site.args, type, nullable: true, run });
}

/**
 * Whether a string or binary value is valid UTF-8.
 *
 * @example
 * const df = createDataFrame([{ bytes: Uint8Array.of(72, 105) }, { bytes: Uint8Array.of(255) }]);
 * df.select(is_valid_utf8("bytes").as("valid")); // [{ valid: true }, { valid: false }]
 */
export const is_valid_utf8 = custom("is_valid_utf8", {
  since: "4.0",
  takes: [stringOrBinary],
  result: propagating(BOOLEAN),
  resolve: onBytes(BOOLEAN, (bytes) => validUtf8Text(bytes) !== null),
});

/**
 * A string or binary value as a string, with U+FFFD in place of what is not valid UTF-8.
 *
 * @example
 * const df = createDataFrame([{ bytes: Uint8Array.of(72, 105, 255) }]);
 * df.select(make_valid_utf8("bytes").as("text")); // [{ text: "Hi\uFFFD" }]
 */
export const make_valid_utf8 = custom("make_valid_utf8", {
  since: "4.0",
  takes: [stringOrBinary],
  result: propagating(STRING),
  resolve: onBytes(STRING, repairedUtf8Text),
});

/**
 * A string or binary value as a string, or an error where it is not valid UTF-8.
 *
 * @example
 * const df = createDataFrame([{ bytes: Uint8Array.of(72, 105, 255) }]);
 * df.select(validate_utf8("bytes")); // throws INVALID_UTF8_STRING
 */
export const validate_utf8 = custom("validate_utf8", {
  since: "4.0",
  takes: [stringOrBinary],
  result: propagating(STRING),
  resolve: onBytes(STRING, (bytes) => {
    const text = validUtf8Text(bytes);
    if (text !== null) return text;
    const reason = `${quotedBytes(bytes)} is not valid UTF-8. Use try_validate_utf8 to get null instead.`;
    throw new SparkError("INVALID_UTF8_STRING", reason);
  }),
});

/**
 * A string or binary value as a string, or null where it is not valid UTF-8.
 *
 * @example
 * const df = createDataFrame([{ bytes: Uint8Array.of(72, 105) }, { bytes: Uint8Array.of(255) }]);
 * df.select(try_validate_utf8("bytes").as("text")); // [{ text: "Hi" }, { text: null }]
 */
export const try_validate_utf8 = custom("try_validate_utf8", {
  since: "4.0",
  takes: [stringOrBinary],
  result: orNull(STRING),
  resolve: onBytes(STRING, validUtf8Text),
});
