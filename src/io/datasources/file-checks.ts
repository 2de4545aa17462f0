// What reading and writing both check before they touch a file.

import type { Settings } from "../../common/config.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import { fieldNameLists, repeatedName } from "../../plan/repeated-names.js";

export function checkDistinctNames(names: readonly string[], settings: Settings): void {
  const name = repeatedName(names, settings);
  if (name === undefined) return;
  throw new SparkError(
    "COLUMN_ALREADY_EXISTS",
    `A file cannot have two columns named ${quoted(name)}, even in different letter case. ` +
      "Rename or drop one.",
  );
}

export function checkDistinctFields(type: DataType, settings: Settings): void {
  for (const names of fieldNameLists(type)) checkDistinctNames(names, settings);
}
