// `union`, `intersect` and `except`.

import { checkColumnOrder } from "../../analyzer/column-order.js";
import { invalidArgument } from "../../common/errors/spark-error.js";
import type { SetOperation } from "../../plan/plan.js";
import { combine, stateOf } from "../frame-state.js";

export function byPosition(
  frame: unknown,
  other: unknown,
  operator: SetOperation["operator"],
  all: boolean,
): never {
  const [left, right] = [frame, other].map((side) => stateOf(side).output);
  // A cluster's session checks later, where it has yet to learn the columns.
  if (left && right) checkColumnOrder(left, right, operator);
  return combine(frame, other, { kind: "setOperation", operator, all });
}

export function unitedByName(frame: unknown, other: unknown, allowMissingColumns: unknown): never {
  if (typeof (allowMissingColumns ?? false) !== "boolean") {
    throw invalidArgument(
      "unionByName takes true or false after the frame, as in unionByName(other, true).",
    );
  }
  const byName = allowMissingColumns ? "fillMissing" : "refuseMissing";
  return combine(frame, other, { kind: "setOperation", operator: "union", all: true, byName });
}
