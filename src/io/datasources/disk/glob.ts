// Globs as Hadoop reads them: `*`, `?`, `[a-c]`, `[^a]` and `{a,b}`. A star stays within one name.

import { invalidArgument } from "../../../common/errors/spark-error.js";
import { quotedPath, unlessMissing } from "../file-errors.js";
import { nodeModule } from "./node-modules.js";

export function isGlob(path: string): boolean {
  return /[*?[{\\]/.test(path);
}

/** `a{b,c}` as `ab` and `ac`. */
function alternatives(glob: string): string[] {
  const braces = /(?<!\\)\{([^{}]*)\}/.exec(glob);
  if (!braces) return [glob];
  const before = glob.slice(0, braces.index);
  const after = glob.slice(braces.index + braces[0].length);
  return braces[1].split(",").flatMap((choice) => alternatives(before + choice + after));
}

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

function partSource(part: string): string {
  if (part.startsWith("*")) return ".*";
  if (part === "?") return ".";
  if (part.length === 1) return literal(part);
  return part.startsWith("\\") ? literal(part.slice(1)) : part.replace(/^\[!/, "[^");
}

/** Whether a name fits a glob. */
export function nameTest(glob: string): (name: string) => boolean {
  const sources = alternatives(glob).map((one) =>
    one.replace(/\\.|\[[^\]]+\]|\*+|./gs, partSource),
  );
  try {
    const pattern = new RegExp(`^(?:${sources.join("|")})$`, "s");
    return (name) => pattern.test(name);
  } catch {
    throw invalidArgument(
      `${quotedPath(glob)} is not a valid glob pattern. Check the characters between [ and ].`,
    );
  }
}

/** The paths that exist and fit a glob, in order. */
export async function expandGlob(glob: string): Promise<string[]> {
  const { lstat, readdir } = await nodeModule("fs/promises");
  const { join, parse, resolve, sep } = await nodeModule("path");

  async function below(folder: string, [name, ...rest]: string[]): Promise<string[]> {
    if (name === undefined) return (await unlessMissing(lstat(folder))) ? [folder] : [];
    const names =
      isGlob(name) ? (await unlessMissing(readdir(folder)))?.filter(nameTest(name)) : [name];
    const found: string[][] = [];
    for (const one of names ?? []) found.push(await below(join(folder, one), rest));
    return found.flat();
  }

  const found: string[][] = [];
  // On Windows a backslash separates names, and so escapes nothing.
  for (const one of alternatives(glob.replaceAll(sep, "/"))) {
    const { root } = parse(one);
    found.push(await below(resolve(root), one.slice(root.length).split("/")));
  }
  return [...new Set(found.flat())].sort();
}
