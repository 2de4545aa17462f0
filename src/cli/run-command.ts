import { mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { SparkError } from "../common/errors/spark-error.js";
import type { WarningHandler } from "../common/errors/warning.js";
import { CommandError, HELP, requestOf, type TypesRequest } from "./arguments.js";
import { driftBetween } from "./drift.js";
import { HEADER, moduleText } from "./module-text.js";
import { parquetTable } from "./parquet-tables.js";
import { readableTable, type TableShape } from "./shapes.js";

export interface Terminal {
  out(text: string): void;
  error(text: string): void;
}

const STATUS = { done: 0, drifted: 1, failed: 2 };

async function tablesOf(
  { cluster, paths }: TypesRequest,
  warn: WarningHandler,
): Promise<TableShape[]> {
  const tables: TableShape[] = [];
  for (const path of new Set(paths)) tables.push(await parquetTable(path, warn));
  if (!cluster) return tables;
  const { clusterTables } = await import("./cluster-tables.js");
  return [...tables, ...(await clusterTables(cluster, warn))];
}

/** Nothing where there is no such file. A checkout on Windows may have changed the line ends. */
async function textIn(file: string): Promise<string | undefined> {
  try {
    return (await readFile(file, "utf8")).replace(/^\uFEFF/, "").replaceAll("\r\n", "\n");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw new CommandError(`${file} cannot be read. ${(error as Error).message}`);
  }
}

async function save(file: string, text: string): Promise<void> {
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, text);
  } catch (error) {
    throw new CommandError(`${file} cannot be written. ${(error as Error).message}`);
  }
}

async function writeTypes(request: TypesRequest, terminal: Terminal): Promise<number> {
  const { out, checks, readsBigint } = request;
  const tell = (line: string): void => terminal.error(`${line}\n`);
  const before = out === undefined ? undefined : await textIn(out);
  if (before?.trim() && !before.includes(HEADER))
    throw new CommandError(
      `${out} was not written by flintframe types. Name another file, or remove it.`,
    );
  const shapes = await tablesOf(request, ({ message }) => tell(`warning: ${message}`));
  const tables = shapes.map(readableTable);
  for (const { name, leftOut } of tables) {
    for (const note of leftOut) tell(`warning: In ${JSON.stringify(name)}, ${note}`);
  }
  const text = moduleText(tables, { readsBigint });
  if (out === undefined) {
    terminal.out(text);
  } else if (text === before) {
    tell(`${out} is up to date.`);
  } else if (checks) {
    const lines =
      before === undefined ?
        [`${out} does not exist.`]
      : [`${out} is out of date:`, ...driftBetween(before, text)];
    tell([...lines, "Run the command without --check to write it."].join("\n"));
    return STATUS.drifted;
  } else {
    await save(out, text);
    tell(`Wrote ${tables.length === 1 ? "1 table" : `${tables.length} tables`} to ${out}.`);
  }
  return STATUS.done;
}

/** Runs `flintframe` with these arguments, and gives its exit status. */
export async function runCommand(args: readonly string[], terminal: Terminal): Promise<number> {
  try {
    const request = requestOf(args);
    if (request) return await writeTypes(request, terminal);
    terminal.out(HELP);
    return STATUS.done;
  } catch (error) {
    const isExplained = error instanceof CommandError || error instanceof SparkError;
    terminal.error(`error: ${isExplained ? error.message : String((error as Error).stack)}\n`);
    return STATUS.failed;
  }
}
