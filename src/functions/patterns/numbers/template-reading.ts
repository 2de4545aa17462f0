import { JAVA_WHITE_SPACE, withAsciiDigits } from "../../../data/values/text.js";
import type { NumberTemplate } from "./template.js";

const SIGNS = { "": "", S: "[+\\-]?", MI: "-?", PR: ">?" };

/** It may stand anywhere among the digits. */
const BLANK = `[${JAVA_WHITE_SPACE}]`;
const DIGIT = "[\\p{Nd}&&[\\0-\\uffff]]";
const BLANKS = new RegExp(BLANK, "g");

function cleaned(digits: string): string {
  return withAsciiDigits(digits.replace(BLANKS, ""));
}

function shapeOf(template: NumberTemplate): RegExp {
  const { leadingSign, dollar, groups, hasPoint, scale, trailingSign } = template;
  // Where a format starts with its point, digits with no point still count as a whole number.
  const whole = groups.length > 0 ? `[${DIGIT}${BLANK},]*` : `(?:[${DIGIT}${BLANK}]+(?!\\.))?`;
  const fraction = scale > 0 ? `[${DIGIT}${BLANK}]*` : "";
  const parts = [
    `(${trailingSign === "PR" ? "<?" : ""})(${SIGNS[leadingSign]})${dollar ? "\\$" : ""}`,
    `(${whole})(?:${hasPoint ? "\\." : "(?!)"}(${fraction}))?(${SIGNS[trailingSign]})`,
  ];
  return new RegExp(`^${parts.join("")}$`, "v");
}

/** Groups are paired from the right, so that a short number may leave out the first ones. */
function fitsGroups(given: readonly string[], { groups, scale }: NumberTemplate): boolean {
  if (groups.length === 0) return given[0].length <= scale;
  if (given.length > groups.length) return false;
  return groups.every(({ size, padded }, i) => {
    const length = given.at(i - groups.length)?.length ?? 0;
    return padded ? length === size : length <= size;
  });
}

/** Gives a text's unscaled digits, or null where it does not fit the template. */
export function numberReader(template: NumberTemplate): (text: string) => bigint | null {
  const shape = shapeOf(template);
  return (text) => {
    const parts = shape.exec(text);
    if (!parts) return null;
    const [, bracket, leadingSign, wholeText, fractionText = "", trailingSign] = parts;
    if ((bracket === "<") !== (trailingSign === ">")) return null;
    const groups = cleaned(wholeText).split(",");
    const fraction = cleaned(fractionText);
    if (!fitsGroups(groups, template) || fraction.length > template.scale) return null;
    const whole = groups.join("");
    if (whole + fraction === "") return null;
    const digits = BigInt(whole + fraction.padEnd(template.scale, "0"));
    const isNegative = (leadingSign === "-") !== (trailingSign === "-" || trailingSign === ">");
    return isNegative ? -digits : digits;
  };
}
