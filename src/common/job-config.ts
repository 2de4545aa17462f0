// Keys that jobs often set, beside those that change the answers of queries.

import { unsupported } from "./errors/spark-error.js";

/** The starts of keys under `spark.sql.` that tune a cluster, or its logs, and change no answer. */
const TUNING =
  `shuffle adaptive autoBroadcast broadcast cbo codegen execution inMemory join statistics
  warehouse ui files.m files.openCostInBytes defaultSizeInBytes debug. maxPlanStringLength repl. pyspark.
  streaming. catalogImplementation leafNodeDefaultParallelism optimizer.dynamicPartitionPruning
  optimizer.runtime sources.parallelPartitionDiscovery sources.commitProtocolClass parquet.enableVectorized
  parquet.enableNestedColumnVectorized parquet.filterPushdown parquet.columnarReaderBatchSize
  parquet.output.committer orc. hive.`
    .split(/\s+/)
    .map((start) => `spark.sql.${start}`);

interface OptionKey {
  /** The option that it is the default of. */
  readonly option: string;
  readonly use: "read" | "write";
  /** Any format, where there is none. */
  readonly format?: string;
}

const parquet = (use: OptionKey["use"], option: string): OptionKey => ({
  option,
  use,
  format: "parquet",
});

export const OPTION_KEYS: ReadonlyMap<string, OptionKey> = new Map([
  ["spark.sql.files.ignoreCorruptFiles", { option: "ignoreCorruptFiles", use: "read" }],
  ["spark.sql.files.ignoreMissingFiles", { option: "ignoreMissingFiles", use: "read" }],
  ["spark.sql.parquet.mergeSchema", parquet("read", "mergeSchema")],
  ["spark.sql.parquet.datetimeRebaseModeInRead", parquet("read", "datetimeRebaseMode")],
  ["spark.sql.parquet.int96RebaseModeInRead", parquet("read", "int96RebaseMode")],
  ["spark.sql.parquet.compression.codec", parquet("write", "compression")],
]);

/** Spark 3.5 also takes the rebase modes under these names. Spark 4 passes over them. */
export const OLDER_NAME = /^spark\.sql\.legacy\.parquet\.(datetime|int96)RebaseModeIn(Read|Write)$/;

interface FixedKey {
  /** The values under which Spark gives the answers that the local engine does. */
  readonly values: readonly string[];
  readonly wayOut: string;
}

const WRITTEN_CALENDAR: FixedKey = {
  values: ["CORRECTED", "LEGACY"],
  wayOut:
    "Leave it unset. Files written locally record their calendar, so Spark can read every date in them.",
};

const FIXED_KEYS: ReadonlyMap<string, FixedKey> = new Map([
  [
    "spark.sql.legacy.timeParserPolicy",
    { values: ["CORRECTED"], wayOut: "Use the datetime patterns of Spark 3 and later." },
  ],
  [
    "spark.sql.legacy.parquet.nanosAsLong",
    { values: ["false"], wayOut: "Give the reader a schema with INT64 for that column." },
  ],
  [
    "spark.sql.parquet.inferTimestampNTZ.enabled",
    { values: ["true"], wayOut: "Give the reader a schema with TIMESTAMP for that column." },
  ],
  [
    "spark.sql.parquet.outputTimestampType",
    {
      values: ["INT96", "TIMESTAMP_MICROS"],
      wayOut: "To store milliseconds, truncate the values with date_trunc.",
    },
  ],
  ["spark.sql.parquet.datetimeRebaseModeInWrite", WRITTEN_CALENDAR],
  ["spark.sql.parquet.int96RebaseModeInWrite", WRITTEN_CALENDAR],
  [
    "spark.sql.crossJoin.enabled",
    { values: ["true"], wayOut: "Cross joins are always allowed here." },
  ],
]);

export function isTuningKey(key: string): boolean {
  return TUNING.some((start) => key.startsWith(start));
}

/** Whether a local session takes a key that only it need know of. Throws for a value that it cannot follow. */
export function takesLocally(key: string, value: string): boolean {
  const fixed = FIXED_KEYS.get(key);
  if (!fixed) return OPTION_KEYS.has(key) || OLDER_NAME.test(key);
  if (fixed.values.some((one) => one.toLowerCase() === value.trim().toLowerCase())) return true;
  throw unsupported(
    `In a local session, setting ${key} to anything but ${fixed.values.join(" or ")}`,
    fixed.wayOut,
  );
}
