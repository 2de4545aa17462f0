// The options that a local session knows, and what becomes of the others.

import { closestNames, quoted } from "../../common/errors/phrases.js";
import { unsupported } from "../../common/errors/spark-error.js";
import type { WarningHandler } from "../../common/errors/warning.js";
import { JSON_FLAGS } from "../codecs/json/options.js";
import type { OptionEntries } from "../codecs/options.js";
import type { FormatName } from "./load-format.js";
import { namedList } from "./name-lists.js";
import type { FormatOptions } from "./requests.js";

const OF_TEXT = ["charset", "compression", "detect", "encoding", "lineSep"];

const OF_RECORDS = [
  ...OF_TEXT,
  "columnNameOfCorruptRecord",
  "dateFormat",
  "enableDateTimeParsingFallback",
  "locale",
  "mode",
  "multiLine",
  "samplingRatio",
  "timestampFormat",
  "timestampNTZFormat",
  "timeZone",
];

/** For reading and writing alike. */
const OF_FORMAT: Record<FormatName, readonly string[]> = {
  csv: [
    ...OF_RECORDS,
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
  json: [...OF_RECORDS, ...JSON_FLAGS],
  parquet: ["mergeSchema", "datetimeRebaseMode", "int96RebaseMode", "compression"],
  text: [...OF_TEXT, "wholetext"],
};

/** Those that every format takes. `timeZone` is that of timestamps in the names of folders. */
const OF_ACTION = {
  reading: [
    "basePath",
    "ignoreCorruptFiles",
    "ignoreMissingFiles",
    "path",
    "pathGlobFilter",
    "recursiveFileLookup",
    "timeZone",
  ],
  writing: ["maxRecordsPerFile", "partitionOverwriteMode", "path", "timeZone"],
};

const ALL = [OF_FORMAT, OF_ACTION].flatMap((lists) => Object.values(lists).flat());

function isIn(names: readonly string[], name: string): boolean {
  return names.some((known) => known.toLowerCase() === name.toLowerCase());
}

/**
 * The format's own options. Spark passes over any other name, which hides slips. So one that no
 * format knows is refused, and one that belongs elsewhere is worth a warning.
 */
export function formatOptions(
  given: FormatOptions,
  format: FormatName,
  action: keyof typeof OF_ACTION,
  warn: WarningHandler,
): OptionEntries {
  const known = [...OF_FORMAT[format], ...OF_ACTION[action]];
  const others = Object.keys(given).filter((name) => !isIn(known, name));
  const unknown = others.find((name) => !isIn(ALL, name));
  if (unknown !== undefined) {
    throw unsupported(
      `The option ${quoted(unknown)}`,
      `The closest options that a local session supports are ${closestNames(unknown, known)}.`,
    );
  }
  if (others.length > 0) {
    const subject = namedList("The option", others);
    warn({
      condition: "FLINTFRAME_OPTION_IGNORED",
      message: `${subject} had no effect on ${action} ${format} files, as in Spark.`,
    });
  }
  return Object.entries(given).filter(([name]) => isIn(OF_FORMAT[format], name));
}
