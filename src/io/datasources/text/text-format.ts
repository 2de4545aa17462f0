// Plain text as a file format: a row for each line, in one string column.

import { counted, quoted } from "../../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../../common/errors/spark-error.js";
import type { StructOf } from "../../../data/schema/data-type.js";
import { sqlText } from "../../../data/schema/type-text.js";
import { fieldOf, STRING, structOf } from "../../../data/schema/types.js";
import type { Table } from "../../../data/vectors/vector.js";
import { badOption, GivenOptions } from "../../codecs/options.js";
import type { FileFormat } from "../file-format.js";
import { columnBuilder } from "./column-builder.js";
import { DetectionReport, type Note } from "./detection-report.js";
import { TextFile } from "./text-file.js";
import { ReadOptions } from "./text-options.js";
import { textWriter } from "./text-writer.js";

const SCHEMA = structOf([fieldOf("value", STRING)]);

function checkSchema({ fields }: StructOf): void {
  const unfit = fields.find(({ dataType }) => dataType.kind !== "string");
  if (unfit) {
    throw new SparkError(
      "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE",
      `A text file holds strings, but the column ${quoted(unfit.name)} is ${sqlText(unfit.dataType)}. ` +
        "Cast it, or use CSV or JSON.",
    );
  }
  if (fields.length <= 1) return;
  throw new SparkError(
    "_LEGACY_ERROR_TEMP_1290",
    `A text file holds one column, not ${counted(fields.length, "column")}. ` +
      "Join them with concat_ws, or use CSV or JSON.",
  );
}

function lineSepOf(given: GivenOptions): string | undefined {
  const lineSep = given.text("lineSep");
  if (lineSep === "") throw badOption("lineSep", lineSep, "one or more characters");
  return lineSep;
}

function hasOtherEncoding(given: GivenOptions): boolean {
  return !/^utf-?8$/i.test(given.charset() ?? "UTF-8");
}

const ONLY_UTF8 =
  "The text is not UTF-8, and was decoded here. A cluster reads text files only as UTF-8, so convert it.";

/** For this format no option makes a cluster decode a file, so the usual advice would be wrong. */
function withTextAdvice(note: Note): Note {
  return (topic, sentence) => note(topic, topic === "encoding" ? ONLY_UTF8 : sentence);
}

async function* wholeText(file: TextFile): AsyncGenerator<{ lines: readonly string[] }> {
  let text = "";
  for await (const piece of file.text("rows")) {
    text += piece;
    file.checkLength(text.length, "The text", "Leave out wholetext, to get a row for each line");
  }
  yield { lines: [text] };
}

export const textFormat: FileFormat = {
  schema: SCHEMA,

  reader({ options, memory, warn }) {
    const given = new ReadOptions(options);
    const lineSep = lineSepOf(given);
    const isWhole = given.flag("wholetext") ?? false;
    const detected = new DetectionReport();
    return {
      inferSchema: async () => SCHEMA,
      async *read(input, schema): AsyncGenerator<Table> {
        checkSchema(schema);
        const note = withTextAdvice(detected.about(input.path));
        if (hasOtherEncoding(given)) note("encoding", ONLY_UTF8);
        const file = await TextFile.open(input, given, note, memory);
        const column = columnBuilder(STRING);
        for await (const { lines } of isWhole ? wholeText(file) : file.lines("rows", lineSep)) {
          lines.forEach((line, row) => column.set(row, line));
          const { length } = lines;
          yield { length, vectors: schema.fields.map(() => column.take(length)) };
        }
      },
      finish: () => detected.report(warn),
    };
  },

  writer(schema, { options }) {
    checkSchema(schema);
    const given = new GivenOptions(options);
    lineSepOf(given);
    if (hasOtherEncoding(given)) {
      throw unsupported("An encoding for text files", "Spark writes them only as UTF-8. Use CSV.");
    }
    return textWriter({ extension: "txt", line: ([text]) => (text as string | null) ?? "" }, given);
  },
};
