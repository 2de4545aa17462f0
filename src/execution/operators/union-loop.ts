import { SparkError } from "../../common/errors/spark-error.js";
import { concatTables } from "../../data/vectors/tables.js";
import type { Table } from "../../data/vectors/vector.js";
import type { UnionLoop } from "../../plan/resolved-plan.js";
import type { Attribute } from "../../plan/resolved.js";
import type { Runner } from "../runner.js";
import { pick } from "./inputs.js";

/** Spark's bound for a recursion that no LIMIT ends. */
const MOST_ROWS = 1_000_000;

export function unionLoop(
  { id, left, right, output, mostLevels }: UnionLoop,
  columns: readonly Attribute[],
  runner: Runner,
  rowLimit: number,
): Table {
  const levels: Table[] = [];
  const { seedShift } = runner;
  let length = 0;
  let level = runner.execute(left, left.output);
  while (level.length > 0) {
    if (levels.length >= mostLevels) {
      throw new SparkError(
        "RECURSION_LEVEL_LIMIT_EXCEEDED",
        `A recursive query did not end within ${mostLevels} levels. ` +
          "Check its stop condition, or raise MAX RECURSION LEVEL.",
      );
    }
    levels.push(pick(columns, level.length, [output, level.vectors]));
    length += level.length;
    if (length >= rowLimit) break;
    if (length > MOST_ROWS && rowLimit === Infinity) {
      throw new SparkError(
        "RECURSION_ROW_LIMIT_EXCEEDED",
        `A recursive query gave more than ${MOST_ROWS} rows. Check its stop condition, or add a LIMIT.`,
      );
    }
    runner.setLoopLevel(id, level);
    runner.seedShift = seedShift + levels.length - 1;
    level = runner.execute(right, right.output);
    runner.seedShift = seedShift;
  }
  const types = columns.map(({ type }) => type);
  return concatTables(types, levels);
}
