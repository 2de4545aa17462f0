import type { ColumnOrName, NamedTypeOf, Unnamed } from "../../types/index.js";
import { columnOf } from "../column/column.js";
import { selectable } from "../column/operands.js";
import { sortOrder } from "../plan/expression.js";

type Ordering = <const C extends ColumnOrName>(column: C) => Unnamed<NamedTypeOf<C>>;

function ordering(descending: boolean, nullsFirst: boolean): Ordering {
  return (column) => columnOf(sortOrder(selectable(column), descending, nullsFirst));
}

/** For a sort: rising, with nulls first. */
export const asc = ordering(false, true);

/** For a sort: rising, with nulls first. */
export const asc_nulls_first = ordering(false, true);

/** For a sort: rising, with nulls last. */
export const asc_nulls_last = ordering(false, false);

/** For a sort: falling, with nulls last. */
export const desc = ordering(true, false);

/** For a sort: falling, with nulls first. */
export const desc_nulls_first = ordering(true, true);

/** For a sort: falling, with nulls last. */
export const desc_nulls_last = ordering(true, false);
