import { quoted } from "../../common/errors/phrases.js";
import { unsupported } from "../../common/errors/spark-error.js";
import type { FileFormat } from "./file-format.js";

/** Each is loaded on first use, with the libraries that it imports. */
const FORMATS = {
  parquet: async () => (await import("./parquet/parquet-format.js")).parquetFormat,
  csv: async () => (await import("./csv/csv-format.js")).csvFormat,
  json: async () => (await import("./json/json-format.js")).jsonFormat,
  text: async () => (await import("./text/text-format.js")).textFormat,
};

export type FormatName = keyof typeof FORMATS;

export function formatName(given = "parquet"): FormatName {
  const name = given.toLowerCase();
  if (Object.hasOwn(FORMATS, name)) return name as FormatName;
  throw unsupported(
    `The format ${quoted(given)} in a local session`,
    `Use one of ${Object.keys(FORMATS).join(", ")}, or run on a cluster.`,
  );
}

export function loadFormat(name: FormatName): Promise<FileFormat> {
  return FORMATS[name]();
}
