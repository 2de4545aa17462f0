// Steps in the forms that Spark 3.5 has for them.

import type { Rename } from "../../plan/plan.js";
import type { Message } from "../protocol/messages.js";

/** A map has no order, so a rename that touches a name of an earlier one starts a new step. */
export function renamesAsMaps(
  { renames }: Rename,
  first: Message<"Relation">,
): Message<"Relation"> {
  const maps: Message<"TextEntry">[][] = [[]];
  const touched = new Set<string>();
  for (const [key, value] of renames) {
    const names = [key.toLowerCase(), value.toLowerCase()];
    if (names.some((name) => touched.has(name))) {
      maps.push([]);
      touched.clear();
    }
    maps[maps.length - 1].push({ key, value });
    for (const name of names) touched.add(name);
  }
  return maps.reduce<Message<"Relation">>(
    (input, rename_columns_map) => ({ with_columns_renamed: { input, rename_columns_map } }),
    first,
  );
}
