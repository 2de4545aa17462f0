import { SparkError } from "../common/errors/spark-error.js";
import type { DataType } from "../data/schema/data-type.js";
import { sqlText } from "../data/schema/type-text.js";
import type { Datum } from "../data/values/datum.js";
import type { TimeZone } from "../data/values/time-zone.js";
import { messageText } from "../data/values/value-text.js";
import type { CastMode } from "./cast-rules.js";

export interface CastContext<From extends DataType = DataType, To extends DataType = DataType> {
  readonly from: From;
  readonly to: To;
  readonly mode: CastMode;
  readonly zone: TimeZone;
  /** Only a constant string can name a date or time by a word, such as "today". */
  readonly isOfConstant?: boolean;
  /** As in Spark 3.5, a timestamp that is too large for an integer wraps around, and is not null. */
  readonly wrapsTimestamps?: boolean;
}

const REASONS = {
  CAST_INVALID_INPUT: "it is not a valid value of that type",
  CAST_OVERFLOW: "it is out of range",
  "NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION": "it has too many digits",
  NUMERIC_OUT_OF_SUPPORTED_RANGE: "it has more than 38 digits",
} as const;

type CastFailure = keyof typeof REASONS;

/** Raises under ANSI mode, and gives null otherwise. */
export function castFailure(context: CastContext, condition: CastFailure, value: Datum): null {
  const { from, to, mode, zone } = context;
  if (mode !== "ansi") return null;
  throw new SparkError(
    condition,
    `The ${sqlText(from)} value ${messageText(value, from, zone)} cannot be cast to ${sqlText(to)}: ` +
      `${REASONS[condition]}. Use try_cast to get null instead.`,
  );
}
