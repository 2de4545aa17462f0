// Writes a table as a folder of part files.

import type { Settings } from "../../common/config.js";
import { checkNotAborted } from "../../common/errors/abort.js";
import { invalidArgument, SparkError } from "../../common/errors/spark-error.js";
import type { WarningHandler } from "../../common/errors/warning.js";
import type { StructOf } from "../../data/schema/data-type.js";
import { structOf } from "../../data/schema/types.js";
import { positionsFrom, takeRows } from "../../data/vectors/tables.js";
import type { Table } from "../../data/vectors/vector.js";
import { badOption, GivenOptions } from "../codecs/options.js";
import { localPath } from "./disk/local-path.js";
import { nodeModule } from "./disk/node-modules.js";
import { Staging, WHOLE_TARGET } from "./disk/staging.js";
import { checkNotInTable } from "./disk/table-formats.js";
import { checkDistinctFields } from "./file-checks.js";
import { quotedPath, systemCode, unlessMissing } from "./file-errors.js";
import type { FormatWriter } from "./file-format.js";
import { formatName, loadFormat } from "./load-format.js";
import { formatOptions } from "./option-names.js";
import { withZoneOption } from "./partitions/folder-names.js";
import { partitionPositions, partitionsOf, type Partition } from "./partitions/rows.js";
import type { WriteRequest } from "./requests.js";

const SUCCESS_MARKER = "_SUCCESS";

export interface RowsToWrite {
  readonly schema: StructOf;
  /** Not called where the save mode leaves the target alone. */
  compute(): Table;
}

async function targetPath({ target }: WriteRequest, options: GivenOptions): Promise<string> {
  const path = (target.kind === "path" ? target.path : undefined) ?? options.text("path");
  if (!path) throw invalidArgument("No path was given to write to.");
  return localPath(path);
}

function overwritesOnlyPartitions(options: GivenOptions): boolean {
  const mode = options.text("partitionOverwriteMode") ?? "static";
  if (/^(?:static|dynamic)$/i.test(mode)) return mode.toLowerCase() === "dynamic";
  throw badOption("partitionOverwriteMode", mode, "static or dynamic");
}

async function checkReplaceable(target: string): Promise<void> {
  const { join, sep } = await nodeModule("path");
  if (!join(process.cwd(), sep).startsWith(join(target, sep))) return;
  throw invalidArgument(
    `Overwriting ${quotedPath(target)} would delete the working directory. Write to a folder in it.`,
  );
}

function* slices(table: Table, most: number): Generator<Table> {
  if (most <= 0 || table.length <= most) {
    yield table;
    return;
  }
  for (let start = 0; start < table.length; start += most) {
    yield takeRows(table.vectors, positionsFrom(start, Math.min(start + most, table.length)));
  }
}

async function* untilAborted(
  chunks: ReturnType<FormatWriter["encode"]>,
  signal: AbortSignal | undefined,
): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    checkNotAborted(signal);
    yield chunk;
  }
}

/** Gives the names of the files. */
async function writeParts(
  staging: Staging,
  parts: readonly Partition[],
  writer: FormatWriter,
  { signal, onProgress }: WriteRequest,
): Promise<string[]> {
  const { join } = await nodeModule("path");
  const id = crypto.randomUUID();
  const names: string[] = [];
  for (const { folder, table } of parts) {
    const number = String(names.length).padStart(5, "0");
    const name = join(folder, `part-${number}-${id}-c000${writer.suffix}`);
    await staging.write(name, untilAborted(writer.encode(table), signal));
    names.push(name);
    onProgress?.({ completedTasks: names.length, totalTasks: parts.length, bytesRead: 0 });
  }
  await staging.write(SUCCESS_MARKER, []);
  checkNotAborted(signal);
  return names;
}

async function writeTo(
  path: string,
  request: WriteRequest,
  writer: FormatWriter,
  computeParts: () => Partition[],
  keepsOtherPartitions: boolean,
): Promise<void> {
  const { realpath } = await nodeModule("fs/promises");
  const { dirname, resolve } = await nodeModule("path");
  const { mode } = request;
  // Where the path is a link, the data that it points to is what changes.
  const existing = await unlessMissing(realpath(path));
  if (existing && mode === "ignore") return;
  if (existing && mode === "errorIfExists") {
    throw new SparkError(
      "PATH_ALREADY_EXISTS",
      `${quotedPath(resolve(path))} already exists. ` +
        'Set mode(…) to "overwrite", "append" or "ignore", or write to another path.',
    );
  }
  const addsToFolder = existing !== undefined && (mode === "append" || keepsOtherPartitions);
  if (existing && !addsToFolder) await checkReplaceable(existing);
  const target = existing ?? resolve(path);
  await checkNotInTable(target);

  const parts = computeParts();
  const staging = await Staging.create(addsToFolder ? target : dirname(target), target);
  try {
    const files = await writeParts(staging, parts, writer, request);
    if (mode === "append") {
      await staging.publish([...files, SUCCESS_MARKER], { replaces: false });
    } else if (addsToFolder) {
      const folders = new Set(parts.map(({ folder }) => folder));
      await staging.publish([...folders], { replaces: true });
    } else {
      await staging.publish([WHOLE_TARGET], { replaces: mode === "overwrite" });
    }
  } finally {
    await staging.remove();
  }
}

function writeFailure(path: string, error: unknown): unknown {
  const code = systemCode(error);
  if (code === undefined) return error;
  const hint =
    code === "EEXIST" || code === "ENOTDIR" ?
      " Part of the path is a file, where a folder is needed."
    : "";
  const reason = `Writing ${quotedPath(path)} failed: ${(error as Error).message}.${hint}`;
  return new SparkError("TASK_WRITE_FAILED", reason, { cause: error });
}

export async function writeFiles(
  { schema, compute }: RowsToWrite,
  request: WriteRequest,
  settings: Settings,
  warn: WarningHandler,
): Promise<void> {
  checkNotAborted(request.signal);
  const options = new GivenOptions(Object.entries(request.options));
  const path = await targetPath(request, options);
  const name = formatName(request.format);
  const format = await loadFormat(name);
  if (schema.fields.length === 0) {
    const reason = "A frame with no columns cannot be written.";
    throw new SparkError("EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE", reason);
  }
  checkDistinctFields(schema, settings);
  const positions = partitionPositions(request.partitionBy, schema, settings);
  const writer = format.writer(structOf(schema.fields.filter((_, i) => !positions.includes(i))), {
    options: formatOptions(request.options, name, "writing", warn),
    settings,
    warn,
  });
  const forFolders = withZoneOption(settings, options);
  const most = options.whole("maxRecordsPerFile") ?? 0;
  const computeParts = (): Partition[] =>
    [...partitionsOf(compute(), schema, positions, forFolders)].flatMap(({ folder, table }) =>
      Array.from(slices(table, most), (slice) => ({ folder, table: slice })),
    );
  const keepsOtherPartitions = overwritesOnlyPartitions(options) && positions.length > 0;
  try {
    await writeTo(path, request, writer, computeParts, keepsOtherPartitions);
  } catch (error) {
    throw writeFailure(path, error);
  }
}
