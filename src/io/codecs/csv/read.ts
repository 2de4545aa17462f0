// Reads a CSV record as a row of a schema.

import { match, P } from "ts-pattern";
import { counted, quoted } from "../../../common/errors/phrases.js";
import { SparkError } from "../../../common/errors/spark-error.js";
import type { DataType, StructOf } from "../../../data/schema/data-type.js";
import { isIntegral, isInterval, storageType } from "../../../data/schema/type-relations.js";
import { sqlText } from "../../../data/schema/type-text.js";
import { utf8Bytes } from "../../../data/values/text.js";
import { readDecimal, readDouble, readWhole } from "../numbers.js";
import { readFlag } from "../options.js";
import type { Fault, ReadRecord, RecordReader } from "../records.js";
import {
  dateReader,
  intervalReader,
  ISO_DATE,
  timestampNtzReader,
  timestampReader,
  type TextReader,
} from "../temporal.js";
import { splitCells, type Cell } from "./cells.js";
import type { CsvOptions } from "./options.js";

export function readCsvDouble(
  text: string,
  options: CsvOptions,
  kind: "float" | "double" = "double",
): number | null {
  if (text === options.nanValue) return NaN;
  if (text === options.negativeInf) return -Infinity;
  return text === options.positiveInf ? Infinity : readDouble(text, kind);
}

/** Under preferDate the default pattern is strict, which shows only with the fallback off. */
function withStrictDates(options: CsvOptions): CsvOptions {
  if (!options.preferDate || options.enableDateTimeParsingFallback !== false) return options;
  return { ...options, dateFormat: options.dateFormat ?? ISO_DATE };
}

export function cellReader(type: DataType, options: CsvOptions): TextReader {
  return match(storageType(type))
    .returnType<TextReader>()
    .with({ kind: "string" }, () => (text) => text)
    .with({ kind: "binary" }, () => utf8Bytes)
    .with({ kind: "boolean" }, () => readFlag)
    .with(
      { kind: P.union("float", "double") },
      ({ kind }) =>
        (text) =>
          readCsvDouble(text, options, kind),
    )
    .with({ kind: "decimal" }, (decimal) => (text) => readDecimal(text, decimal))
    .with({ kind: "date" }, () => dateReader(withStrictDates(options)))
    .with({ kind: "timestamp" }, () => timestampReader(options))
    .with({ kind: "timestamp_ntz" }, () => timestampNtzReader(options))
    .when(isIntegral, (integral) => (text) => readWhole(text, integral.kind))
    .when(isInterval, (interval) => intervalReader(interval, options))
    .with({ kind: P.union("void", "array", "map", "struct") }, () => {
      throw new SparkError(
        "UNSUPPORTED_DATATYPE",
        `A CSV cell cannot be read as ${sqlText(type)}. Read it as a STRING, and parse that.`,
      );
    })
    .exhaustive();
}

/** A cell that is missing or does not fit gives null, and the others are kept. */
export function cellsReader(
  { fields }: StructOf,
  options: CsvOptions,
  readers: readonly TextReader[] = fields.map((field) => cellReader(field.dataType, options)),
): (cells: readonly Cell[]) => ReadRecord {
  const { nullValue = "" } = options;
  return (cells) => {
    let fault: Fault | undefined;
    if (cells.length !== fields.length) {
      const has = counted(cells.length, "cell");
      fault = { reason: `it has ${has}, and the schema has ${counted(fields.length, "field")}` };
    }
    const value = readers.map((read, i) => {
      const cell = cells[i] ?? nullValue;
      if (cell === nullValue) return null;
      const datum = read(cell);
      if (datum !== null) return datum;
      const { name, dataType } = fields[i];
      fault ??= {
        reason: `${quoted(cell)} in the field ${quoted(name)} cannot be read as ${sqlText(dataType)}`,
        wanted: dataType,
      };
      return null;
    });
    return { value, fault };
  };
}

export function csvReader(schema: StructOf, options: CsvOptions): RecordReader {
  const read = cellsReader(schema, options);
  return (record) => {
    const cells = splitCells(record, options);
    const { value, fault } = read(cells);
    if (!fault) return { value };
    return {
      value,
      fault,
      corruptText: cells.length === 0 ? null : record.replace(/\r?\n$|\r$/, ""),
    };
  };
}
