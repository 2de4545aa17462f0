// Folders whose log says which of their files count. A plain read or write knows nothing of that log.

import { unsupported } from "../../../common/errors/spark-error.js";
import type { SparkWarning } from "../../../common/errors/warning.js";
import { quotedPath } from "../file-errors.js";
import { nodeModule } from "./node-modules.js";

export interface LoggedTable {
  readonly folder: string;
  readonly kind: string;
  /** The name for `format` on a cluster. */
  readonly format: string;
}

const MARKERS = [
  { kind: "a Delta table", format: "delta", log: "_delta_log", entry: /./ },
  {
    kind: "an Iceberg table",
    format: "iceberg",
    log: "metadata",
    entry: /^v?\d.*\.metadata\.json$/,
  },
  { kind: "a Hudi table", format: "hudi", log: ".hoodie", entry: /^hoodie\.properties$/ },
];

async function tableAt(folder: string): Promise<LoggedTable | undefined> {
  const { existsSync } = await nodeModule("fs");
  const { readdir } = await nodeModule("fs/promises");
  const { join } = await nodeModule("path");
  for (const { kind, format, log, entry } of MARKERS) {
    if (!existsSync(join(folder, log))) continue;
    // What cannot be listed is no log.
    const names = await readdir(join(folder, log)).catch(() => []);
    if (names.some((name) => entry.test(name))) return { folder, kind, format };
  }
  return undefined;
}

/** The first such table that one of these absolute paths is, or lies in. */
export async function enclosingTable(paths: Iterable<string>): Promise<LoggedTable | undefined> {
  const { dirname } = await nodeModule("path");
  const seen = new Set<string>();
  for (const path of paths) {
    for (let folder = path; !seen.has(folder); folder = dirname(folder)) {
      seen.add(folder);
      const table = await tableAt(folder);
      if (table) return table;
    }
  }
  return undefined;
}

export function ignoredLogWarning({ folder, kind, format }: LoggedTable): SparkWarning {
  return {
    condition: "FLINTFRAME_FILE_FORM",
    message:
      `${quotedPath(folder)} is ${kind}, but its files were read without its log. So rows that ` +
      `were deleted or replaced may come back. Read it on a cluster with format("${format}").`,
  };
}

export async function checkNotInTable(target: string): Promise<void> {
  const table = await enclosingTable([target]);
  if (!table) return;
  throw unsupported(
    `Writing plain files into ${quotedPath(table.folder)}, which is ${table.kind},`,
    `Its log would no longer match its files. Write to another folder, or on a cluster with format("${table.format}").`,
  );
}
