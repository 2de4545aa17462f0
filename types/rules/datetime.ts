// The twin of src/functions/datetime.

import type { Decimal } from "../../src/data/values/decimal.js";
import type { AnyArray, KindOf, NullIn, Spelled } from "../values.js";

type SecondsWord = "second" | "seconds" | "sec" | "secs" | "s";

/** Seconds have a fraction, and every other field is whole. */
type ExtractedValue<Word> =
  Word extends Spelled<infer Text> ?
    string extends Text ? number | Decimal
    : Text extends unknown ?
      Lowercase<Text> extends SecondsWord ?
        Decimal
      : number
    : never
  : number | Decimal;

export interface DatetimeRules<Args extends AnyArray> {
  extractedField:
    | ExtractedValue<Args[0]>
    | NullIn<Args[number]>
    | ("string" extends KindOf<Args[1]> ? null : never);
}
