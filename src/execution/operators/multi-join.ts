// Computes all the inputs of an inner join, and then joins them two at a time, the cheapest first.
// Each row carries its positions in the inputs, by which the result is put back in the written order.

import { isLimitExceeded } from "../../common/errors/limits.js";
import { INT } from "../../data/schema/types.js";
import { positionsFrom, takeRows } from "../../data/vectors/tables.js";
import type { FlatVector, Table } from "../../data/vectors/vector.js";
import { joinSearchOf } from "../../optimizer/join-searches.js";
import { hasColumn } from "../../plan/join-sides.js";
import type { MultiJoin, ResolvedJoin, Scan } from "../../plan/resolved-plan.js";
import { newAttribute, type Attribute, type Resolved } from "../../plan/resolved.js";
import { attributesIn } from "../../plan/rewrite.js";
import type { Runner } from "../runner.js";
import { isAmong, pick, scanOf, withoutRepeats } from "./inputs.js";
import { cheapestJoin, inputsReadBy, linksOf, type Part } from "./join-order.js";
import { restoredOrder } from "./restored-order.js";

/** Where even the cross product is this small, no order is worth choosing. */
const MOST_UNPLANNED_ROWS = 1024;

/** Under a limit, a join this many times larger than the inputs is left to the order that can stop early. */
const MOST_GROWTH_UNDER_LIMIT = 16;

interface Condition {
  readonly test: Resolved;
  readonly inputs: readonly number[];
  readonly columns: readonly Attribute[];
}

/** One go at joining all the parts. */
class Joining {
  #waiting: readonly Condition[];

  constructor(
    conditions: readonly Condition[],
    private readonly wanted: readonly Attribute[],
    private readonly runner: Runner,
  ) {
    this.#waiting = conditions;
  }

  /** Joins on all the conditions that the two parts can test, and drops the columns that only those read. */
  join(left: Part, right: Part, rowLimit = Infinity): Part {
    const inputs = [...left.inputs, ...right.inputs];
    const isDue = (condition: Condition): boolean =>
      condition.inputs.every((i) => inputs.includes(i));
    const conditions = this.#waiting.filter(isDue).map(({ test }) => test);
    this.#waiting = this.#waiting.filter((condition) => !isDue(condition));
    const isNeeded = isAmong([...this.wanted, ...this.#waiting.flatMap(({ columns }) => columns)]);
    const output = [...left.rows.output, ...right.rows.output].filter(isNeeded);
    const join: ResolvedJoin = {
      kind: "join",
      type: "inner",
      left: left.rows,
      right: right.rows,
      conditions,
      output,
    };
    const table = this.runner.execute(
      { ...join, search: joinSearchOf(join, () => true) },
      output,
      rowLimit,
    );
    return { inputs, rows: scanOf(output, table) };
  }
}

function columnsOf({ rows: { output, table } }: Part, columns: readonly Attribute[]): Table {
  return pick(columns, table.length, [output, table.vectors]);
}

function inWrittenOrder(
  inputs: readonly Scan[],
  conditions: readonly Condition[],
  columns: readonly Attribute[],
  runner: Runner,
  rowLimit: number,
): Table {
  const joining = new Joining(conditions, columns, runner);
  const joined = inputs
    .map((rows, i): Part => ({ inputs: [i], rows }))
    .reduce((left, right, i) =>
      joining.join(left, right, i === inputs.length - 1 ? rowLimit : Infinity),
    );
  return columnsOf(joined, columns);
}

function withPositions({ output, table: { length, vectors } }: Scan, position: Attribute): Scan {
  const positions: FlatVector = { layout: "flat", values: positionsFrom(0, length), nulls: null };
  return scanOf([...output, position], { length, vectors: [...vectors, positions] });
}

/** Gives up on meeting a join that would look at more than `mostWork` pairs. */
function cheapestFirst(
  inputs: readonly Scan[],
  conditions: readonly Condition[],
  columns: readonly Attribute[],
  runner: Runner,
  mostWork: number,
): Table | undefined {
  const links = linksOf(
    conditions.map(({ test }) => test),
    inputs,
    runner,
  );
  const isOrdered = columns.length > 0;
  const positions =
    isOrdered ? inputs.map(() => newAttribute("position", { type: INT, nullable: false })) : [];
  const joining = new Joining(conditions, [...columns, ...positions], runner);
  let parts = inputs.map((rows, i): Part => ({
    inputs: [i],
    rows: isOrdered ? withPositions(rows, positions[i]) : rows,
  }));
  while (parts.length > 1) {
    const { pair, work } = cheapestJoin(parts, links);
    if (work > mostWork) return undefined;
    const [larger, smaller] = pair.toSorted((a, b) => b.rows.table.length - a.rows.table.length);
    parts = [...parts.filter((part) => !pair.includes(part)), joining.join(larger, smaller)];
  }
  const table = columnsOf(parts[0], columns);
  const order = isOrdered ? restoredOrder(columnsOf(parts[0], positions)) : undefined;
  return order ? takeRows(table.vectors, order) : table;
}

export function multiJoin(
  node: MultiJoin,
  columns: readonly Attribute[],
  runner: Runner,
  rowLimit: number,
): Table {
  const conditions = node.conditions.map((test) => ({
    test,
    inputs: inputsReadBy(test, node.inputs),
    columns: attributesIn(test),
  }));
  const read = [...columns, ...conditions.flatMap((condition) => condition.columns)];
  const different = withoutRepeats(read);
  const inputs = node.inputs.map((input) => {
    const own = different.filter((column) => hasColumn(input, column));
    return scanOf(own, runner.execute(input, own));
  });
  const lengths = inputs.map(({ table }) => table.length);
  const product = lengths.reduce((rows, length) => rows * Math.max(length, 1), 1);
  const total = lengths.reduce((rows, length) => rows + length, 0);
  const mostWork = MOST_GROWTH_UNDER_LIMIT * (total + rowLimit);
  try {
    const table =
      product > MOST_UNPLANNED_ROWS && cheapestFirst(inputs, conditions, columns, runner, mostWork);
    if (table) return table;
  } catch (error) {
    // The estimates were wrong, and the written order may yet fit.
    if (!isLimitExceeded(error)) throw error;
  }
  return inWrittenOrder(inputs, conditions, columns, runner, rowLimit);
}
