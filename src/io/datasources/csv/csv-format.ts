// CSV as a file format. The rules for one record are in src/io/codecs/csv.

import type { FileFormat } from "../file-format.js";
import { CsvReader } from "./csv-reader.js";
import { csvFileWriter } from "./csv-writer.js";

export const csvFormat: FileFormat = {
  reader: (context) => new CsvReader(context),
  writer: csvFileWriter,
};
