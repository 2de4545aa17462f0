import type { Propagating, SparkFunction } from "../../../types/index.js";
import { columnOrLiteral, columnOrName } from "../../column/operands.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import { isBefore } from "../../common/versions.js";
import { BINARY, STRING } from "../../data/schema/types.js";
import { quotedBytes } from "../../data/values/text.js";
import { resolvedLiteral, type Resolved } from "../../plan/resolved.js";
import { fitArgument, invoke } from "../kit/arguments.js";
import { rewritten, strict } from "../kit/calls.js";
import { dslCall, scalar } from "../kit/declare.js";
import { anything, binary, rest, string, text } from "../kit/parameters.js";
import { define, type CallSite } from "../kit/registry.js";
import { CODECS, REPLACING_CODECS, type Codec } from "./charset-codecs.js";

function isCharset(name: string): boolean {
  try {
    return Boolean(new TextDecoder(name));
  } catch {
    return false;
  }
}

/** Spark 3.5 takes any character set that Java has, and replaces what does not fit it. */
function codecNamed(name: string, { settings }: CallSite): Codec {
  const isLenient = isBefore("4.0", settings);
  const codec = (isLenient ? REPLACING_CODECS : CODECS).get(name.toUpperCase());
  if (codec) return codec;
  if (isLenient && isCharset(name)) throw unsupported(`The character set ${quoted(name)}`);
  throw new SparkError(
    "INVALID_PARAMETER_VALUE.CHARSET",
    `${quoted(name)} is not a character set that Spark has. Use one of ${[...CODECS.keys()].join(", ")}.`,
  );
}

function malformed(reason: string): never {
  throw new SparkError("MALFORMED_CHARACTER_CODING", `${reason} Use another character set.`);
}

const charset = text(string);

/**
 * The bytes of a string in a character set, such as "UTF-8", "UTF-16" or "ISO-8859-1".
 *
 * @example
 * const df = createDataFrame([{ word: "café" }]);
 * df.select(encode("word", "ISO-8859-1").as("bytes"));
 * // [{ bytes: Uint8Array.of(99, 97, 102, 233) }]
 */
export const encode = scalar("encode", {
  takes: [string, charset],
  gives: BINARY,
  nulls: "declared",
  prepare: (site) => (value, name) =>
    codecNamed(name, site).encode(value) ??
    malformed(`${quoted(value)} cannot be encoded in ${name}.`),
});

function resolveDecoding(site: CallSite): Resolved {
  return strict(site, {
    args: [fitArgument(site, 0, binary), fitArgument(site, 1, charset)],
    type: STRING,
    nullable: true,
    run: (bytes: Uint8Array, name: string) =>
      codecNamed(name, site).decode(bytes) ??
      malformed(`${quotedBytes(bytes)} is not valid ${name}.`),
  });
}

/** With more than two arguments, `decode(x, a, 1, b, 2, 0)` is a CASE in which null matches null. */
function resolveLookup(site: CallSite): Resolved {
  const [subject, ...branches] = site.args;
  const cases = branches.map((arg, i) => {
    const isSought = i % 2 === 0 && i < branches.length - 1;
    return isSought ? invoke(site, "<=>", subject, arg) : arg;
  });
  // The default that is left out is a null string, which has a say in the result's type.
  if (cases.length % 2 === 0) cases.push(resolvedLiteral(STRING, null));
  return rewritten(site, invoke(site, "case", ...cases));
}

define("decode", {
  takes: [anything, anything, rest(anything)],
  resolve: (site) => (site.args.length === 2 ? resolveDecoding(site) : resolveLookup(site)),
});

/**
 * Decodes bytes into a string, using a character set such as "UTF-8", "UTF-16" or "ISO-8859-1".
 *
 * @example
 * const df = createDataFrame([{ bytes: Uint8Array.of(99, 97, 102, 233) }]);
 * df.select(decode("bytes", "ISO-8859-1").as("word")); // [{ word: "café" }]
 */
export const decode: SparkFunction<
  "decode",
  [typeof binary, typeof charset],
  Propagating<string>
> = (...[bytes, name]) => dslCall("decode", [columnOrName(bytes), columnOrLiteral(name)]);
