import type { Argument, ColumnOrName, Ordered, TypeIn, Unmarked } from "../../types/index.js";
import { columnOf } from "../column/column.js";
import { selectable } from "../column/operands.js";
import { sortOrder } from "../plan/expression.js";

type Ordering = <const C extends ColumnOrName, In = unknown>(
  column: Argument<C, In>,
) => Ordered<Unmarked<TypeIn<C, In>>, In>;

function ordering(descending: boolean, nullsFirst: boolean): Ordering {
  return (column) => columnOf(sortOrder(selectable(column), descending, nullsFirst));
}

/**
 * Sorts by a column in ascending order, with nulls first.
 *
 * @example
 * const df = createDataFrame([{ age: 41 }, { age: null }, { age: 29 }]);
 * df.orderBy(asc("age")); // [{ age: null }, { age: 29 }, { age: 41 }]
 */
export const asc = ordering(false, true);

/**
 * Sorts by a column in ascending order, with nulls first.
 *
 * @example
 * const df = createDataFrame([{ age: 41 }, { age: null }, { age: 29 }]);
 * df.orderBy(asc_nulls_first("age")); // [{ age: null }, { age: 29 }, { age: 41 }]
 */
export const asc_nulls_first = ordering(false, true);

/**
 * Sorts by a column in ascending order, with nulls last.
 *
 * @example
 * const df = createDataFrame([{ age: 41 }, { age: null }, { age: 29 }]);
 * df.orderBy(asc_nulls_last("age")); // [{ age: 29 }, { age: 41 }, { age: null }]
 */
export const asc_nulls_last = ordering(false, false);

/**
 * Sorts by a column in descending order, with nulls last.
 *
 * @example
 * const df = createDataFrame([{ age: 29 }, { age: null }, { age: 41 }]);
 * df.orderBy(desc("age")); // [{ age: 41 }, { age: 29 }, { age: null }]
 */
export const desc = ordering(true, false);

/**
 * Sorts by a column in descending order, with nulls first.
 *
 * @example
 * const df = createDataFrame([{ age: 29 }, { age: null }, { age: 41 }]);
 * df.orderBy(desc_nulls_first("age")); // [{ age: null }, { age: 41 }, { age: 29 }]
 */
export const desc_nulls_first = ordering(true, true);

/**
 * Sorts by a column in descending order, with nulls last.
 *
 * @example
 * const df = createDataFrame([{ age: 29 }, { age: null }, { age: 41 }]);
 * df.orderBy(desc_nulls_last("age")); // [{ age: 41 }, { age: 29 }, { age: null }]
 */
export const desc_nulls_last = ordering(true, false);
