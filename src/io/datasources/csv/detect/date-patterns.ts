// Finds the pattern of dates that are not written as yyyy-MM-dd, where only one can be meant.

import { nullOnError } from "../../../../common/errors/attempt.js";
import type { Field } from "../../../../data/schema/data-type.js";
import { DATE, TIMESTAMP, TIMESTAMP_NTZ } from "../../../../data/schema/types.js";
import type { CsvOptions } from "../../../codecs/csv/options.js";
import { cellReader } from "../../../codecs/csv/read.js";
import type { TextFile } from "../../text/text-file.js";

const DATES = [
  "d/M/yyyy",
  "M/d/yyyy",
  "d-M-yyyy",
  "M-d-yyyy",
  "d.M.yyyy",
  "yyyy/M/d",
  "d MMM yyyy",
  "d-MMM-yyyy",
  "MMM d, yyyy",
];
const TIMES = DATES.flatMap((date) => [`${date} H:mm`, `${date} H:mm:ss`]);

const KINDS = [
  { type: DATE, option: "dateFormat", patterns: DATES },
  { type: TIMESTAMP, option: "timestampFormat", patterns: TIMES },
  { type: TIMESTAMP_NTZ, option: "timestampNTZFormat", patterns: TIMES },
] as const;

/** The options to read one column with. `cells` are some of its own, which are all the evidence. */
export function withDatePattern(
  { name: column, dataType }: Field,
  cells: readonly string[],
  options: CsvOptions,
  file: TextFile,
): CsvOptions {
  const kind = KINDS.find(({ type }) => type.kind === dataType.kind);
  if (!kind || !file.guesses(kind.option)) return options;
  const { type, option, patterns } = kind;
  const reads = (pattern?: string): ((cell: string) => boolean) => {
    const read = nullOnError(cellReader(type, { ...options, [option]: pattern }));
    return (cell) => read(cell) !== null;
  };
  const serial = cells.find((cell) => /^\d{5}$/.test(cell));
  if (serial) {
    file.note("serial", {
      column,
      sentence: (columns) =>
        `In ${columns}, a date such as "${serial}" was read as a year, as in Spark. If it is a ` +
        "spreadsheet's count of days, read it as an INT and add it to 1899-12-30 with date_add.",
    });
  }
  if (cells.length === 0 || cells.some(reads())) return options;
  const [pattern, rival] = patterns.filter((one) => cells.every(reads(one)));
  if (!pattern || rival) return options;
  file.note(`${option} ${pattern}`, {
    column,
    sentence: (columns) =>
      `The dates in ${columns} are written like "${cells[0]}". A cluster needs ${option}="${pattern}".`,
  });
  return { ...options, [option]: pattern };
}
