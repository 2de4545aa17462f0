import type { StructOf } from "../../../data/schema/data-type.js";
import { fieldOf, STRING, structOf } from "../../../data/schema/types.js";
import type { Datum, ListDatum } from "../../../data/values/datum.js";
import { csvOptions } from "../../codecs/csv/options.js";
import { csvWriter } from "../../codecs/csv/write.js";
import { badOption, GivenOptions } from "../../codecs/options.js";
import type { FormatContext, FormatWriter } from "../file-format.js";
import { textWriter } from "../text/text-writer.js";
import { cutTimestamps, lossWarner, trimmedStrings } from "../text/write-losses.js";
import { checkCsvTypes } from "./column-types.js";

/** Blanks do not hide a formula, since the writer and spreadsheets trim them. */
const FORMULA = /^[\0- \s]*[=+\-@＝＋－＠]|^[\t\r]/;

/** Only strings are guarded, so a negative number stays a number. */
function withoutFormula(value: Datum): Datum {
  return typeof value === "string" && FORMULA.test(value) ? `'${value}` : value;
}

export function csvFileWriter(schema: StructOf, context: FormatContext): FormatWriter {
  checkCsvTypes(schema);
  const given = new GivenOptions(context.options);
  const options = csvOptions(context.options, context.settings.zone);
  const extension = given.text("extension") ?? "csv";
  if (!/^[a-z]{3}$/i.test(extension)) throw badOption("extension", extension, "three letters");

  function lineWriter(columns: StructOf): (row: ListDatum) => string {
    const write = csvWriter(columns, options);
    return given.flag("escapeFormulas") ? (row) => write(row.map(withoutFormula)) : write;
  }

  const names = schema.fieldNames();
  const writeHeader = lineWriter(structOf(names.map((name) => fieldOf(name, STRING))));
  const writeRow = lineWriter(schema);
  let hasWarned = false;

  function line(row: ListDatum): string | null {
    const text = writeRow(row);
    if (text !== "") return text;
    if (hasWarned) return null;
    hasWarned = true;
    context.warn({
      condition: "FLINTFRAME_ROWS_SKIPPED",
      message:
        "As in Spark, a row whose only column is null is left out of a CSV file. Set nullValue to keep it.",
    });
    return null;
  }

  const header = given.flag("header") ? writeHeader(names) : undefined;
  const losses = [trimmedStrings(options), cutTimestamps(options)];
  const inspect = lossWarner(schema, losses, context.warn);
  return textWriter({ extension, header, line, inspect }, given);
}
