// What reading and writing both check before they touch a file.

import type { Settings } from "../../common/config.js";
import { closestNames, quoted } from "../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import { childTypes } from "../../data/schema/type-relations.js";
import type { OptionEntries } from "../codecs/options.js";
import type { FormatOptions } from "./requests.js";

/** The format's own options. Spark passes over a name that it does not know, but that hides slips. */
export function formatOptions(
  given: FormatOptions,
  ofFormat: readonly string[],
  ofFiles: readonly string[],
): OptionEntries {
  const isIn = (names: readonly string[], name: string): boolean =>
    names.some((known) => known.toLowerCase() === name.toLowerCase());
  const known = [...ofFormat, ...ofFiles];
  const unknown = Object.keys(given).find((name) => !isIn(known, name));
  if (unknown === undefined) return Object.entries(given).filter(([name]) => isIn(ofFormat, name));
  throw unsupported(
    `The option ${quoted(unknown)}`,
    `The closest that a local session has here are ${closestNames(unknown, known)}.`,
  );
}

export function checkDistinctNames(names: readonly string[], { caseSensitive }: Settings): void {
  const seen = new Set<string>();
  for (const name of names) {
    const key = caseSensitive ? name : name.toLowerCase();
    if (seen.has(key)) {
      throw new SparkError(
        "COLUMN_ALREADY_EXISTS",
        `A file cannot have two columns named ${quoted(name)}, in any case. Rename or leave out one.`,
      );
    }
    seen.add(key);
  }
}

export function checkDistinctFields(type: DataType, settings: Settings): void {
  if (type.kind === "struct") checkDistinctNames(type.fieldNames(), settings);
  for (const child of childTypes(type)) checkDistinctFields(child, settings);
}
