// The formats of to_char and to_number, such as "S$999,990.00".

import { quoted } from "../../../common/errors/phrases.js";
import { SparkError } from "../../../common/errors/spark-error.js";

interface DigitGroup {
  readonly size: number;
  /** A group that starts with 0 has exactly its size, and one that starts with 9 at most. */
  readonly padded: boolean;
}

export interface NumberTemplate {
  readonly leadingSign: "S" | "MI" | "";
  readonly dollar: "$" | "";
  /** The groups before the point, between which stand commas. */
  readonly groups: readonly DigitGroup[];
  readonly hasPoint: boolean;
  readonly trailingSign: "S" | "MI" | "PR" | "";
  readonly precision: number;
  readonly scale: number;
}

/** In the order in which Spark looks for them. */
const FAULTS: readonly (readonly [subcondition: string, shape: RegExp, fault: string])[] = [
  ["EMPTY", /^$/, "it is empty"],
  ["WRONG_NUM_DIGIT", /^[^09,]*$/, "it has no 0 or 9"],
  ["CUR_MUST_BEFORE_DIGIT", /^[^$09,]*[09,][^$]*\$/, "the $ must come before the digits"],
  ["CUR_MUST_BEFORE_DEC", /^[^$.]*\.[^$]*\$/, "the $ must come before the point"],
  ["CONT_THOUSANDS_SEPS", /^[^.]*((?<![09]),|,(?![09]))/, "a comma needs a digit on each side"],
  ["THOUSANDS_SEPS_MUST_BEFORE_DEC", /^[^.]*\..*,/s, "a comma cannot follow the point"],
  ["WRONG_NUM_TOKEN", /([.S$]|MI|PR).*\1/s, "it has a point, a $ or the same kind of sign twice"],
];

const SHAPE = /^(MI|S|)(\$?)([09,]*)(?:(\.)([09]*))?(MI|S|PR|)$/;

export function parseTemplate(format: string): NumberTemplate {
  const invalid = (subcondition: string, fault: string): SparkError =>
    new SparkError(
      `INVALID_FORMAT.${subcondition}`,
      `${quoted(format)} is not a number format: ${fault}. One that works is "S$999,990.00".`,
    );
  const spelled = format.toUpperCase().replaceAll("G", ",").replaceAll("D", ".");
  for (const [subcondition, shape, fault] of FAULTS) {
    if (shape.test(spelled)) throw invalid(subcondition, fault);
  }
  const parts = SHAPE.exec(spelled);
  if (!parts) throw invalid("UNEXPECTED_TOKEN", "a character is unknown or out of place");
  const [, leadingSign, dollar, whole, point, fraction = "", trailingSign] = parts;
  const groups = whole === "" ? [] : whole.split(",");
  return {
    leadingSign: leadingSign as NumberTemplate["leadingSign"],
    dollar: dollar as NumberTemplate["dollar"],
    groups: groups.map((group) => ({ size: group.length, padded: group.startsWith("0") })),
    hasPoint: point !== undefined,
    trailingSign: trailingSign as NumberTemplate["trailingSign"],
    precision: groups.join("").length + fraction.length,
    scale: fraction.length,
  };
}
