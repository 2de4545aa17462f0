// Bytes as digits of 5 or 6 bits. Libraries reject the loose endings that Spark reads.

import { utf8Text } from "../../data/values/text.js";

interface Radix {
  readonly digits: string;
  readonly bits: number;
  /** Text is padded with "=" to a multiple of this many digits. */
  readonly block: number;
}

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

export const BASE_32: Radix = { digits: `${LETTERS}234567`, bits: 5, block: 8 };
export const BASE_64: Radix = {
  digits: `${LETTERS}${LETTERS.toLowerCase()}0123456789+/`,
  bits: 6,
  block: 4,
};

/** Cuts the same bits into `count` groups of another width. Missing bits are zeros. */
function regrouped(groups: Uint8Array, from: number, to: number, count: number): Uint8Array {
  let next = 0;
  let held = 0;
  let heldBits = 0;
  return new Uint8Array(count).map(() => {
    for (; heldBits < to; heldBits += from) held = (held << from) | (groups[next++] ?? 0);
    heldBits -= to;
    return (held >> heldBits) & ((1 << to) - 1);
  });
}

export function toDigits(bytes: Uint8Array, { digits, bits, block }: Radix): string {
  const count = Math.ceil((bytes.length * 8) / bits);
  const codes = regrouped(bytes, 8, bits, count).map((value) => digits.charCodeAt(value));
  return utf8Text(codes).padEnd(Math.ceil(count / block) * block, "=");
}

/** The text must hold only digits. Bits that fill no whole byte are dropped. */
export function fromDigits(text: string, { digits, bits }: Radix): Uint8Array {
  const values = new Uint8Array(text.length).map((_, i) => digits.indexOf(text[i]));
  return regrouped(values, bits, 8, Math.floor((text.length * bits) / 8));
}
