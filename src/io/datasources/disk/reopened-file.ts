// Reads from a file while a query runs, which it does without yielding.

import type * as Fs from "node:fs";
import { SparkError } from "../../../common/errors/spark-error.js";
import { quotedPath, readFailure, unreadableFile } from "../file-errors.js";
import type { ListedFile } from "./listing.js";

function changedFile(path: string): SparkError {
  return new SparkError(
    "FLINTFRAME_FILE_CHANGED",
    `The file ${quotedPath(path)} has changed since the frame was made. It is too large to be ` +
      "kept in memory, so the old content is gone. Make a new frame with spark.read.",
  );
}

/** Throws where the file is no longer the one that was listed. */
export function bytesOfListed(
  fs: typeof Fs,
  { path, size, modified }: ListedFile,
  [start, end]: readonly [start: number, end: number],
): Uint8Array {
  const bytes = new Uint8Array(end - start);
  try {
    const handle = fs.openSync(path, "r");
    try {
      const status = fs.fstatSync(handle);
      if (status.size !== size || status.mtimeMs !== modified) throw changedFile(path);
      for (let filled = 0; filled < bytes.length;) {
        const length = Math.min(bytes.length - filled, 2 ** 30);
        const count = fs.readSync(handle, bytes, filled, length, start + filled);
        if (count === 0) throw unreadableFile(path, "it is cut short or corrupt.");
        filled += count;
      }
    } finally {
      fs.closeSync(handle);
    }
  } catch (error) {
    throw readFailure(path, error);
  }
  return bytes;
}
