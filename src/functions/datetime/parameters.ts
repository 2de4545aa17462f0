import { sameType } from "../../data/schema/type-relations.js";
import { decimalOf, STRING } from "../../data/schema/types.js";
import type { Unscaled } from "../../data/values/datum.js";
import {
  decimal,
  defaulting,
  either,
  parameter,
  string,
  text,
  timestamp,
  timestampNtz,
  type Parameter,
} from "../kit/parameters.js";

/** A timestamp of either kind. Anything else is cast to one with a zone. */
export const anyTimestamp: typeof timestamp = {
  ...either(timestamp, timestampNtz),
  expected: timestamp.expected,
};

/** A pattern, unit or zone, which in the DSL is given as a plain string. */
export const word = text(string);

export const DEFAULT_PATTERN = "yyyy-MM-dd HH:mm:ss";

export const patternOrDefault = defaulting(word, STRING, DEFAULT_PATTERN);

/** Seconds with six decimals, so that a kernel gets microseconds. */
export function exactSeconds(precision: number): Parameter<Unscaled, "number", "one", false> {
  const target = decimalOf(precision, 6);
  return parameter<Unscaled, "number">(
    "a number of seconds",
    (type) => sameType(type, target),
    (type) => (type.kind === "decimal" || decimal.castFor(type) ? target : undefined),
  );
}

/** With no cast from a string or a timestamp. */
export const onlyDate = parameter<number, "date">(
  "a DATE",
  ({ kind }) => kind === "date" || kind === "void",
);
