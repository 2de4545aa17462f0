import type { Settings } from "../../common/config.js";
import type { SortDirection } from "../../data/values/ordering.js";
import { checkOrderable } from "../../functions/kit/call-errors.js";
import type { Resolved, SortKey } from "../../plan/resolved.js";

export function sortKey(
  value: Resolved,
  { descending, nullsFirst }: SortDirection,
  settings: Settings,
): SortKey {
  checkOrderable({ name: "A sort", args: [value], settings }, value.type);
  return { value, descending, nullsFirst };
}
