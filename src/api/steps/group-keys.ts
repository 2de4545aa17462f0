// The arguments of `groupBy`, `rollup` and `cube`.

import { listed, selectable } from "../../column/operands.js";
import { counted } from "../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import { orOrdinal, type Expression } from "../../plan/expression.js";
import { derive, outputOf, stateOf } from "../frame-state.js";
import { GroupedData } from "../grouped-data.js";
import { unscopedAll } from "./scoped-form.js";

function groupKey(frame: object, key: unknown): Expression {
  if (typeof key !== "number") return selectable(key);
  const output = outputOf(frame);
  const { plan } = stateOf(frame);
  if (output[key - 1]) return { kind: "reference", path: [output[key - 1].name], frame: plan };
  const reason = `Cannot group by position ${key}: the frame has ${counted(output.length, "column")}, counted from 1.`;
  throw new SparkError("GROUP_BY_POS_OUT_OF_RANGE", reason);
}

/** Spark takes `lit(2)` for a position among the result's columns. That of a key changes no group. */
function checkBareIntegers(keys: readonly Expression[], hasTotals: boolean): void {
  for (const key of keys.map(orOrdinal)) {
    if (key.kind !== "ordinal") continue;
    const wayOut = `To group by the constant, name it: lit(${key.position}).as("key").`;
    if (key.position < 1 || key.position > keys.length) {
      const reason =
        `Spark reads lit(${key.position}) as a column position, and there is no grouping key ` +
        `at that position. ${wayOut}`;
      throw new SparkError("GROUP_BY_POS_OUT_OF_RANGE", reason);
    }
    if (hasTotals)
      throw unsupported("An unnamed integer literal as a key of rollup or cube", wayOut);
  }
}

export function grouped(
  frame: object,
  given: readonly unknown[],
  setsOf?: (positions: number[]) => number[][],
): never {
  const keys = listed(unscopedAll(frame, given)).map((key) => groupKey(frame, key));
  checkBareIntegers(keys, setsOf !== undefined);
  // Resolving the keys now makes this call the one that fails on a wrong name.
  derive(frame, { kind: "aggregate", keys, aggregates: [] });
  return new GroupedData({ frame, keys, sets: setsOf?.([...keys.keys()]) }) as never;
}
