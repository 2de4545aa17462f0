import { DEFAULT_DECIMAL } from "../../casts/cast-rules.js";
import { evaluateAs } from "../../codegen/emitter.js";
import { checkCollectionLength } from "../../common/errors/limits.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { asKind, isDatetime, isFloating, isNumeric } from "../../data/schema/type-relations.js";
import { decimalOf, INT, STRING } from "../../data/schema/types.js";
import type { Int64, Unscaled } from "../../data/values/datum.js";
import { fitsPrecision } from "../../data/values/decimal-math.js";
import { int64 } from "../../data/values/int64.js";
import { callText } from "../../plan/resolved-text.js";
import { isFoldable, type Resolved } from "../../plan/resolved.js";
import { fitArgument, invoke } from "../kit/arguments.js";
import { describeArgument, requireType } from "../kit/call-errors.js";
import { anyNullable, rewritten, strict } from "../kit/calls.js";
import { compiledOnce } from "../kit/compiled-once.js";
import { alias, custom, orNull, propagating, scalar } from "../kit/declare.js";
import { constant, decimal, parameter, string, text } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { formatDouble, formatScaled, MOST_BINARY_PLACES } from "./numbers/decimal-format.js";
import { parseDecimalPattern, type DecimalPattern } from "./numbers/decimal-pattern.js";
import { numberReader } from "./numbers/template-reading.js";
import { writeNumber } from "./numbers/template-writing.js";
import { parseTemplate, type NumberTemplate } from "./numbers/template.js";

const GROUPED = "#,##0";

function patternFor(format: string | number, isDecimal: boolean): DecimalPattern {
  const pattern = parseDecimalPattern((typeof format === "string" && format) || GROUPED);
  const places = (own: number): number => {
    const asked = typeof format === "number" ? format : own;
    return isDecimal ? asked : Math.min(asked, MOST_BINARY_PLACES);
  };
  checkCollectionLength(places(0), "format_number");
  return {
    ...pattern,
    leastFraction: places(pattern.leastFraction),
    mostFraction: places(pattern.mostFraction),
  };
}

/**
 * Formats a number as text, with commas between thousands. The second argument is the number of
 * decimal places, or a pattern such as "#,##0.00".
 *
 * @example
 * const df = createDataFrame([{ total: 48250.5 }]);
 * df.select(format_number("total", 2).as("text")); // [{ text: "48,250.50" }]
 */
export const format_number = scalar("format_number", {
  takes: [
    parameter<Int64, "number">("a number", (type) => isNumeric(type) || type.kind === "void"),
    text(
      parameter<string | number, "number" | "string">(
        "an INT or a pattern",
        ({ kind }) => kind === "int" || kind === "string",
        ({ kind }) => (kind === "void" ? INT : undefined),
      ),
    ),
  ],
  gives: STRING,
  nulls: "possible",
  prepare({ args: [{ type }] }) {
    const pattern = compiledOnce((format: string | number) =>
      patternFor(format, type.kind === "decimal"),
    );
    const scale = type.kind === "decimal" ? type.scale : 0;
    const print: (value: Int64, pattern: DecimalPattern) => string =
      isFloating(type) ?
        (value, layout) => formatDouble(Number(value), layout)
      : (value, layout) => formatScaled({ unscaled: BigInt(value), scale }, layout);
    return (value, format) =>
      typeof format === "number" && format < 0 ? null : print(value, pattern(format));
  },
});

/** Where the format is null the kernel never runs, and the result has Spark's default decimal type. */
function templateOf(format: Resolved): NumberTemplate {
  return parseTemplate(evaluateAs(format, "string") ?? "9".repeat(10));
}

function readingNumbers(site: CallSite, givesNull: boolean): Resolved {
  const template = templateOf(site.args[1]);
  const read = numberReader(template);
  return strict(site, {
    type: decimalOf(template.precision, template.scale),
    nullable: givesNull || anyNullable(site.args),
    run(value: string, format: string) {
      const number = read(value);
      if (number !== null && !fitsPrecision(number, template.precision)) {
        const reason = `${quoted(value)} is too large for ${quoted(format)}. Put a 9 before the point.`;
        throw new SparkError("NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION", reason);
      }
      if (number !== null) return int64(number);
      if (givesNull) return null;
      throw new SparkError(
        "INVALID_FORMAT.MISMATCH_INPUT",
        `${quoted(value)} does not fit the number format ${quoted(format)}. ` +
          "Use try_to_number to get null for such text.",
      );
    },
  });
}

