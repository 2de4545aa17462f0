import { DOUBLE } from "../../data/schema/types.js";
import type { Scalar } from "../kit/declare.js";
import { double } from "../kit/parameters.js";

/** A function from a double to a double, with the name that Spark shows for it. */
export function ofDouble(
  text: string,
  run: (value: number) => number,
): Scalar<readonly [typeof double], typeof DOUBLE, "declared"> {
  return { takes: [double], gives: DOUBLE, nulls: "declared", text, run };
}
