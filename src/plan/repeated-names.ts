// Finds a name that occurs twice, as the session compares names. Files and tables allow none.

import type { Settings } from "../common/config.js";
import type { DataType } from "../data/schema/data-type.js";
import { childTypes } from "../data/schema/type-relations.js";

export function repeatedName(
  names: readonly string[],
  { caseSensitive }: Settings,
): string | undefined {
  const seen = new Set<string>();
  for (const name of names) {
    const key = caseSensitive ? name : name.toLowerCase();
    if (seen.has(key)) return name;
    seen.add(key);
  }
  return undefined;
}

/** The field names of each struct in a type, outer ones first. */
export function fieldNameLists(type: DataType): (readonly string[])[] {
  const inner = childTypes(type).flatMap(fieldNameLists);
  return type.kind === "struct" ? [type.fieldNames(), ...inner] : inner;
}
