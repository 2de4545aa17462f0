import { magnitude } from "../../../data/values/decimal-math.js";

/** Puts a comma between groups of digits, counted from the right. */
export function withCommas(digits: string, groupSize = 3): string {
  if (groupSize === 0) return digits;
  const firstSize = digits.length % groupSize || groupSize;
  let text = digits.slice(0, firstSize);
  for (let start = firstSize; start < digits.length; start += groupSize) {
    text += `,${digits.slice(start, start + groupSize)}`;
  }
  return text;
}

/** The digits on each side of the point. A number below 1 has none before it. */
export function splitAtPoint(unscaled: bigint, scale: number): [whole: string, fraction: string] {
  const digits = unscaled === 0n ? "" : String(magnitude(unscaled));
  const point = digits.length - scale;
  return point < 0 ?
      ["", digits.padStart(scale, "0")]
    : [digits.slice(0, point), digits.slice(point)];
}

export function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end);
}
