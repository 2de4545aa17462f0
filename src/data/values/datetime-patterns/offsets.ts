// Offsets from UTC, as the letters X, x, Z and O write and read them.

import { padded } from "../datetime-text.js";
import type { FieldPart } from "./pattern.js";

type Presence = "always" | "unlessZero" | "never";

interface OffsetStyle {
  readonly prefix: string;
  readonly hourDigits: 1 | 2;
  readonly separator: string;
  readonly minutes: Exclude<Presence, "never">;
  readonly seconds: Exclude<Presence, "always">;
  /** What stands for an offset of zero, if not its digits. */
  readonly zero?: string;
}

/** `+01:00`, `-07:52:58` or `Z`. */
export const ISO_OFFSET: OffsetStyle = {
  prefix: "",
  hourDigits: 2,
  separator: ":",
  minutes: "always",
  seconds: "unlessZero",
  zero: "Z",
};

const LONG_GMT: OffsetStyle = { ...ISO_OFFSET, prefix: "GMT", zero: "GMT" };

export function offsetStyle({ letter, count }: FieldPart): OffsetStyle {
  if (count === 4 && (letter === "O" || letter === "Z")) return LONG_GMT;
  if (letter === "O") return { ...LONG_GMT, hourDigits: 1, minutes: "unlessZero" };
  if (letter === "Z") {
    return count === 5 ? ISO_OFFSET : offsetStyle({ kind: "field", letter: "x", count: 2 });
  }
  return {
    ...ISO_OFFSET,
    separator: count === 3 || count === 5 ? ":" : "",
    minutes: count === 1 ? "unlessZero" : "always",
    seconds: count >= 4 ? "unlessZero" : "never",
    zero: letter === "X" ? "Z" : undefined,
  };
}

export function offsetText(offset: number, style: OffsetStyle): string {
  const size = Math.abs(offset);
  const minutes = Math.floor(size / 60) % 60;
  const seconds = style.seconds === "never" ? 0 : size % 60;
  const isZero = size < 60 && seconds === 0;
  if (isZero && style.zero) return style.zero;
  const fields = [padded(Math.floor(size / 3600), style.hourDigits)];
  if (style.minutes === "always" || minutes > 0 || seconds > 0) fields.push(padded(minutes));
  if (seconds > 0) fields.push(padded(seconds));
  return `${style.prefix}${offset < 0 && !isZero ? "-" : "+"}${fields.join(style.separator)}`;
}

/** A sticky expression whose groups are the sign, hours, minutes and seconds. */
export function offsetExpression(style: OffsetStyle): RegExp {
  const sixtieths = `${style.separator}([0-5]\\d)`;
  const seconds = style.seconds === "never" ? "" : `(?:${sixtieths})?`;
  const minutes = `(?:${sixtieths}${seconds})${style.minutes === "always" ? "" : "?"}`;
  const digits = `${style.prefix}([+-])(\\d{${style.hourDigits},2})${minutes}`;
  const zero = offsetText(0, style).replace("+", "\\+");
  return new RegExp(`${zero}${style.prefix ? "(?![+-])" : ""}|${digits}`, "iy");
}

export function offsetOfMatch(match: RegExpExecArray): number {
  const [, sign, hours = "0", minutes = "0", seconds = "0"] = match;
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return sign === "-" ? 0 - size : size;
}
