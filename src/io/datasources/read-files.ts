// Reads the files of a request into one table, or into a source for later.

import type { Settings } from "../../common/config.js";
import { checkNotAborted } from "../../common/errors/abort.js";
import { limitExceeded } from "../../common/errors/limits.js";
import { invalidArgument, SparkError } from "../../common/errors/spark-error.js";
import type { WarningHandler } from "../../common/errors/warning.js";
import type { Field, StructOf } from "../../data/schema/data-type.js";
import { asNullable } from "../../data/schema/type-relations.js";
import { structOf } from "../../data/schema/types.js";
import type { FileRows, LocalRows } from "../../plan/plan.js";
import { GivenOptions } from "../codecs/options.js";
import { listFiles } from "./disk/listing.js";
import { nodeModule } from "./disk/node-modules.js";
import { checkDistinctFields } from "./file-checks.js";
import { quotedPath, rowsOf } from "./file-errors.js";
import type { FormatReader, InputFile } from "./file-format.js";
import { outputColumns, partitionVector } from "./file-table.js";
import { formatName, loadFormat } from "./load-format.js";
import { loadBudget } from "./memory/memory-budget.js";
import { TableParts } from "./memory/table-parts.js";
import { formatOptions } from "./option-names.js";
import { partitionColumns } from "./partitions/columns.js";
import { withZoneOption } from "./partitions/folder-names.js";
import { warnOfPartitions } from "./partitions/warnings.js";
import { ReadProgress } from "./read-progress.js";
import type { ReadRequest } from "./requests.js";
import { SkippedFiles } from "./skipped-files.js";

const WAY_OUT = "Read fewer or smaller files, store the data as Parquet";
const PARQUET_WAY_OUT = "Read fewer files, give a schema with fewer columns";

async function inferredSchema(
  reader: FormatReader,
  files: readonly InputFile[],
  skipped: SkippedFiles,
): Promise<StructOf> {
  const filled = files.filter(({ size }) => size > 0);
  if (filled.length === 0) return structOf([]);
  try {
    return await reader.inferSchema(filled);
  } catch (error) {
    if (!skipped.allows(error)) throw error;
  }
  // Some file is to be skipped, so try each alone.
  const sound: InputFile[] = [];
  for (const file of filled) {
    await skipped.attempt(file, async () => {
      await reader.inferSchema([file]);
      sound.push(file);
    });
  }
  return sound.length === 0 ? structOf([]) : reader.inferSchema(sound);
}

function noFiles(paths: readonly string[]): SparkError {
  return new SparkError(
    "UNABLE_TO_INFER_SCHEMA",
    `There is no file to infer a schema from in ${paths.map(quotedPath).join(", ")}. ` +
      "Give one with read.schema(…).",
  );
}

async function readAll(
  request: ReadRequest,
  settings: Settings,
  warn: WarningHandler,
): Promise<LocalRows | FileRows> {
  checkNotAborted(request.signal);
  const name = formatName(request.format);
  const format = await loadFormat(name);
  const memory = await loadBudget(name === "parquet" ? PARQUET_WAY_OUT : WAY_OUT);
  const entries = formatOptions(request.options, name, "reading", warn);
  const reader = format.reader({ options: entries, settings, warn, memory });
  const options = new GivenOptions(Object.entries(request.options));
  const paths = request.paths.concat(options.text("path") ?? []);
  const given = request.schema && asNullable(request.schema);
  if (paths.length === 0 && !given) throw invalidArgument("No path was given to read from.");

  const skipped = new SkippedFiles(options);
  const listed = skipped.withoutDanglingLinks(await listFiles(paths, options, warn));
  if (listed.length === 0 && !given && !format.schema) throw noFiles(paths);
  const partitions = partitionColumns(listed, given, withZoneOption(settings, options));
  const progress = new ReadProgress(request, listed.length);
  const files = listed.map((file) => progress.open(file));

  const isStored = (field: Field): boolean => !partitions.some((one) => one.field === field);
  const stored =
    given ?
      structOf(given.fields.filter(isStored))
    : (format.schema ?? asNullable(await inferredSchema(reader, files, skipped)));
  const columns = outputColumns(stored, partitions, settings);
  const schema = structOf(columns.map(({ field }) => field));
  checkDistinctFields(schema, settings);
  warnOfPartitions(listed, partitions, given, warn);

  const table = { listed, files, progress, skipped, stored, partitions, columns };
  const { resolve } = await nodeModule("path");
  const wholePaths = listed.map(({ path }) => resolve(path));
  const source = await reader.defer?.(table);
  if (source) {
    skipped.report(warn);
    return { kind: "fileRows", schema, source, files: { paths: wholePaths } };
  }

  const parts = new TableParts(
    schema.fields.map(({ dataType }) => dataType),
    memory,
  );
  const lengths = files.map(() => 0);
  for (const [position, file] of files.entries()) {
    await skipped.attempt(file, async () => {
      if (file.size === 0) return;
      for await (const { length, vectors } of reader.read(file, stored)) {
        const all = columns.map(({ partition }, i) =>
          partition ? partitionVector(partition, position, length) : vectors[i],
        );
        parts.add({ length, vectors: all }, rowsOf(file.path));
        lengths[position] += length;
      }
    });
    progress.complete(file);
  }
  reader.finish?.();
  skipped.report(warn);
  return { kind: "localRows", schema, table: parts.join(), files: { paths: wholePaths, lengths } };
}

export async function readFiles(
  request: ReadRequest,
  settings: Settings,
  warn: WarningHandler,
): Promise<LocalRows | FileRows> {
  // A RangeError is a limit of the JS engine, unless one of the caller's hooks threw it.
  const thrownByHooks = new Set<unknown>();
  function watched<Event>(hook: (event: Event) => void): (event: Event) => void {
    return (event) => {
      try {
        hook(event);
      } catch (error) {
        thrownByHooks.add(error);
        throw error;
      }
    };
  }

  const onProgress = request.onProgress && watched(request.onProgress);
  try {
    return await readAll({ ...request, onProgress }, settings, watched(warn));
  } catch (error) {
    if (!(error instanceof RangeError) || thrownByHooks.has(error)) throw error;
    const paths = request.paths.map(quotedPath).join(", ");
    throw limitExceeded(`A record or column of ${paths} is too long for JS (${error.message}).`);
  }
}
