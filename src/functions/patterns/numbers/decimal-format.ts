// Prints numbers as Java's DecimalFormat does in the US locale, rounding halves to even.

import {
  magnitude,
  rescale,
  scaledOfNumber,
  wholeDigits,
  type Scaled,
} from "../../../data/values/decimal-math.js";
import type { DecimalPattern, DigitLayout } from "./decimal-pattern.js";
import { splitAtPoint, withCommas, withoutTrailingZeros } from "./digits.js";

/** A number without its sign. */
interface Magnitude {
  readonly wholeDigits: number;
  /** Its unscaled digits at a scale. */
  roundedTo(scale: number): bigint;
}

/** Java shows no more places than this, except of a decimal. */
export const MOST_BINARY_PLACES = 340;

function exactValue(value: number): Scaled {
  let whole = value;
  let halvings = 0;
  for (; !Number.isInteger(whole); halvings++) whole *= 2;
  return { unscaled: BigInt(whole) * 5n ** BigInt(halvings), scale: halvings };
}

function decimalMagnitude(value: Scaled): Magnitude {
  return {
    wholeDigits: wholeDigits(value),
    roundedTo: (scale) => rescale(value.unscaled, value.scale, scale, "half_even"),
  };
}

/** A double shows its shortest digits, but its exact value decides what looks like a tie. */
function doubleMagnitude(value: number): Magnitude {
  const shortest = scaledOfNumber(value);
  return {
    wholeDigits: wholeDigits(shortest),
    roundedTo(scale) {
      // Java loses track of exactness for whole numbers, and rounds their ties up.
      if (Number.isSafeInteger(value)) return rescale(shortest.unscaled, shortest.scale, scale);
      const mayTie = shortest.scale === scale + 1 && shortest.unscaled % 10n === 5n;
      return decimalMagnitude(mayTie ? exactValue(value) : shortest).roundedTo(scale);
    },
  };
}

function fixed(value: Magnitude, layout: DigitLayout): string {
  const { leastWhole, leastFraction, mostFraction, groupSize, alwaysPoint } = layout;
  const [whole, allFraction] = splitAtPoint(value.roundedTo(mostFraction), mostFraction);
  const fraction = withoutTrailingZeros(allFraction).padEnd(leastFraction, "0");
  const padded = whole.padStart(Math.max(leastWhole, fraction === "" ? 1 : 0), "0");
  return withCommas(padded, groupSize) + (alwaysPoint || fraction !== "" ? "." : "") + fraction;
}

function scientific(value: Magnitude, layout: DigitLayout): string {
  const { leastWhole, wholePlaces, leastFraction, mostFraction, alwaysPoint } = layout;
  const scale = wholePlaces + mostFraction - value.wholeDigits;
  const rounded = String(value.roundedTo(scale));
  const pointAt = rounded.length - scale;
  // As in "##0.0E0", whose exponents are multiples of 3.
  const isStepped = wholePlaces > 1 && wholePlaces > leastWhole;
  const stepped =
    rounded === "0" ? 1 : pointAt - Math.floor((pointAt - 1) / wholePlaces) * wholePlaces;
  const wholeCount = isStepped ? stepped : leastWhole;
  const exponent = rounded === "0" ? 0 : pointAt - wholeCount;
  const digits = withoutTrailingZeros(rounded).padEnd(
    Math.max(leastWhole + leastFraction, wholeCount),
    "0",
  );
  const point = alwaysPoint || digits.length > wholeCount ? "." : "";
  const power = String(Math.abs(exponent)).padStart(layout.exponentDigits, "0");
  return `${digits.slice(0, wholeCount)}${point}${digits.slice(wholeCount)}E${exponent < 0 ? "-" : ""}${power}`;
}

function signed(digits: string, isNegative: boolean, pattern: DecimalPattern): string {
  const { prefix, suffix } = isNegative ? pattern.negative : pattern.positive;
  return prefix + digits + suffix;
}

function digitsOf(value: Magnitude, layout: DigitLayout): string {
  return layout.exponentDigits > 0 ? scientific(value, layout) : fixed(value, layout);
}

export function formatScaled({ unscaled, scale }: Scaled, pattern: DecimalPattern): string {
  const value = { unscaled: magnitude(unscaled) * BigInt(pattern.multiplier), scale };
  return signed(digitsOf(decimalMagnitude(value), pattern), unscaled < 0n, pattern);
}

export function formatDouble(given: number, pattern: DecimalPattern): string {
  if (Number.isNaN(given)) return "NaN";
  const value = Math.abs(given) * pattern.multiplier;
  const digits = value === Infinity ? "∞" : digitsOf(doubleMagnitude(value), pattern);
  return signed(digits, given < 0 || Object.is(given, -0), pattern);
}
