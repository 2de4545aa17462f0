import { unsupported } from "../../../common/errors/spark-error.js";
import { quotedPath, unlessMissing } from "../file-errors.js";
import { withoutFileScheme } from "./file-scheme.js";
import { nodeModule } from "./node-modules.js";

/**
 * A URL writes a space as %20, but Spark takes the text as it is, and the names of partition
 * folders hold such codes themselves. So the escapes are kept where that names something.
 */
async function withoutEscapes(path: string): Promise<string> {
  const { lstat } = await nodeModule("fs/promises");
  const upToLastEscape = /^.*%[\da-f]{2}[^/]*/is.exec(path)?.[0];
  if (upToLastEscape === undefined || (await unlessMissing(lstat(upToLastEscape)))) return path;
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** The path that a `file:` URL stands for. Any other scheme is a cluster's to read. */
export async function localPath(path: string): Promise<string> {
  if (/^file:\//i.test(path)) return withoutEscapes(withoutFileScheme(path));
  if (!/^[a-z][a-z\d+.-]+:\/\//i.test(path)) return path;
  throw unsupported(
    `The path ${quotedPath(path)} in a local session`,
    "Copy the files to this machine, or run on a cluster.",
  );
}
