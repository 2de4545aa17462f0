// The options of a table, and of a write to one. Each is followed, refused or warned of.

import type { StoredTable } from "../../analyzer/catalog/catalog-state.js";
import { closestNames, quoted } from "../../common/errors/phrases.js";
import { unsupported } from "../../common/errors/spark-error.js";
import { badOption, GivenOptions } from "../../io/codecs/options.js";
import type { Properties } from "../../plan/command.js";
import { isOn, type CommandContext } from "./command-context.js";

/** These decide only how files are laid out. */
const LAYOUT = ["compression", "maxRecordsPerFile"];
const DATETIME_TEXT = ["dateFormat", "timestampFormat", "timestampNTZFormat", "timeZone"];

const OF_FORMAT: Readonly<Record<string, readonly string[] | undefined>> = {
  csv: [
    "header",
    "sep",
    "delimiter",
    "quote",
    "escape",
    "nullValue",
    "emptyValue",
    "quoteAll",
    "ignoreLeadingWhiteSpace",
    "ignoreTrailingWhiteSpace",
    ...DATETIME_TEXT,
  ],
  json: ["ignoreNullFields", ...DATETIME_TEXT],
  delta: ["mergeSchema", "overwriteSchema", "replaceWhere", "optimizeWrite", "userMetadata"],
  iceberg: ["write-format", "target-file-size-bytes", "fanout-enabled", "distribution-mode"],
};

export function givenOptions(options: Properties): GivenOptions {
  return new GivenOptions(Object.entries(options));
}

export function checkOptions(options: Properties, format: string): void {
  const known = ["partitionOverwriteMode", ...LAYOUT, ...(OF_FORMAT[format] ?? [])];
  const lowerCase = known.map((name) => name.toLowerCase());
  const unknown = Object.keys(options).find((name) => !lowerCase.includes(name.toLowerCase()));
  if (unknown === undefined) return;
  throw unsupported(
    `In a local session, the option ${quoted(unknown)} of a ${format} table`,
    unknown.toLowerCase() === "path" ?
      "A local table is in memory. Leave the path out, or write files with save."
    : `The closest are ${closestNames(unknown, known)}.`,
  );
}

/** Whether an overwrite replaces only the partitions that it writes to. */
export function isDynamic(options: Properties, context: CommandContext): boolean {
  const mode =
    givenOptions(options).text("partitionOverwriteMode") ??
    context.config("spark.sql.sources.partitionOverwriteMode") ??
    "static";
  if (/^\s*(static|dynamic)\s*$/i.test(mode)) return /dynamic/i.test(mode);
  throw badOption("partitionOverwriteMode", mode, "static or dynamic");
}

/** Whether a write may add columns and fields to the table. */
export function mergesSchema(
  table: StoredTable,
  options: Properties,
  context: CommandContext,
): boolean {
  if (table.format !== "delta") return false;
  const byConfig = isOn(context.config("spark.databricks.delta.schema.autoMerge.enabled"));
  return givenOptions(options).flag("mergeSchema") ?? byConfig;
}
