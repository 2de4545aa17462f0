// Computes one aggregate for all groups.

import type { Datum } from "../../data/values/datum.js";
import { inBatches } from "../../data/vectors/batches.js";
import { gatherIntegers } from "../../data/vectors/gather.js";
import { pack } from "../../data/vectors/pack.js";
import { PositionList } from "../../data/vectors/position-list.js";
import { readAll, takeRows } from "../../data/vectors/tables.js";
import type { Vector } from "../../data/vectors/vector.js";
import type { Resolved, ResolvedCall } from "../../plan/resolved.js";
import type { AggregateFunction, AggregateRole } from "../../plan/roles.js";
import { codesOfNumbering } from "../hashing/column-codes.js";
import { keyColumn, numberByKeys } from "../hashing/number-rows.js";
import { firstRows, type Numbering } from "../hashing/numbering.js";
import { feederOf } from "./feeding.js";

/** The arguments that `reduceGroups` needs. `count(*)` counts the constant 1, which it does not. */
export function argumentsToRead({ role, args }: ResolvedCall): readonly Resolved[] {
  const { aggregateFunction, distinct, filtered } = role as AggregateRole;
  if (!aggregateFunction.ignoresValues || distinct || filtered) return args;
  return args.every((arg) => arg.kind === "literal" && arg.value !== null) ? [] : args;
}

/** The rows that reach an aggregate. */
interface Input {
  readonly args: readonly Vector[];
  readonly groups: Numbering;
}

function rowsOf({ args, groups: { numbers, count } }: Input, rows: Int32Array): Input {
  return {
    args: takeRows(args, rows).vectors,
    groups: { numbers: gatherIntegers(numbers, rows), count },
  };
}

/** For DISTINCT, the first row of each group that has each combination of arguments. */
function distinctRows(call: ResolvedCall, input: Input): Input {
  const { args, groups } = input;
  const { length } = groups.numbers;
  const columns = call.args.map(({ type }, i) => keyColumn(type, args[i], length));
  if (groups.count > 1) columns.unshift(() => codesOfNumbering(groups));
  return rowsOf(input, firstRows(numberByKeys(columns, length)).subarray(0, length));
}

/** The rows that pass a FILTER, without its condition. */
function filteredRows({ args, groups }: Input): Input {
  const conditions = readAll(args[args.length - 1], groups.numbers.length);
  const rows = new PositionList();
  for (let row = 0; row < groups.numbers.length; row++)
    if (conditions[row] === true) rows.push(row);
  return rowsOf({ args: args.slice(0, -1), groups }, rows.all);
}

/** The commonest case, with one argument and no row to leave out. */
function addAll(
  add: AggregateFunction["add"],
  states: unknown[],
  numbers: Int32Array,
  values: ArrayLike<Datum>,
  from: number,
  to: number,
): void {
  for (let row = from; row < to; row++) {
    const group = numbers[row];
    states[group] = add(states[group], values[row] as never);
  }
}

function foldRowByRow(role: AggregateRole, { args, groups }: Input): (group: number) => unknown {
  const { aggregateFunction } = role;
  const { numbers } = groups;
  const states = Array.from({ length: groups.count }, () => aggregateFunction.start());
  if (args.length === 1 && !args[0].nulls) {
    const values = readAll(args[0], numbers.length);
    inBatches(numbers.length, (from, to) =>
      addAll(aggregateFunction.add, states, numbers, values, from, to),
    );
  } else {
    const feed = feederOf({ ...role, filtered: false }, args, numbers.length);
    for (let row = 0; row < numbers.length; row++)
      states[numbers[row]] = feed(states[numbers[row]], row);
  }
  return (group) => states[group];
}

export function reduceGroups(
  call: ResolvedCall,
  args: readonly Vector[],
  groups: Numbering,
): Vector {
  const role = call.role as AggregateRole;
  const { aggregateFunction } = role;
  let input: Input = { args, groups };
  if (role.distinct) input = distinctRows(call, input);
  if (role.filtered) input = filteredRows(input);
  const stateOf =
    aggregateFunction.foldColumns?.(input.args, input.groups) ?? foldRowByRow(role, input);
  const results = new Array<Datum>(groups.count);
  for (let group = 0; group < groups.count; group++)
    results[group] = aggregateFunction.result(stateOf(group));
  return pack(call.type, results);
}
