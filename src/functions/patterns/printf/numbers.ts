// The numeric conversions of java.util.Formatter.

import {
  magnitude,
  rescale,
  scaledOfNumber,
  wholeDigits,
  type Scaled,
} from "../../../data/values/decimal-math.js";
import { splitAtPoint, withCommas } from "../numbers/digits.js";
import { badDirective, type Directive } from "./directives.js";

const DEFAULT_PRECISION = 6;
const LEAST_PLAIN_EXPONENT = -4;

function signed(digits: string, isNegative: boolean, { flags }: Directive, zerosTo = 0): string {
  const bracketed = isNegative && flags.includes("(");
  const sign = isNegative ? "-" : flags.replace(/[^+ ]/g, "");
  const [before, after] = bracketed ? ["(", ")"] : [sign, ""];
  return before + digits.padStart(zerosTo - before.length - after.length, "0") + after;
}

const zeroWidth = ({ flags, width }: Directive): number => (flags.includes("0") ? width : 0);

const grouped = (digits: string, { flags }: Directive): string =>
  flags.includes(",") ? withCommas(digits) : digits;

/** Octal and hex show a negative number as the two's complement of its own width. */
export function integerText(value: bigint, bits: number, directive: Directive): string {
  const { conversion, flags, source } = directive;
  if (conversion === "d") {
    const digits = grouped(String(magnitude(value)), directive);
    return signed(digits, value < 0n, directive, zeroWidth(directive));
  }
  if (/[+ (]/.test(flags)) throw badDirective(source, "cannot show a sign");
  const [radix, marker] = conversion === "x" ? [16, "0x"] : [8, "0"];
  const prefix = flags.includes("#") ? marker : "";
  const digits = BigInt.asUintN(bits, value).toString(radix);
  return prefix + digits.padStart(zeroWidth(directive) - prefix.length, "0");
}

function point(places: number, { flags }: Directive): string {
  return places > 0 || flags.includes("#") ? "." : "";
}

function fixed(value: Scaled, places: number, directive: Directive): string {
  const [whole, fraction] = splitAtPoint(rescale(value.unscaled, value.scale, places), places);
  return grouped(whole || "0", directive) + point(places, directive) + fraction;
}

function significant(value: Scaled, count: number): { digits: string; exponent: number } {
  if (value.unscaled === 0n) return { digits: "0".repeat(count), exponent: 0 };
  const scale = count - wholeDigits(value);
  const digits = String(rescale(value.unscaled, value.scale, scale));
  return { digits: digits.slice(0, count), exponent: digits.length - scale - 1 };
}

function scientific(value: Scaled, places: number, directive: Directive): string {
  const { digits, exponent } = significant(value, places + 1);
  const power = (exponent < 0 ? "-" : "+") + String(Math.abs(exponent)).padStart(2, "0");
  return `${digits[0]}${point(places, directive)}${digits.slice(1)}e${power}`;
}

function finiteText(value: Scaled, directive: Directive): string {
  const { conversion, precision = DEFAULT_PRECISION } = directive;
  if (conversion === "f") return fixed(value, precision, directive);
  if (conversion === "e") return scientific(value, precision, directive);
  const count = Math.max(precision, 1);
  const { exponent } = significant(value, count);
  return exponent >= LEAST_PLAIN_EXPONENT && exponent < count ?
      fixed(value, count - 1 - exponent, directive)
    : scientific(value, count - 1, directive);
}

/** Java rounds the shortest digits of a double, halves up, and not its exact value. */
export function floatingText(value: number, directive: Directive): string {
  if (Number.isNaN(value)) return "NaN";
  const isNegative = value < 0 || Object.is(value, -0);
  if (!Number.isFinite(value)) return signed("Infinity", isNegative, directive);
  const digits = finiteText(scaledOfNumber(Math.abs(value)), directive);
  return signed(digits, isNegative, directive, zeroWidth(directive));
}
