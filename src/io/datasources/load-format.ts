import { quoted } from "../../common/errors/phrases.js";
import { unsupported } from "../../common/errors/spark-error.js";
import type { FileFormat } from "./file-format.js";

/** Each is loaded on first use, with the libraries that it imports. */
const FORMATS = new Map<string, () => Promise<FileFormat>>([
  ["parquet", async () => (await import("./parquet/parquet-format.js")).parquetFormat],
  ["csv", async () => (await import("./csv/csv-format.js")).csvFormat],
  ["json", async () => (await import("./json/json-format.js")).jsonFormat],
]);

export async function loadFormat(name = "parquet"): Promise<FileFormat> {
  const load = FORMATS.get(name.toLowerCase());
  if (load) return load();
  throw unsupported(
    `The format ${quoted(name)} in a local session`,
    `Use one of ${[...FORMATS.keys()].join(", ")}, or run on a cluster.`,
  );
}
