import type { DataType } from "../../data/schema/data-type.js";
import { containsType, isFloating } from "../../data/schema/type-relations.js";
import type { Datum } from "../../data/values/datum.js";
import { withoutNegativeZero } from "../../data/values/hash-key.js";
import { pack } from "../../data/vectors/pack.js";
import { concatTables, readAll } from "../../data/vectors/tables.js";
import { taking } from "../../data/vectors/take.js";
import type { Table, Vector } from "../../data/vectors/vector.js";
import type { ResolvedAggregate } from "../../plan/resolved-plan.js";
import type { Attribute } from "../../plan/resolved.js";
import { computing } from "../failures/failure.js";
import { keyColumn, numberByKeys } from "../hashing/number-rows.js";
import { firstRows } from "../hashing/numbering.js";
import type { Runner } from "../runner.js";
import { compute, isAmong, pick } from "./inputs.js";
import { argumentsToRead, reduceGroups } from "./reduce-groups.js";

/** As in Spark, a key of -0.0 shows as 0.0. */
export function asKeys(type: DataType, vector: Vector, length: number): Vector {
  if (!containsType(type, isFloating)) return vector;
  return pack(type, Array.from(readAll(vector, length), withoutNegativeZero));
}

export function aggregate(
  node: ResolvedAggregate,
  columns: readonly Attribute[],
  runner: Runner,
): Table {
  const { keys, grouping } = node;
  const isWanted = isAmong(columns);
  const aggregates = node.aggregates.filter(({ attribute }) => isWanted(attribute));
  const {
    length,
    lists: [keyVectors, ...argLists],
  } = compute(
    runner,
    node.input,
    keys.map(({ expression }) => expression),
    ...aggregates.map(({ expression }) => argumentsToRead(expression)),
  );
  const sets = grouping?.sets ?? [keys.map((_, i) => i)];
  const hashed = keys.map(({ attribute }, i) => keyColumn(attribute.type, keyVectors[i], length));
  const groupBy = (set: readonly number[]): Table => {
    const { numbers, count: found } = numberByKeys(
      set.map((i) => hashed[i]),
      length,
    );
    // No rows still make one group, but only where there are no keys at all.
    const count = length === 0 && (keys.length > 0 || sets.length > 1) ? 0 : found;
    const takeFirsts = taking(firstRows({ numbers, count }));
    const takeNulls = taking(new Int32Array(grouping ? count : 0).fill(-1));
    const keyColumns = keys.map(({ attribute }, i) =>
      asKeys(attribute.type, (set.includes(i) ? takeFirsts : takeNulls)(keyVectors[i]), count),
    );
    const results = aggregates.map(({ expression }, i) =>
      computing(expression, () => reduceGroups(expression, argLists[i], { numbers, count })),
    );
    const groupingId = keys.reduce((bits, _, i) => bits * 2 + Number(!set.includes(i)), 0);
    const idColumns = grouping ? [grouping.id] : [];
    const ids = idColumns.map(({ type }) => pack(type, new Array<Datum>(count).fill(groupingId)));
    return pick(
      columns,
      count,
      [keys.map(({ attribute }) => attribute), keyColumns],
      [aggregates.map(({ attribute }) => attribute), results],
      [idColumns, ids],
    );
  };
  return concatTables(
    columns.map(({ type }) => type),
    sets.map(groupBy),
  );
}
