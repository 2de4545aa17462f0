// The patterns of Java's DecimalFormat, such as "#,##0.00;(#)".

import { quoted } from "../../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../../common/errors/spark-error.js";

interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
}

export interface DigitLayout {
  readonly leastWhole: number;
  /** How many places stand before the point, which matters only with an exponent. */
  readonly wholePlaces: number;
  readonly leastFraction: number;
  readonly mostFraction: number;
  /** 0 for no commas. */
  readonly groupSize: number;
  readonly alwaysPoint: boolean;
  /** 0 for no exponent. */
  readonly exponentDigits: number;
}

export interface DecimalPattern extends DigitLayout {
  readonly positive: Affixes;
  readonly negative: Affixes;
  /** 100 with a percent sign, and 1000 with one for per mille. */
  readonly multiplier: number;
}

interface Side extends Affixes {
  readonly digits: string;
  readonly multipliers: readonly number[];
}

const TOKEN = /''|'(?:[^']|'')*'|[#0,.]+(?:E0*)?|¤¤?|./gs;
const SYMBOLS = new Map([
  ["''", "'"],
  ["¤", "$"],
  ["¤¤", "USD"],
]);
const MULTIPLIERS = new Map([
  ["%", 100],
  ["‰", 1000],
]);

function invalid(pattern: string): SparkError {
  return new SparkError(
    "INVALID_PARAMETER_VALUE.PATTERN",
    `${quoted(pattern)} is not a pattern of Java's DecimalFormat. One that works is "#,##0.00".`,
  );
}

/** Java gathers all places into one number, even those that stand after other text. */
function sideOf(tokens: readonly string[]): Side {
  const isDigits = (token: string): boolean => /^[#0,.]/.test(token);
  const textOf = (some: readonly string[]): string =>
    some
      .filter((token) => !isDigits(token))
      .map((token) => SYMBOLS.get(token) ?? token.replace(/^'|'$/g, "").replaceAll("''", "'"))
      .join("");
  const start = tokens.some(isDigits) ? tokens.findIndex(isDigits) : tokens.length;
  return {
    prefix: textOf(tokens.slice(0, start)),
    suffix: textOf(tokens.slice(start)),
    digits: tokens.filter(isDigits).join(""),
    multipliers: tokens.flatMap((token) => MULTIPLIERS.get(token) ?? []),
  };
}

function layoutOf(digits: string, pattern: string): DigitLayout {
  const [number, exponent] = digits.split("E");
  const [wholeText] = number.split(".");
  const groupSize = wholeText.includes(",") ? wholeText.length - wholeText.lastIndexOf(",") - 1 : 0;
  const places = /^(#*)(0*)(?:(\.)(0*)(#*))?$/.exec(number.replaceAll(",", ""));
  const endsWithComma = wholeText.endsWith(",") || number.includes(",", wholeText.length);
  if (!places || endsWithComma) throw invalid(pattern);
  const [, optional, zeros, point, fractionZeros = "", fractionOptional = ""] = places;
  const wholePlaces = optional.length + zeros.length;
  const mostFraction = fractionZeros.length + fractionOptional.length;
  if (exponent === "" || (exponent && wholePlaces + mostFraction === 0)) throw invalid(pattern);
  // With a point and no 0, the # nearest to the point counts as one.
  const impliesZero = point !== undefined && zeros + fractionZeros === "";
  return {
    leastWhole: impliesZero ? Math.min(wholePlaces, 1) : zeros.length,
    wholePlaces,
    leastFraction:
      impliesZero && wholePlaces === 0 ? Math.min(mostFraction, 1) : fractionZeros.length,
    mostFraction,
    groupSize,
    alwaysPoint: point !== undefined && (wholePlaces === 0 || mostFraction === 0),
    exponentDigits: exponent?.length ?? 0,
  };
}

export function parseDecimalPattern(pattern: string): DecimalPattern {
  const tokens: string[] = pattern.match(TOKEN) ?? [];
  const end = tokens.includes(";") ? tokens.indexOf(";") : tokens.length;
  const positive = sideOf(tokens.slice(0, end));
  const negative = sideOf(tokens.slice(end + 1));
  const hasNegative = end + 1 < tokens.length;
  const exponentAt = tokens.findIndex((token) => /^[#0,.]+E/.test(token));
  const digitsFollowExponent = sideOf(tokens.slice(exponentAt + 1, end)).digits !== "";
  if (tokens.lastIndexOf(";") > end || (exponentAt >= 0 && digitsFollowExponent)) {
    throw unsupported(
      `The number pattern ${quoted(pattern)}`,
      "Use one part for positive numbers, and at most one more for negative numbers.",
    );
  }
  const isMalformed =
    tokens.includes("'") ||
    (end < tokens.length && positive.digits === "") ||
    [positive, negative].some(({ multipliers }) => multipliers.length > 1);
  if (isMalformed) throw invalid(pattern);
  const differs = negative.prefix !== positive.prefix || negative.suffix !== positive.suffix;
  return {
    ...layoutOf(positive.digits, pattern),
    positive,
    negative: hasNegative && differs ? negative : { ...positive, prefix: `-${positive.prefix}` },
    multiplier: positive.multipliers[0] ?? 1,
  };
}
