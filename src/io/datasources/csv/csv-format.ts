// CSV as a file format. The rules for one record are in src/io/codecs/csv.

import type { FileFormat } from "../file-format.js";
import { TEXT_OPTIONS } from "../text/text-options.js";
import { CsvReader } from "./csv-reader.js";
import { csvFileWriter } from "./csv-writer.js";

export const csvFormat: FileFormat = {
  options: [
    ...TEXT_OPTIONS,
    "charToEscapeQuoteEscaping",
    "codec",
    "comment",
    "delimiter",
    "emptyValue",
    "enforceSchema",
    "escape",
    "escapeFormulas",
    "escapeQuotes",
    "extension",
    "header",
    "ignoreLeadingWhiteSpace",
    "ignoreTrailingWhiteSpace",
    "inferSchema",
    "inputBufferSize",
    "maxCharsPerColumn",
    "maxColumns",
    "nanValue",
    "negativeInf",
    "nullValue",
    "positiveInf",
    "preferDate",
    "quote",
    "quoteAll",
    "sep",
    "unescapedQuoteHandling",
  ],
  reader: (context) => new CsvReader(context),
  writer: csvFileWriter,
};
