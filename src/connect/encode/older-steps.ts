// Steps in the forms that Spark 3.5 has for them.

import { isDeepStrictEqual } from "node:util";
import type { Expression } from "../../plan/expression.js";
import { cubeSets, rollupSets } from "../../plan/grouping-sets.js";
import type { Rename } from "../../plan/plan.js";
import type { Enum, Message } from "../protocol/messages.js";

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

/** Tells a rollup or a cube by its sets. */
export function namedGrouping(
  keys: readonly Expression[],
  sets: readonly (readonly number[])[],
): Enum<"GroupType"> | undefined {
  const positions = keys.map((_, i) => i);
  if (isDeepStrictEqual(sets, rollupSets(positions))) return "GROUP_TYPE_ROLLUP";
  const isCube = sets.length === 2 ** keys.length && isDeepStrictEqual(sets, cubeSets(positions));
  return isCube ? "GROUP_TYPE_CUBE" : undefined;
}
