import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createSession, type DataFrame, type Session } from "flintframe";
import { expect, onTestFinished } from "vitest";

/** A new folder with these files in it. The test's end removes it. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "flintframe-files-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A path with nothing at it yet, alone in its folder. */
export const newPath = () => join(folderWith(), "out");

export function fileWith(content, name = "data") {
  return join(folderWith({ [name]: content }), name);
}

/** The paths of a folder's part files, relative to it. */
export function partFiles(folder) {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => /(?:^|\/)part-/.test(name))
    .sort();
}

export function writtenText(folder) {
  return partFiles(folder)
    .map((name) => readFileSync(join(folder, name), "utf8"))
    .join("");
}

/** A session, and the messages of its warnings. */
export function listening(config = {}) {
  const warnings: string[] = [];
  const spark = createSession({ config, onWarning: ({ message }) => warnings.push(message) });
  return { spark, warnings };
}

/** `schema` is taken out of the options. */
export function load(session: Session, format, path, given = {}): Promise<DataFrame> {
  const { schema, ...options } = given as { schema?: string };
  return (schema ? session.read.schema(schema) : session.read).format(format).load(path, options);
}

export async function readPath(format, path, options = {}) {
  const { spark, warnings } = listening();
  const frame = await load(spark, format, path, options);
  return { rows: await frame.collect(), schema: frame.schema.simpleString(), warnings };
}

export const readCsv = (content, options = {}) => readPath("csv", fileWith(content), options);
export const readJson = (content, options = {}) => readPath("json", fileWith(content), options);

export const values = ({ rows }) => rows.map(Object.values);

/** Matches a SparkError. */
export function failure(condition, message = /./) {
  return { name: "SparkError", condition, message: expect.stringMatching(message) };
}
