import { quoted } from "../../../common/errors/phrases.js";
import { SparkError } from "../../../common/errors/spark-error.js";
import type { DataType, StructOf } from "../../../data/schema/data-type.js";
import { fieldOf, STRING, structOf, VOID } from "../../../data/schema/types.js";
import type { Table } from "../../../data/vectors/vector.js";
import { byName, jsonTypeReader, mergedType, settledType } from "../../codecs/json/infer.js";
import { jsonOptions, type JsonOptions } from "../../codecs/json/options.js";
import { jsonRowsReader } from "../../codecs/json/read.js";
import { attempt, MalformedJson } from "../../codecs/json/scanner.js";
import { JsonTokens } from "../../codecs/json/tokens.js";
import { malformedRecord } from "../../codecs/records.js";
import type { FormatContext, FormatReader, InputFile } from "../file-format.js";
import { DetectionReport, type Note } from "../text/detection-report.js";
import type { RecordBatch } from "../text/lines.js";
import { MalformedRecords, placeOf, type BadRecord } from "../text/malformed-records.js";
import { parsedSchema, TableBuilder } from "../text/table-builder.js";
import { TextFile, type Pass } from "../text/text-file.js";
import { ReadOptions } from "../text/text-options.js";
import { checkJsonTypes } from "./column-types.js";
import { jsonRecords } from "./records.js";

/** How many records at the start of a file have their keys compared with the schema. */
const NAME_SAMPLE = 10;
const NO_OBJECT = { reason: "a row must be an object" };

/** An array at the top holds rows, so its elements' type is the rows'. */
function rowType(type: DataType): DataType | undefined {
  if (type.kind === "array") return rowType(type.elementType);
  return type.kind === "struct" || type.kind === "void" ? type : undefined;
}

/** The keys of a record's first object, as far as it is sound. */
function firstKeys(text: string, options: JsonOptions): string[] {
  const tokens = new JsonTokens(text, options);
  const keys: string[] = [];
  attempt(() => {
    if (tokens.next() === "[") tokens.next();
    if (tokens.current() !== "{") return;
    while (tokens.nextBefore("}")) {
      keys.push(tokens.fieldName() ?? "");
      tokens.next();
      tokens.skipChildren();
    }
  });
  return keys;
}

function inferenceFailure(record: BadRecord): SparkError {
  const place = `It is ${placeOf(record)}.`;
  const error = malformedRecord(record.text, record.fault, place);
  return record.fault === NO_OBJECT ?
      new SparkError("INVALID_JSON_RECORD_TYPE", error.reason)
    : error;
}

export class JsonReader implements FormatReader {
  readonly #context: FormatContext;
  readonly #given: ReadOptions;
  readonly #options: JsonOptions;
  readonly #detected = new DetectionReport();
  readonly #malformed: MalformedRecords;

  constructor(context: FormatContext) {
    const given = new ReadOptions(context.options);
    const keepsSourceText = given.charset() === undefined;
    this.#context = context;
    this.#given = given;
    this.#options = { ...jsonOptions(given.recordEntries, context.settings.zone), keepsSourceText };
    this.#malformed = new MalformedRecords(this.#options);
  }

  async inferSchema(files: readonly InputFile[]): Promise<StructOf> {
    const options = this.#options;
    const typeOf = jsonTypeReader(options);
    let merged: DataType = VOID;
    let firstBad: BadRecord | undefined;
    for (const file of files) {
      for await (const { texts, lineNumbers } of this.#records(file, "preview")) {
        texts.forEach((text, i) => {
          const type = attempt(() => rowType(typeOf(text)));
          if (type && !(type instanceof MalformedJson)) {
            merged = mergedType(merged, type);
          } else {
            firstBad ??= { path: file.path, line: lineNumbers[i], text, fault: type ?? NO_OBJECT };
          }
        });
        if (firstBad && options.mode === "FAILFAST") throw inferenceFailure(firstBad);
      }
    }
    const settled = settledType(merged, options);
    const schema = settled?.kind === "struct" ? settled : structOf([]);
    if (!firstBad || options.mode !== "PERMISSIVE") return schema;
    if (schema.fields.length === 0) {
      throw new SparkError(
        "UNSUPPORTED_FEATURE.QUERY_ONLY_CORRUPT_RECORD_COLUMN",
        `No record is a JSON object. The first is ${placeOf(firstBad)}, ` +
          `${quoted(firstBad.text)}: ${firstBad.fault.reason}.`,
      );
    }
    const name = options.columnNameOfCorruptRecord;
    if (schema.fieldNames().includes(name)) return schema;
    const fields = [...schema.fields, fieldOf(name, STRING)];
    return structOf(fields.sort(byName));
  }

  async *read(file: InputFile, schema: StructOf): AsyncGenerator<Table> {
    checkJsonTypes(schema, "read");
    const read = jsonRowsReader(parsedSchema(schema, this.#options), this.#options);
    const builder = new TableBuilder(schema, this.#options);
    const note = this.#detected.about(file.path);
    let isStart = true;
    for await (const { texts, lineNumbers } of this.#records(file, "rows")) {
      if (isStart) this.#checkNames(texts.slice(0, NAME_SAMPLE), schema, note);
      isStart = false;
      texts.forEach((text, i) => {
        const { rows, fault, unread } = read(text);
        if (fault) {
          this.#malformed.add({ path: file.path, line: lineNumbers[i], text, fault });
          for (const row of rows ?? [null]) builder.addMalformed(row, text);
          return;
        }
        for (const row of rows ?? []) builder.add(row);
        if (!/[[{]/.test(unread)) return;
        note(
          "unread",
          `As in Spark, only the first value of a record is read, and not ${quoted(unread.trim())} ` +
            `in that of line ${lineNumbers[i]}. Give each a line and unset multiLine, or use an array.`,
        );
      });
      yield builder.take();
    }
  }

  finish(): void {
    this.#detected.report(this.#context.warn);
    this.#malformed.report(this.#context.warn);
  }

  #checkNames(texts: readonly string[], schema: StructOf, note: Note): void {
    const names = schema.fieldNames();
    const keys = texts.flatMap((text) => firstKeys(text, this.#options));
    for (const name of names.filter((one) => !keys.includes(one))) {
      const twin = keys.find((key) => key.trim().toLowerCase() === name.toLowerCase());
      if (twin === undefined || names.includes(twin)) continue;
      note(
        "names",
        `As in Spark, the key ${quoted(twin)} does not fill the column ${quoted(name)}. ` +
          "Spell it in the schema just as the file does.",
      );
    }
  }

  async *#records(file: InputFile, pass: Pass): AsyncGenerator<RecordBatch> {
    const text = await TextFile.open(file, this.#given, this.#detected.about(file.path));
    yield* jsonRecords(text, this.#given, pass);
  }
}
