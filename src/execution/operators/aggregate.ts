import type { DataType } from "../../data/schema/data-type.js";
import { containsType, isFloating } from "../../data/schema/type-relations.js";
import { INT } from "../../data/schema/types.js";
import type { Datum } from "../../data/values/datum.js";
import { withoutNegativeZero } from "../../data/values/hash-key.js";
import { pack } from "../../data/vectors/pack.js";
import { concatTables, readAll } from "../../data/vectors/tables.js";
import { take } from "../../data/vectors/take.js";
import type { Table, Vector } from "../../data/vectors/vector.js";
import type { ResolvedAggregate } from "../../plan/resolved-plan.js";
import type { Attribute, ResolvedCall } from "../../plan/resolved.js";
import type { AggregateRole, AggregateFunction } from "../../plan/roles.js";
import type { Runner } from "../runner.js";
import { feederOf } from "./feeding.js";
import { compute, isAmong, pick } from "./inputs.js";
import { firstRows, RowNumbers } from "./row-numbers.js";

interface Groups {
  /** Each row's group. */
  readonly numbers: Int32Array;
  readonly count: number;
}

/** For DISTINCT, the first row of each group that has each combination of arguments. */
function distinctRows(call: ResolvedCall, args: readonly Vector[], { numbers }: Groups): number[] {
  const groups: Vector = { layout: "flat", values: numbers, nulls: null };
  const types = [INT, ...call.args.map(({ type }) => type)];
  return firstRows(new RowNumbers(types).of([groups, ...args], numbers.length));
}

/** The commonest case, with one argument and no row to leave out. */
function addAll(
  add: AggregateFunction["add"],
  states: unknown[],
  numbers: Int32Array,
  values: ArrayLike<Datum>,
): void {
  for (let row = 0; row < numbers.length; row++) {
    const group = numbers[row];
    states[group] = add(states[group], values[row] as never);
  }
}

function reduceGroups(call: ResolvedCall, args: readonly Vector[], groups: Groups): Vector {
  const role = call.role as AggregateRole;
  const { aggregateFunction } = role;
  const { numbers } = groups;
  const feed = feederOf(role, args, numbers.length);
  const states = Array.from({ length: groups.count }, () => aggregateFunction.start());
  if (role.distinct) {
    for (const row of distinctRows(call, args, groups))
      states[numbers[row]] = feed(states[numbers[row]], row);
  } else if (args.length === 1 && !role.filtered && !args[0].nulls) {
    addAll(aggregateFunction.add, states, numbers, readAll(args[0], numbers.length));
  } else {
    for (let row = 0; row < numbers.length; row++)
      states[numbers[row]] = feed(states[numbers[row]], row);
  }
  return pack(
    call.type,
    states.map((state) => aggregateFunction.result(state)),
  );
}

/** One value for each group. As in Spark, a key of -0.0 shows as 0.0. */
export function keyValues(type: DataType, vector: Vector, firsts: readonly number[]): Vector {
  const taken = take(vector, firsts);
  if (!containsType(type, isFloating)) return taken;
  return pack(type, Array.from(readAll(taken, firsts.length), withoutNegativeZero));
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
    ...aggregates.map(({ expression }) => expression.args),
  );
  const sets = grouping?.sets ?? [keys.map((_, i) => i)];
  const groupBy = (set: readonly number[]): Table => {
    const rowNumbers = new RowNumbers(set.map((i) => keys[i].attribute.type));
    const numbers = rowNumbers.of(
      set.map((i) => keyVectors[i]),
      length,
    );
    // No rows still make one group, but only where there are no keys at all.
    const count = length === 0 && (keys.length > 0 || sets.length > 1) ? 0 : rowNumbers.count;
    const firsts = firstRows(numbers, count);
    const absent = new Array<number>(count).fill(-1);
    const keyColumns = keys.map(({ attribute }, i) =>
      keyValues(attribute.type, keyVectors[i], set.includes(i) ? firsts : absent),
    );
    const results = aggregates.map(({ expression }, i) =>
      reduceGroups(expression, argLists[i], { numbers, count }),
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
