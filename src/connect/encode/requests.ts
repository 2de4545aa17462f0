// Reads, writes, explanations and storage levels as Spark Connect's messages.

import type { ExplainMode } from "../../api/explain-modes.js";
import type {
  FormatOptions,
  ReadRequest,
  SaveMode,
  WriteRequest,
} from "../../io/datasources/requests.js";
import { quoted } from "../../common/errors/phrases.js";
import { invalidArgument, unsupported } from "../../common/errors/spark-error.js";
import { schemaJson } from "../../data/schema/type-json.js";
import { GivenOptions } from "../../io/codecs/options.js";
import type { Enum, Message } from "../protocol/messages.js";

export function entriesOf(options: FormatOptions): Message<"TextEntry">[] {
  return Object.entries(options).map(([key, value]) => ({ key, value }));
}

export function readMessage({ format, paths, options, schema }: ReadRequest): Message<"Relation"> {
  const data_source = {
    format,
    paths,
    options: entriesOf(options),
    schema: schema && schemaJson(schema),
  };
  return { read: { data_source } };
}

const SAVE_MODES: Record<SaveMode, Enum<"SaveMode">> = {
  append: "SAVE_MODE_APPEND",
  overwrite: "SAVE_MODE_OVERWRITE",
  ignore: "SAVE_MODE_IGNORE",
  errorIfExists: "SAVE_MODE_ERROR_IF_EXISTS",
};

const SAVE_METHODS = {
  saveAsTable: "TABLE_SAVE_METHOD_SAVE_AS_TABLE",
  insertInto: "TABLE_SAVE_METHOD_INSERT_INTO",
} as const;

export function refuseLocalOptions(options: FormatOptions): void {
  // Spark would pass over this option, and write the formulas unguarded.
  if (new GivenOptions(Object.entries(options)).flag("escapeFormulas")) {
    throw unsupported(
      "escapeFormulas on a cluster",
      "Put a ' before such cells with regexp_replace.",
    );
  }
}

export function writeMessage(
  input: Message<"Relation">,
  { format, target, mode, options, partitionBy }: WriteRequest,
): Message<"Command"> {
  refuseLocalOptions(options);
  const place =
    target.kind === "path" ?
      { path: target.path }
    : { table: { table_name: target.table, save_method: SAVE_METHODS[target.kind] } };
  return {
    write_operation: {
      input,
      ...place,
      source: format,
      mode: SAVE_MODES[mode],
      options: entriesOf(options),
      partitioning_columns: partitionBy,
    },
  };
}

export function explainMessage(
  root: Message<"Relation">,
  mode: ExplainMode,
): Message<"AnalyzePlanRequest"> {
  const explain_mode = `EXPLAIN_MODE_${mode.toUpperCase() as Uppercase<ExplainMode>}` as const;
  return { explain: { plan: { root }, explain_mode } };
}

const STORAGE_LEVEL =
  /^(?:(DISK_ONLY)|(MEMORY_ONLY|MEMORY_AND_DISK)(?:_(SER)|_DESER)?|(OFF_HEAP))(?:_([23]))?$/;

export function storageLevelMessage(name: string): Message<"StorageLevel"> {
  const [found, diskOnly, inMemory, serialized, offHeap, copies = 1] =
    STORAGE_LEVEL.exec(name) ?? [];
  if (!found) {
    throw invalidArgument(
      `${quoted(name)} is not a storage level. Use one such as MEMORY_ONLY, MEMORY_AND_DISK or DISK_ONLY.`,
    );
  }
  return {
    use_disk: inMemory !== "MEMORY_ONLY",
    use_memory: !diskOnly,
    use_off_heap: !!offHeap,
    deserialized: !!inMemory && !serialized,
    replication: Number(copies),
  };
}
