// The twin of json_tuple in src/functions/json.

import type { AnyArray, Positions } from "../values.js";
import type { Generated } from "./generators.js";

type Picked<Names extends AnyArray> =
  number extends Names["length"] ? Generated<Record<string, unknown>, (string | null)[]>
  : Generated<
      { [I in Positions<Names> as `c${I}`]: string | null },
      { [I in keyof Names]: string | null }
    >;

export interface FormatRules<Args extends AnyArray> {
  jsonTuple: Args extends readonly [unknown, ...infer Names] ? Picked<Names> : Picked<unknown[]>;
}
