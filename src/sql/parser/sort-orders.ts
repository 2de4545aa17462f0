import { sortOrder, type Expression, type SortOrder } from "../../plan/expression.js";
import type { Grammar } from "./grammar.js";

/** What follows ORDER BY. `key` is applied to each expression but a parameter, which is never a position. */
export function sortOrders(
  { tokens, expression }: Grammar,
  key = (value: Expression): Expression => value,
): SortOrder[] {
  return tokens.list(() => {
    const isParameter = tokens.at("?") || tokens.at(":");
    const value = expression();
    const descending = tokens.acceptOneOf(["ASC", "DESC"]) === "DESC";
    const nullsFirst =
      tokens.accept("NULLS", "FIRST") || (!tokens.accept("NULLS", "LAST") && !descending);
    return sortOrder(isParameter ? value : key(value), descending, nullsFirst);
  });
}
