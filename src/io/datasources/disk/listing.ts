// Finds the files that some paths stand for, and the partition folders that each lies in.

import { counted } from "../../../common/errors/phrases.js";
import { invalidArgument, SparkError } from "../../../common/errors/spark-error.js";
import type { SparkWarning, WarningHandler } from "../../../common/errors/warning.js";
import type { GivenOptions } from "../../codecs/options.js";
import { quotedPath, readFailure, unlessMissing, unreadableFile } from "../file-errors.js";
import { folderEntry, type FolderEntry } from "../partitions/folder-names.js";
import { expandGlob, isGlob, nameTest } from "./glob.js";
import { localPath } from "./local-path.js";
import { nodeModule } from "./node-modules.js";
import { enclosingTable, ignoredLogWarning } from "./table-formats.js";

interface StoredFile {
  readonly path: string;
  readonly size: number;
  /** In milliseconds since 1970. */
  readonly modified: number;
  readonly isDanglingLink?: boolean;
}

export interface ListedFile extends StoredFile {
  /** From the outermost folder to the innermost. */
  readonly partition: readonly FolderEntry[];
}

interface FoundFile extends StoredFile {
  /** The folder that was asked for, or the one that holds the file that was. */
  readonly root: string;
}

/** Spark passes over markers such as _SUCCESS, checksums and unfinished copies. */
function isHidden(name: string): boolean {
  return /^\.|^_[^=]*$|\._COPYING_$/.test(name);
}

function skipped(message: string): SparkWarning {
  return { condition: "FLINTFRAME_FILES_SKIPPED", message };
}

async function existingPaths(given: string, warn: WarningHandler): Promise<string[]> {
  const { lstat } = await nodeModule("fs/promises");
  const { resolve } = await nodeModule("path");
  const path = await localPath(given);
  const plain = resolve(path);
  const exists = async (): Promise<boolean> => Boolean(await unlessMissing(lstat(plain)));
  const matches = isGlob(path) ? await expandGlob(path) : [];
  if (matches.length === 0) {
    if (await exists()) return [plain];
    throw new SparkError("PATH_NOT_FOUND", `There is no file or folder at ${quotedPath(plain)}.`);
  }
  // A long glob may be no possible name.
  if (!matches.includes(plain) && (await exists().catch(() => false))) {
    warn(
      skipped(
        `${quotedPath(plain)} exists but was not read. As in Spark, its name was taken as a glob, ` +
          `which matches ${quotedPath(matches[0])}. To read it, put a backslash before each [, {, * and ?.`,
      ),
    );
  }
  return matches;
}

async function filesAt(start: string): Promise<FoundFile[]> {
  const { readdir, stat } = await nodeModule("fs/promises");
  const { basename, dirname, join } = await nodeModule("path");
  const found: FoundFile[] = [];

  async function visit(path: string): Promise<void> {
    const root = path === start ? dirname(path) : start;
    const status = await unlessMissing(stat(path));
    if (!status) {
      found.push({ path, root, size: 0, modified: 0, isDanglingLink: true });
    } else if (status.isDirectory()) {
      const names = (await readdir(path)).filter((name) => !isHidden(name));
      for (const name of names.sort()) await visit(join(path, name));
    } else if (!status.isFile()) {
      throw unreadableFile(path, "it is a pipe or a device. Save its content as a file first.");
    } else if (!isHidden(basename(path))) {
      found.push({ path, root, size: status.size, modified: status.mtimeMs });
    }
  }

  await visit(start);
  return found;
}

async function foundFiles(path: string, warn: WarningHandler): Promise<FoundFile[]> {
  const { basename } = await nodeModule("path");
  const found: FoundFile[][] = [];
  try {
    for (const start of await existingPaths(path, warn)) found.push(await filesAt(start));
  } catch (error) {
    throw readFailure(path, error);
  }
  if (!isGlob(path) && isHidden(basename(path)) && found[0].length === 0) {
    warn(
      skipped(`Spark reads no file whose name starts with _ or a dot. Rename ${quotedPath(path)}.`),
    );
  }
  return found.flat();
}

/** Climbs from a file towards its root. `table` is the folder above its partition folders. */
async function located(file: FoundFile): Promise<ListedFile & { table: string }> {
  const { path, root } = file;
  const { basename, dirname } = await nodeModule("path");
  const partition: FolderEntry[] = [];
  let folder = dirname(path);
  for (; folder !== root; folder = dirname(folder)) {
    const entry = folderEntry(basename(folder));
    if (entry) partition.unshift(entry);
    else if (partition.length > 0) break;
  }
  return { ...file, partition, table: partition.length > 0 ? folder : dirname(path) };
}

async function underBasePath(files: FoundFile[], basePath: string): Promise<FoundFile[]> {
  const { join, resolve, sep } = await nodeModule("path");
  const root = resolve(await localPath(basePath));
  const outside = files.find(({ path }) => !path.startsWith(join(root, sep)));
  if (!outside) return files.map((file) => ({ ...file, root }));
  throw invalidArgument(
    `${quotedPath(outside.path)} is not inside the basePath ${quotedPath(root)}.`,
  );
}

function checkOneTable(tables: readonly string[]): void {
  const other = tables.find((table) => table !== tables[0]);
  if (other === undefined) return;
  throw new SparkError(
    "CONFLICTING_DIRECTORY_STRUCTURES",
    `${quotedPath(tables[0])} and ${quotedPath(other)} are not partitions of one table. ` +
      "Read them separately and use union, or set basePath to the table's folder.",
  );
}

/** The files that Spark reads where it does not look in every subfolder. */
async function tableFiles(
  found: FoundFile[],
  options: GivenOptions,
  warn: WarningHandler,
): Promise<ListedFile[]> {
  const { dirname } = await nodeModule("path");
  const basePath = options.text("basePath");
  const rooted = basePath === undefined ? found : await underBasePath(found, basePath);
  const files = await Promise.all(rooted.map(located));
  const isPartitioned = files.some(({ partition }) => partition.length > 0);
  if (isPartitioned) checkOneTable(files.map(({ table }) => table));
  const isRead = ({ path, partition }: ListedFile, i: number): boolean =>
    isPartitioned ? partition.length > 0 : dirname(path) === found[i].root;
  const left = files.filter((file, i) => !isRead(file, i));
  if (left.length > 0) {
    const place = isPartitioned ? "outside the partition folders" : "in subfolders";
    warn(
      skipped(
        `As in Spark, files ${place} are not read. That left out ${counted(left.length, "file")}, such as ` +
          `${quotedPath(left[0].path)}. Set recursiveFileLookup to read them.`,
      ),
    );
  }
  return files.filter(isRead);
}

export async function listFiles(
  paths: readonly string[],
  options: GivenOptions,
  warn: WarningHandler,
): Promise<ListedFile[]> {
  const { basename } = await nodeModule("path");
  const fits = nameTest(options.text("pathGlobFilter") ?? "*");
  const byPath: FoundFile[][] = [];
  for (const path of paths) byPath.push(await foundFiles(path, warn));
  const found = byPath.flat().filter(({ path }) => fits(basename(path)));
  const table = await enclosingTable(found.map(({ root }) => root));
  if (table) warn(ignoredLogWarning(table));
  if (options.flag("recursiveFileLookup")) return found.map((file) => ({ ...file, partition: [] }));
  // In such a table, the advice to read more files would bring back more deleted rows.
  return tableFiles(found, options, table ? () => undefined : warn);
}
