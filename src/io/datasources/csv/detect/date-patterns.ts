// Finds the pattern of dates that are not written as yyyy-MM-dd, where only one can be meant.

import { nullOnError } from "../../../../common/errors/attempt.js";
import type { DataType } from "../../../../data/schema/data-type.js";
import { DATE, TIMESTAMP, TIMESTAMP_NTZ } from "../../../../data/schema/types.js";
import type { CsvOptions } from "../../../codecs/csv/options.js";
import { cellReader } from "../../../codecs/csv/read.js";
import type { Note } from "../../text/detection-report.js";
import type { ReadOptions } from "../../text/text-options.js";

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

/** `samples` holds some cells of each column. */
export function detectDatePatterns(
  types: readonly DataType[],
  samples: readonly (readonly string[])[],
  options: CsvOptions,
  given: ReadOptions,
  note: Note,
): CsvOptions {
  let detected = options;
  for (const { type, option, patterns } of KINDS) {
    if (!given.detects(option)) continue;
    const cells = samples.filter((_, i) => types[i]?.kind === type.kind).flat();
    const reads = (pattern?: string): ((cell: string) => boolean) => {
      const read = nullOnError(cellReader(type, { ...options, [option]: pattern }));
      return (cell) => read(cell) !== null;
    };
    const serial = cells.find((cell) => /^\d{5}$/.test(cell));
    if (serial) {
      note(
        "serial",
        `As in Spark, the date "${serial}" was read as that year. If it is a spreadsheet's count of ` +
          "days, read it as an INT and add it to 1899-12-30 with date_add.",
      );
    }
    if (cells.length === 0 || cells.some(reads())) continue;
    const [pattern, rival] = patterns.filter((one) => cells.every(reads(one)));
    if (!pattern || rival) continue;
    detected = { ...detected, [option]: pattern };
    note(
      `${option} ${pattern}`,
      `It has dates like "${cells[0]}": a cluster needs ${option}="${pattern}".`,
    );
  }
  return detected;
}
