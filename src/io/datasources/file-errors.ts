import { SparkError } from "../../common/errors/spark-error.js";

/** A path inside a message. Unlike other text it is never cut, since its end matters most. */
export function quotedPath(path: string): string {
  return `"${path}"`;
}

/** What is said not to fit in memory. */
export function rowsOf(path: string): string {
  return `The rows of ${quotedPath(path)}`;
}

/** For a file that is cut short, corrupt or of another format. `ignoreCorruptFiles` skips these. */
export function unreadableFile(path: string, reason: string, cause?: unknown): SparkError {
  return new SparkError(
    "FAILED_READ_FILE.NO_HINT",
    `The file ${quotedPath(path)} cannot be read: ${reason}`,
    { cause },
  );
}

/** The code of a failed system call, such as "ENOENT". */
export function systemCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null)?.code;
  return typeof code === "string" ? code : undefined;
}

/** Gives undefined where the path that `work` uses does not exist. */
export async function unlessMissing<Result>(work: Promise<Result>): Promise<Result | undefined> {
  try {
    return await work;
  } catch (error) {
    if (systemCode(error) === "ENOENT" || systemCode(error) === "ENOTDIR") return undefined;
    throw error;
  }
}

/** What the system or zlib raised, as a SparkError. Any other error is left as it is. */
export function readFailure(path: string, error: unknown): unknown {
  const code = systemCode(error);
  if (code === undefined) return error;
  if (code === "ENOENT") {
    const reason = `The file ${quotedPath(path)} was removed before it could be read.`;
    return new SparkError("FAILED_READ_FILE.FILE_NOT_EXIST", reason, { cause: error });
  }
  const { message } = error as Error;
  return code.startsWith("Z_") ?
      damagedPacking(path, error)
    : unreadableFile(path, `${message}.`, error);
}

export function damagedPacking(path: string, error: unknown): SparkError {
  const { message } = error as Error;
  return unreadableFile(path, `its compressed data is cut short or corrupt (${message}).`, error);
}
