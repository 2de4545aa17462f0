import { SparkError } from "../../common/errors/spark-error.js";
import { concatTables } from "../../data/vectors/tables.js";
import type { Table } from "../../data/vectors/vector.js";
import type { Recursion, Runner } from "../../plan/resolved-plan.js";
import type { Attribute } from "../../plan/resolved.js";
import { pick } from "./inputs.js";

/** Spark's bound for a recursion that no LIMIT ends. */
const MOST_ROWS = 1_000_000;

export function recursion(
  { left, right, output, previous, mostLevels }: Recursion,
  columns: readonly Attribute[],
  runner: Runner,
  enough: number,
): Table {
  const levels: Table[] = [];
  let length = 0;
  let level = runner.execute(left, left.output);
  while (level.length > 0) {
    if (levels.length >= mostLevels) {
      throw new SparkError(
        "RECURSION_LEVEL_LIMIT_EXCEEDED",
        `A recursive table has more than ${mostLevels} levels. If it does end, raise MAX RECURSION LEVEL.`,
      );
    }
    levels.push(pick(columns, level.length, [output, level.vectors]));
    length += level.length;
    if (length >= enough) break;
    if (length > MOST_ROWS && enough === Infinity) {
      throw new SparkError(
        "RECURSION_ROW_LIMIT_EXCEEDED",
        `A recursive table has more than ${MOST_ROWS} rows. Give the query a LIMIT.`,
      );
    }
    Object.assign(previous, level);
    level = runner.execute(right, right.output);
  }
  const types = columns.map(({ type }) => type);
  return concatTables(types, levels);
}
