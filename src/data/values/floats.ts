import { numberOfScaled, parseScaled, powerOfTen, type Scaled } from "./decimal-math.js";

/** Every float, and every point halfway between two, is a whole multiple of 2^-150. */
const FINEST_BIT = 150;

/**
 * The float nearest to a number, given the double nearest to it. Rounding twice goes wrong only where
 * that double is halfway between two floats, so only there is the exact number asked for.
 */
function nearestFloat(double: number, exact: () => Scaled): number {
  const float = Math.fround(double);
  if (float === double || !Number.isFinite(double)) return float;
  const near = Number.isFinite(float) ? float : Math.sign(double) * 2 ** 128;
  const across = double + (double - near);
  if (Math.fround(across) !== across) return float;
  const { unscaled, scale } = exact();
  const number = (unscaled << BigInt(FINEST_BIT)) * powerOfTen(Math.max(-scale, 0));
  const halfway = BigInt(double * 2 ** FINEST_BIT) * powerOfTen(Math.max(scale, 0));
  const isPastHalfway = across > near ? number > halfway : number < halfway;
  return isPastHalfway ? across : float;
}

export function floatOfScaled(number: Scaled): number {
  return nearestFloat(numberOfScaled(number.unscaled, number.scale), () => number);
}

/** The float nearest to well-formed decimal digits, such as `-1.5e3`. */
export function floatOfDigits(digits: string): number {
  return nearestFloat(Number(digits), () => parseScaled(digits) as Scaled);
}
