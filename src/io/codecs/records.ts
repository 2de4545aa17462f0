// What the parse modes and the corrupt-record column make of a record that does not fit its schema.

import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import { sqlText } from "../../data/schema/type-text.js";
import { structOf } from "../../data/schema/types.js";
import type { Datum, ListDatum } from "../../data/values/datum.js";
import type { CommonOptions } from "./options.js";

export interface Fault {
  readonly reason: string;
  /** The part of Spark's condition after MALFORMED_RECORD_IN_PARSING. */
  readonly subcondition?: string;
  /** The type that a value did not fit. */
  readonly wanted?: DataType;
  /** A sentence on the likely way out. */
  readonly hint?: string;
}

/** With a fault, `value` is as much as could be read. */
export interface ReadRecord {
  readonly value: Datum;
  readonly fault?: Fault;
  /** What the corrupt-record column holds, where that is not the whole text. */
  readonly corruptText?: string | null;
}

export type RecordReader = (text: string) => ReadRecord;

export function malformedRecord(text: string, fault: Fault, wayOut: string): SparkError {
  return new SparkError(
    `MALFORMED_RECORD_IN_PARSING.${fault.subcondition ?? "WITHOUT_SUGGESTION"}`,
    `The record ${quoted(text)} is malformed: ${fault.reason}. ${wayOut}`,
  );
}

/** -1 where the schema has no such column. */
export function corruptPosition(schema: DataType, name: string): number {
  if (schema.kind !== "struct") return -1;
  const position = schema.fieldNames().indexOf(name);
  const type = schema.fields[position]?.dataType;
  if (!type || type.kind === "string") return position;
  throw new SparkError(
    "INVALID_CORRUPT_RECORD_TYPE",
    `The field ${quoted(name)} holds the text of malformed records, so it must be a STRING, not ${sqlText(type)}.`,
  );
}

/** Reads each text as one value of `schema`. `readerFor` gets that without the corrupt-record column. */
export function valueReader<Schema extends DataType>(
  schema: Schema,
  options: CommonOptions,
  readerFor: (schema: Schema) => RecordReader,
): (text: string) => Datum {
  if (options.mode === "DROPMALFORMED") {
    throw new SparkError(
      "PARSE_MODE_UNSUPPORTED",
      "from_json and from_csv cannot drop rows, so their mode must be PERMISSIVE or FAILFAST. " +
        "Filter the result instead.",
    );
  }
  const position = corruptPosition(schema, options.columnNameOfCorruptRecord);
  const fields = schema.kind === "struct" && schema.fields.filter((_, i) => i !== position);
  const read = readerFor(fields ? (structOf(fields) as Schema) : schema);
  const noFields = fields ? fields.map(() => null) : null;
  return (text) => {
    const { value, fault, corruptText = text } = read(text);
    if (fault && options.mode === "FAILFAST") {
      throw malformedRecord(text, fault, "Set the mode to PERMISSIVE to get nulls instead.");
    }
    const kept = fault ? (value ?? noFields) : value;
    if (position < 0 || kept === null) return kept;
    return (kept as ListDatum).toSpliced(position, 0, fault ? corruptText : null);
  };
}
