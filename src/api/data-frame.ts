import type { CheckedKeys, FrameRow, KeyColumn, UnknownRow } from "../../types/index.js";
import { checkedString, columnOrLiteral, listed, selectable } from "../column/operands.js";
import { describeJsValue } from "../common/errors/phrases.js";
import { invalidArgument } from "../common/errors/spark-error.js";
import type { Plan } from "../plan/plan.js";
import type { Backend } from "./backend.js";
import { DataFrameWriter } from "./data-frame-writer.js";
import { FrameGroups } from "./frame-groups.js";
import { derive, stateOf, type HasRows } from "./frame-state.js";
import { LACKING_IN_FRAMES, refuseLacking } from "./lacking-members.js";
import {
  dropNulls,
  fillNulls,
  replaceValues,
  type DropNulls,
  type FillNulls,
  type MissingValues,
  type ReplaceValues,
} from "./missing-values.js";

/** The border between static and run-time types: the caller's signature says what the rows are. */
export function frameOf(backend: Backend, plan: Plan): never {
  return new DataFrame({ backend, plan, create: (next) => frameOf(backend, next) }) as never;
}

function checkPartitionCount(count: unknown): void {
  if (Number.isInteger(count) && (count as number) > 0) return;
  throw invalidArgument(
    `A number of partitions must be a whole number above 0, not ${describeJsValue(count)}.`,
  );
}

/** A table whose rows have the type `Row`. Methods give a new frame, and only actions run it. */
export class DataFrame<Row = UnknownRow> extends FrameGroups<Row> {
  /** Drops, fills and replaces missing values. */
  get na(): MissingValues<FrameRow<Row>> {
    return {
      drop: (...args: unknown[]) => dropNulls(this, args),
      fill: (...args: unknown[]) => fillNulls(this, args),
      replace: (...args: unknown[]) => replaceValues(this, args),
    } as never;
  }

  /** The same as `na.drop`. */
  get dropna(): DropNulls {
    return this.na.drop;
  }

  /** The same as `na.fill`. */
  get fillna(): FillNulls {
    return this.na.fill;
  }

  /** The same as `na.replace`. */
  get replace(): ReplaceValues {
    return this.na.replace;
  }

  /** Writes the rows to files, or to a cluster's table. */
  get write(): DataFrameWriter<FrameRow<Row>> {
    return new DataFrameWriter(this);
  }

  /** Lets this session's SQL read the frame under a name, in place of any view of that name. */
  createOrReplaceTempView(name: string): void {
    const { backend, plan } = stateOf(this);
    backend.createView(checkedString(name, "A view's name"), plan, true);
  }

  /** As `createOrReplaceTempView`, but a name that is taken is an error. */
  createTempView(name: string): void {
    const { backend, plan } = stateOf(this);
    backend.createView(checkedString(name, "A view's name"), plan, false);
  }

  /** `persist` at the default level. */
  cache(): this {
    return this.persist();
  }

  /** Asks a cluster to keep the rows, at a level such as "DISK_ONLY". Locally it changes nothing. */
  persist(storageLevel = "MEMORY_AND_DISK"): this {
    const { backend, plan } = stateOf(this);
    backend.persist(plan, checkedString(storageLevel, "A storage level"));
    return this;
  }

  /** Lets a cluster drop the rows that `persist` kept. `blocking` has no effect. */
  unpersist(blocking?: boolean): this;
  unpersist(): this {
    const { backend, plan } = stateOf(this);
    backend.persist(plan, null);
    return this;
  }

  /** Advises a cluster's planner, as in `hint("merge")`. Locally it changes nothing. */
  hint(name: string, ...parameters: unknown[]): this {
    const args = listed(parameters).map(columnOrLiteral);
    return derive(this, { kind: "hint", name: checkedString(name, "A hint's name"), args });
  }

  /** Merges a cluster's partitions into at most this many. Locally it changes nothing. */
  coalesce(partitions: number): this {
    checkPartitionCount(partitions);
    return derive(this, { kind: "repartition", partitions, shuffle: false });
  }

  /** Shuffles into a number of partitions, by columns, or both. Locally it changes nothing. */
  repartition<R, const Args extends readonly (KeyColumn | readonly KeyColumn[])[]>(
    this: HasRows<R>,
    ...args: CheckedKeys<Args, R>
  ): DataFrame<R> {
    const [first, ...others] = args as readonly unknown[];
    const partitions = typeof first === "number" ? first : undefined;
    if (partitions !== undefined) checkPartitionCount(partitions);
    const keys = listed(partitions === undefined ? args : others).map(selectable);
    if (partitions !== undefined && keys.length === 0)
      return derive(this, { kind: "repartition", partitions, shuffle: true });
    return derive(this, { kind: "repartitionByExpression", partitions, keys });
  }
}

refuseLacking(DataFrame.prototype, "DataFrame", LACKING_IN_FRAMES);

/** Marks a frame as small enough to send to every worker. Locally it changes nothing. */
export function broadcast<Frame extends HasRows<unknown>>(frame: Frame): Frame {
  return derive(frame, { kind: "hint", name: "broadcast", args: [] });
}
