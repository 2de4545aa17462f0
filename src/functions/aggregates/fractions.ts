// The argument that says which percentiles are wanted.

import type { DataType } from "../../data/schema/data-type.js";
import { isNumeric } from "../../data/schema/type-relations.js";
import { arrayOf, DOUBLE } from "../../data/schema/types.js";
import type { Datum } from "../../data/values/datum.js";
import type { Resolved } from "../../plan/resolved.js";
import { mismatch } from "../kit/call-errors.js";
import { constant, double, either, parameter } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { optionValue } from "./options.js";

function holds(type: DataType, test: (element: DataType) => boolean): boolean {
  return type.kind === "array" && test(type.elementType);
}

const doubles = parameter<readonly Datum[], "array">(
  "an array of numbers",
  (type) => holds(type, ({ kind }) => kind === "double"),
  (type) =>
    holds(type, (element) => isNumeric(element) || element.kind === "void") ?
      arrayOf(DOUBLE)
    : undefined,
);

export const fractions = constant(either(double, doubles));

interface Fractions {
  readonly detail: string;
  /** The type of the result, from that of one percentile. */
  typeFor(single: DataType): DataType;
  /** The result, from a way to get one percentile. */
  answer(percentileAt: (fraction: number) => Datum): Datum;
}

export function fractionsIn(site: CallSite, arg: Resolved): Fractions {
  const given = optionValue(site, arg, "a percentage") as number | readonly (number | null)[];
  const list = [given].flat().map((fraction) => {
    if (fraction !== null && fraction >= 0 && fraction <= 1) return fraction;
    throw mismatch(
      fraction === null ? "UNEXPECTED_INPUT_TYPE" : "VALUE_OUT_OF_RANGE",
      `${site.name} needs percentages from 0 to 1, but got ${fraction}.`,
    );
  });
  const detail = list.join();
  if (typeof given === "number") {
    return { detail, typeFor: (single) => single, answer: (percentileAt) => percentileAt(given) };
  }
  return {
    detail,
    typeFor: (single) => arrayOf(single, false),
    answer: (percentileAt) => (list.length === 0 ? null : list.map(percentileAt)),
  };
}
