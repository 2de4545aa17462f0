import { checkTableSize } from "../../common/errors/limits.js";
import { exactKey } from "../../data/values/hash-key.js";
import { reader } from "../../data/vectors/read.js";
import { concatTables } from "../../data/vectors/tables.js";
import type { Table } from "../../data/vectors/vector.js";
import type { OuterRow, ResolvedPlan } from "../../plan/resolved-plan.js";
import type { Runner } from "../runner.js";

export interface LateralRuns {
  /** The rows of all the runs. */
  readonly table: Table;
  /** The number of the run that serves each outer row, and of the one that gave each row of the table. */
  readonly left: Int32Array;
  readonly right: Int32Array;
}

/** Runs a plan once for each different row of the outer columns. */
export function runForEach(
  plan: ResolvedPlan,
  outer: OuterRow,
  outerRows: Table,
  runner: Runner,
): LateralRuns {
  const readers = outerRows.vectors.map(reader);
  const numbers = new Map<string, number>();
  const runs: Table[] = [];
  let length = 0;
  const left = Int32Array.from({ length: outerRows.length }, (_, row) => {
    const values = readers.map((read) => read(row));
    const key = exactKey(values);
    const known = numbers.get(key);
    if (known !== undefined) return known;
    runner.setOuterRow(outer.id, values);
    const run = runner.execute(plan, plan.output);
    length += run.length;
    checkTableSize(length, plan.output.length, outerRows.length, "A lateral join");
    numbers.set(key, runs.length);
    return runs.push(run) - 1;
  });
  const right = new Int32Array(length);
  let next = 0;
  runs.forEach((run, number) => right.fill(number, next, (next += run.length)));
  const types = plan.output.map(({ type }) => type);
  return { table: concatTables(types, runs), left, right };
}
