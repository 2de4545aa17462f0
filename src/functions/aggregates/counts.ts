import type {
  Called,
  ColumnOrName,
  Exactly,
  Kind,
  StaticParameter,
  Unnamed,
} from "../../../types/index.js";
import { columnOf } from "../../column/column.js";
import { columnOrName, listed } from "../../column/operands.js";
import { LONG } from "../../data/schema/types.js";
import { custom, neverNull } from "../kit/declare.js";
import { anything, boolean, rest } from "../kit/parameters.js";
import { aggregated } from "../kit/roles.js";
import { ROW_COUNT } from "./totals.js";

/** How many rows have a value that is not null. `count("*")` counts all rows. */
export const count = custom("count", {
  aggregates: true,
  takes: [anything, rest(anything)],
  result: neverNull(LONG),
  resolve: (site) =>
    aggregated(site, { type: LONG, nullable: false, aggregateFunction: ROW_COUNT }),
});

/** How many different values, or combinations of values, there are with no null in them. */
export function count_distinct<const Args extends readonly [ColumnOrName, ...ColumnOrName[]]>(
  ...columns: Args
): Unnamed<
  Called<"count_distinct", [StaticParameter<Kind, "rest", false>], Exactly<number>, Args>
> {
  return columnOf({
    kind: "call",
    name: "count",
    args: listed(columns).map(columnOrName),
    distinct: true,
  });
}

/** How many different values, or combinations of values, there are with no null in them. */
export const countDistinct = count_distinct;

/** For how many rows a condition is true. */
export const count_if = custom("count_if", {
  aggregates: true,
  takes: [boolean],
  result: neverNull(LONG),
  resolve: (site) =>
    aggregated(site, {
      type: LONG,
      nullable: false,
      aggregateFunction: {
        ...ROW_COUNT,
        add: (rows: number, holds: boolean) => (holds ? rows + 1 : rows),
      },
    }),
});
