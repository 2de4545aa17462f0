// The arguments of `orderBy`.

import { listed, selectable } from "../../column/operands.js";
import { invalidArgument } from "../../common/errors/spark-error.js";
import { isPlainObject } from "../../data/from-js/js-kind.js";
import { asSortOrder, orOrdinal, sortOrder, type SortOrder } from "../../plan/expression.js";

export interface SortOptions {
  /** Whether to sort in ascending order: one boolean for all keys, or a list with one for each. */
  readonly ascending: boolean | readonly boolean[];
}

function sortKey(key: unknown): SortOrder {
  if (typeof key === "number")
    return sortOrder({ kind: "ordinal", position: Math.abs(key) }, key < 0);
  const order = asSortOrder(selectable(key));
  return { ...order, child: orOrdinal(order.child) };
}

export function sortOrders(args: readonly unknown[]): SortOrder[] {
  const last = args.at(-1);
  const options = isPlainObject(last) ? last : undefined;
  const orders = listed(options ? args.slice(0, -1) : args).map(sortKey);
  if (orders.length === 0) throw invalidArgument("A sort needs at least one column.");
  if (!options) return orders;
  const rising =
    Array.isArray(options.ascending) ? options.ascending : orders.map(() => options.ascending);
  if (rising.length !== orders.length || rising.some((flag) => typeof flag !== "boolean")) {
    throw invalidArgument("ascending must be a boolean, or a list with one for each column.");
  }
  return orders.map((order, i) => (rising[i] ? order : sortOrder(order, true)));
}
