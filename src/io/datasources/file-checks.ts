// What reading and writing both check before they touch a file.

import type { Settings } from "../../common/config.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import { childTypes } from "../../data/schema/type-relations.js";

export function checkDistinctNames(names: readonly string[], { caseSensitive }: Settings): void {
  const seen = new Set<string>();
  for (const name of names) {
    const key = caseSensitive ? name : name.toLowerCase();
    if (seen.has(key)) {
      throw new SparkError(
        "COLUMN_ALREADY_EXISTS",
        `A file cannot have two columns named ${quoted(name)}, even in different letter case. ` +
          "Rename or drop one.",
      );
    }
    seen.add(key);
  }
}

export function checkDistinctFields(type: DataType, settings: Settings): void {
  if (type.kind === "struct") checkDistinctNames(type.fieldNames(), settings);
  for (const child of childTypes(type)) checkDistinctFields(child, settings);
}
