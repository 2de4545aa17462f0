import { counted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { isBefore, lacking, requireRelease, type Release } from "../../common/versions.js";
import type { DataType } from "../../data/schema/data-type.js";
import { isOrderable } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import { readableText } from "../../plan/resolved-text.js";
import type { Resolved } from "../../plan/resolved.js";
import type { CallSite } from "./registry.js";

type Site = Pick<CallSite, "name" | "args" | "settings">;

const LONGEST_TEXT = 80;
const MOST_LISTED = 6;

/** `price (DOUBLE)`: an argument as a message names it. */
export function describeArgument(call: Site, arg: Resolved): string {
  const text = readableText(arg, call.settings.zone);
  const shown = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
  return `${shown} (${sqlText(arg.type)})`;
}

export function mismatch(subcondition: string, reason: string): SparkError {
  return new SparkError(`DATATYPE_MISMATCH.${subcondition}`, reason);
}

export function wrongType(
  call: Site,
  position: number,
  expected: string,
  arg = call.args[position],
): SparkError {
  return mismatch(
    "UNEXPECTED_INPUT_TYPE",
    `${call.name} needs ${expected} as argument ${position + 1}, but got ${describeArgument(call, arg)}.`,
  );
}

export function wrongCount(call: Site, expected: string): SparkError {
  return new SparkError(
    "WRONG_NUM_ARGS.WITHOUT_SUGGESTION",
    `${call.name} takes ${expected}, but got ${call.args.length}.`,
  );
}

/** For a number of arguments that the function takes only since a release. */
export function requireCount(call: Site, release: Release): void {
  const form = `${call.name} with ${counted(call.args.length, "argument")}`;
  requireRelease(release, call.settings, form, "WRONG_NUM_ARGS.WITHOUT_SUGGESTION");
}

/** For an argument of a type that the function takes only since a release. */
export function requireType(call: Site, position: number, release: Release): void {
  if (!isBefore(release, call.settings)) return;
  const form = `${call.name} of ${describeArgument(call, call.args[position])}`;
  throw mismatch("UNEXPECTED_INPUT_TYPE", lacking(form, release, call.settings));
}

export function differentTypes(call: Site, subcondition: string, args = call.args): SparkError {
  const onePerType = new Map(args.map((arg) => [sqlText(arg.type), arg]));
  const listed = [...onePerType.values()]
    .slice(0, MOST_LISTED)
    .map((arg) => describeArgument(call, arg));
  return mismatch(
    subcondition,
    `${call.name} needs matching types, but got ${listed.join(" and ")}. Cast one to fit the other.`,
  );
}

export function checkOrderable(call: Site, type: DataType): void {
  if (isOrderable(type)) return;
  throw mismatch(
    "INVALID_ORDERING_TYPE",
    `${call.name} needs to compare values, but values of ${sqlText(type)} cannot be compared.` +
      " For a map, compare array_sort(map_entries(…)) instead.",
  );
}
