// The arguments of `repartition` and `repartitionByRange`: a number of partitions, keys, or both.

import { listed, selectable } from "../../column/operands.js";
import { describeJsValue } from "../../common/errors/phrases.js";
import { invalidArgument, SparkError } from "../../common/errors/spark-error.js";
import { asSortOrder } from "../../plan/expression.js";
import type { Repartition, RepartitionByExpression } from "../../plan/plan.js";

type ByKeys = Omit<RepartitionByExpression, "input">;

export function checkPartitionCount(count: unknown): void {
  if (Number.isInteger(count) && (count as number) > 0) return;
  throw invalidArgument(
    `A number of partitions must be a whole number above 0, not ${describeJsValue(count)}.`,
  );
}

function byKeys(args: readonly unknown[]): ByKeys {
  const [first, ...others] = args;
  const partitions = typeof first === "number" ? first : undefined;
  if (partitions !== undefined) checkPartitionCount(partitions);
  const keys = listed(partitions === undefined ? args : others).map(selectable);
  return { kind: "repartitionByExpression", partitions, keys };
}

export function partitioning(args: readonly unknown[]): ByKeys | Omit<Repartition, "input"> {
  const step = byKeys(args);
  const { partitions, keys } = step;
  if (keys.some(({ kind }) => kind === "sortOrder")) {
    const reason = "repartition does not take asc or desc. Use repartitionByRange.";
    throw new SparkError("UNSUPPORTED_EXPR_FOR_OPERATOR", reason);
  }
  return partitions !== undefined && keys.length === 0 ?
      { kind: "repartition", partitions, shuffle: true }
    : step;
}

export function rangePartitioning(args: readonly unknown[]): ByKeys {
  const step = byKeys(args);
  if (step.keys.length === 0) throw invalidArgument("repartitionByRange needs at least one key.");
  return { ...step, keys: step.keys.map(asSortOrder) };
}
