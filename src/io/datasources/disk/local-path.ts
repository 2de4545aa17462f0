import { unsupported } from "../../../common/errors/spark-error.js";
import { quotedPath } from "../file-errors.js";

/** A path without its `file:` scheme. Any other scheme is a cluster's to read. */
export function localPath(path: string): string {
  if (/^file:\//i.test(path)) {
    const rest = path.replace(/^file:(?:\/\/(?:localhost)?(?=\/))?/i, "");
    // A URL has a slash before a Windows drive.
    return rest.replace(/^\/(?=[a-z]:\/)/i, "");
  }
  if (!/^[a-z][a-z\d+.-]+:\/\//i.test(path)) return path;
  throw unsupported(
    `The path ${quotedPath(path)} in a local session`,
    "Copy the files to this machine, or run on a cluster.",
  );
}
