// What the array functions share: their element types, and the casts that make them agree.

import { implicitCast } from "../../casts/cast.js";
import { commonType, type Reach } from "../../casts/common-type.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { ArrayOf, DataType } from "../../data/schema/data-type.js";
import { asKind } from "../../data/schema/type-relations.js";
import { arrayOf, INT } from "../../data/schema/types.js";
import type { Resolved } from "../../plan/resolved.js";
import { differentTypes } from "../kit/call-errors.js";
import { int, parameter } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";

export function arrayType(list: Resolved): ArrayOf {
  return asKind(list.type, "array");
}

export function withElementType(site: CallSite, list: Resolved, elementType: DataType): Resolved {
  const given = arrayType(list);
  if (given.elementType === elementType) return list;
  return implicitCast(list, arrayOf(elementType, given.containsNull), site.settings);
}

/** Collection functions match types alike in both modes, so an integer beside a float is a float. */
export function matchingType(
  site: CallSite,
  held: DataType,
  given: DataType,
  reach: Reach = "lossless",
): DataType | undefined {
  return commonType(held, given, reach, { ...site.settings, ansi: false });
}

/** The arguments, with the first one's elements and the value at `position` cast to one type. */
export function arrayAndElement(site: CallSite, position = 1, reach?: Reach): Resolved[] {
  const [list] = site.args;
  const type = matchingType(site, arrayType(list).elementType, site.args[position].type, reach);
  if (!type) throw differentTypes(site, "ARRAY_FUNCTION_DIFF_TYPES", [list, site.args[position]]);
  return site.args.map((arg, i) => {
    if (i === 0) return withElementType(site, arg, type);
    return i === position ? implicitCast(arg, type, site.settings) : arg;
  });
}

/** An INT, or a narrower whole number. Unlike most positions, it takes no long, text or bare NULL. */
export const exactPosition = parameter<number, "number">("an INT", int.accepts, ({ kind }) =>
  kind === "byte" || kind === "short" ? INT : undefined,
);

export function indexOfZero(): never {
  throw new SparkError(
    "INVALID_INDEX_OF_ZERO",
    "The index cannot be 0. The first element is at 1, and the last is at -1.",
  );
}
