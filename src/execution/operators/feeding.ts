import type { Datum } from "../../data/values/datum.js";
import { readAll } from "../../data/vectors/tables.js";
import type { Vector } from "../../data/vectors/vector.js";
import type { AggregateRole } from "../../plan/roles.js";

/** Hands one row to an aggregate, unless its FILTER or a null argument leaves the row out. */
export type Feed = (state: unknown, row: number) => unknown;

export function feederOf(
  { aggregateFunction, seesNulls, filtered }: AggregateRole,
  args: readonly Vector[],
  length: number,
): Feed {
  const add = aggregateFunction.add as (state: unknown, ...values: Datum[]) => unknown;
  const columns = args.map((vector) => readAll(vector, length));
  const conditions = filtered ? columns.pop() : undefined;
  const [only] = columns;
  const feedOne: Feed = (state, row) =>
    only[row] === null && !seesNulls ? state : add(state, only[row]);
  const feedMany: Feed = (state, row) => {
    const values = columns.map((column) => column[row]);
    return !seesNulls && values.includes(null) ? state : add(state, ...values);
  };
  const feed = columns.length === 1 ? feedOne : feedMany;
  return conditions ? (state, row) => (conditions[row] === true ? feed(state, row) : state) : feed;
}