/**
 * Reads a decimal from text in a format such as "$999,990.00", and fails where it does not fit.
 *
 * @example
 * const df = createDataFrame([{ text: "$1,250.00" }]);
 * df.select(to_number("text", lit("$9,999.99")).as("price"));
 * // [{ price: new Decimal("1250.00") }]
 */
export const to_number = custom("to_number", {
  takes: [string, constant(string)],
  result: propagating(DEFAULT_DECIMAL),
  resolve: (site) => readingNumbers(site, false),
});

/**
 * Reads a decimal from text in a format such as "$999,990.00", or null where it does not fit.
 *
 * @example
 * const df = createDataFrame([{ text: "$4.50" }, { text: "free" }]);
 * df.select(try_to_number("text", lit("$9.99")).as("price"));
 * // [{ price: new Decimal("4.50") }, { price: null }]
 */
export const try_to_number = custom("try_to_number", {
  takes: [string, constant(string)],
  result: orNull(DEFAULT_DECIMAL),
  resolve: (site) => readingNumbers(site, true),
});

function numberText(site: CallSite): Resolved {
  const args = [fitArgument(site, 0, decimal), fitArgument(site, 1, constant(string))];
  const template = templateOf(args[1]);
  const { scale } = asKind(args[0].type, "decimal");
  return strict(site, {
    name: "to_char",
    args,
    type: STRING,
    text: callText("to_char"),
    run: (value: Unscaled) => writeNumber(BigInt(value), scale, template),
  });
}

function binaryText(site: CallSite): Resolved {
  const [bytes, format] = site.args;
  const wanted = `${site.name} prints binary values as "base64", "hex" or "utf-8"`;
  const reason = `${wanted}, given as a constant, but got ${describeArgument(site, format)}.`;
  if (format.type.kind !== "string" || !isFoldable(format)) {
    throw new SparkError("NON_FOLDABLE_ARGUMENT", reason);
  }
  const given = evaluateAs(format, "string");
  // The column is named after the function that does the work, unless the alias was called.
  const through = (name: string, ...args: Resolved[]): Resolved =>
    rewritten(
      { name: site.name === "to_char" ? name : site.name, args },
      invoke(site, name, ...args),
    );
  switch (given?.trim().toLowerCase()) {
    case "base64":
      return through("base64", bytes);
    case "hex":
      return through("hex", bytes);
    case "utf-8":
      return through("decode", bytes, format);
    default:
      throw new SparkError(
        `INVALID_PARAMETER_VALUE.${given === null ? "NULL" : "BINARY_FORMAT"}`,
        reason,
      );
  }
}

/**
 * Formats a value as text. The format is one such as "$999,990.00" for a number, a datetime pattern
 * for a date or timestamp, and "hex", "base64" or "utf-8" for a binary value.
 *
 * @example
 * const df = createDataFrame([{ price: new Decimal("1250.50") }]);
 * df.select(to_char("price", lit("$9,999.99")).as("text")); // [{ text: "$1,250.50" }]
 */
export const to_char = custom("to_char", {
  takes: [
    parameter<never, "number" | "date" | "binary">("a number, a date or bytes", () => true),
    parameter<never, "string">("a format", () => true),
  ],
  result: "printed",
  resolve(site: CallSite): Resolved {
    const { type } = site.args[0];
    if (isDatetime(type) || type.kind === "binary") requireType(site, 0, "4.0");
    if (isDatetime(type)) return invoke(site, "date_format", ...site.args);
    return type.kind === "binary" ? binaryText(site) : numberText(site);
  },
});

/**
 * Formats a value as text. The format is one such as "$999,990.00" for a number, a datetime pattern
 * for a date or timestamp, and "hex", "base64" or "utf-8" for a binary value.
 *
 * @example
 * const df = createDataFrame([{ price: new Decimal("1250.50") }]);
 * df.select(to_varchar("price", lit("$9,999.99")).as("text")); // [{ text: "$1,250.50" }]
 */
export const to_varchar = alias("to_varchar", to_char);
