import type {
  ArgumentList,
  As,
  Built,
  Called,
  ColumnOrName,
  Exactly,
  Kind,
  StaticParameter,
} from "../../../types/index.js";
import { columnOf } from "../../column/column.js";
import { columnOrName, listed } from "../../column/operands.js";
import { LONG } from "../../data/schema/types.js";
import { aggregating, neverNull } from "../kit/declare.js";
import { anything, boolean, rest } from "../kit/parameters.js";
import { aggregated } from "../kit/roles.js";
import { PRESENT_COUNT, ROW_COUNT } from "./totals.js";

/**
 * How many rows have a value that is not null. `count("*")` counts all rows.
 *
 * @example
 * const df = createDataFrame([{ phone: "555-0101" }, { phone: null }]);
 * df.agg(count("*").as("people"), count("phone").as("phones")); // [{ people: 2, phones: 1 }]
 */
export const count = aggregating("count", {
  takes: [anything, rest(anything)],
  result: neverNull(LONG),
  resolve: (site) =>
    aggregated(site, { type: LONG, nullable: false, aggregateFunction: PRESENT_COUNT }),
});

/**
 * The number of distinct values, or of distinct combinations of several columns. Rows with a null
 * in any of the columns are not counted.
 *
 * @example
 * const df = createDataFrame([{ user: "Ada" }, { user: "Bo" }, { user: "Ada" }]);
 * df.agg(count_distinct("user").as("visitors")); // [{ visitors: 2 }]
 */
export function count_distinct<const Args extends readonly ColumnOrName[], In = unknown>(
  ...columns: ArgumentList<Args, In>
): Built<
  Called<
    "count_distinct",
    [StaticParameter<Kind, "rest", false>],
    As<"aggregate", Exactly<number>>,
    Args,
    In
  >,
  In
> {
  return columnOf({
    kind: "call",
    name: "count",
    args: listed(columns).map(columnOrName),
    distinct: true,
  });
}

/**
 * The number of distinct values, or of distinct combinations of several columns. Rows with a null
 * in any of the columns are not counted.
 *
 * @example
 * const df = createDataFrame([{ user: "Ada" }, { user: "Bo" }, { user: "Ada" }]);
 * df.agg(countDistinct("user").as("visitors")); // [{ visitors: 2 }]
 */
export const countDistinct = count_distinct;

/**
 * The number of rows for which a condition is true.
 *
 * @example
 * const df = createDataFrame([{ price: 4 }, { price: 10 }, { price: 7 }]);
 * df.agg(count_if(col("price").gt(5)).as("dear")); // [{ dear: 2 }]
 */
export const count_if = aggregating("count_if", {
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
