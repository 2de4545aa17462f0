import { quoted } from "../../../common/errors/phrases.js";
import { SparkError } from "../../../common/errors/spark-error.js";
import type { DataType, StructOf } from "../../../data/schema/data-type.js";
import { childTypes } from "../../../data/schema/type-relations.js";
import { fieldOf, STRING, structOf } from "../../../data/schema/types.js";
import type { Table } from "../../../data/vectors/vector.js";
import { byName, jsonTypeReader, MergedTypes, settledType } from "../../codecs/json/infer.js";
import { jsonOptions, type JsonOptions } from "../../codecs/json/options.js";
import { jsonRowsReader } from "../../codecs/json/read.js";
import { attempt, MalformedJson } from "../../codecs/json/scanner.js";
import { malformedRecord } from "../../codecs/records.js";
import { rowsOf } from "../file-errors.js";
import type { FormatReader, InputFile, ReadContext } from "../file-format.js";
import { SLOT_BYTES, type Size } from "../memory/memory-budget.js";
import { DetectionReport } from "../text/detection-report.js";
import type { RecordBatch } from "../text/lines.js";
import { MalformedRecords, placeOf, type BadRecord } from "../text/malformed-records.js";
import { parsedSchema, TableBuilder } from "../text/table-builder.js";
import { LONG_RECORD, TextFile, type Pass } from "../text/text-file.js";
import { ReadOptions } from "../text/text-options.js";
import { checkJsonTypes } from "./column-types.js";
import { KeyWatch } from "./key-watch.js";
import { jsonRecords } from "./records.js";

/** About what the values of a record take for each comma in it, and for each object or array. */
const BYTES_PER_VALUE = 24;
const BYTES_PER_OBJECT = 100;

const NO_OBJECT = { reason: "a row must be an object" };

/** An array at the top holds rows, so its elements' type is the rows'. */
function rowType(type: DataType): DataType | undefined {
  if (type.kind === "array") return rowType(type.elementType);
  return type.kind === "struct" || type.kind === "void" ? type : undefined;
}

function countOf(char: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(char); at >= 0; at = text.indexOf(char, at + 1)) count++;
  return count;
}

/** The most fields that one object can have under a type. */
function widestStruct(type: DataType): number {
  const own = type.kind === "struct" ? type.fields.length : 0;
  return childTypes(type).reduce((most, child) => Math.max(most, widestStruct(child)), own);
}

/** The memory that parsing a record takes at once. Every object has a place for every field. */
function parsedSize(text: string, fields: number): Size {
  const objects = countOf("{", text) * (BYTES_PER_OBJECT + fields * SLOT_BYTES);
  const arrays = countOf("[", text) * BYTES_PER_OBJECT;
  return { heap: objects + arrays + countOf(",", text) * BYTES_PER_VALUE, buffers: 0 };
}

function inferenceFailure(record: BadRecord): SparkError {
  const place = `It is ${placeOf(record)}.`;
  const error = malformedRecord(record.text, record.fault, place);
  return record.fault === NO_OBJECT ?
      new SparkError("INVALID_JSON_RECORD_TYPE", error.reason)
    : error;
}

export class JsonReader implements FormatReader {
  readonly #context: ReadContext;
  readonly #given: ReadOptions;
  readonly #options: JsonOptions;
  readonly #detected = new DetectionReport();
  readonly #malformed: MalformedRecords;
  #isInferred = false;

  constructor(context: ReadContext) {
    const given = new ReadOptions(context.options);
    const keepsSourceText = given.charset() === undefined;
    this.#context = context;
    this.#given = given;
    this.#options = { ...jsonOptions(given.recordEntries, context.settings.zone), keepsSourceText };
    this.#malformed = new MalformedRecords(this.#options);
  }

  async inferSchema(files: readonly InputFile[]): Promise<StructOf> {
    const options = this.#options;
    this.#isInferred = true;
    const typeOf = jsonTypeReader(options);
    const merged = new MergedTypes();
    let firstBad: BadRecord | undefined;
    let objects = 0;
    for (const file of files) {
      for await (const { texts, lineNumbers } of this.#records(file, "preview")) {
        texts.forEach((text, i) => {
          const type = attempt(() => rowType(typeOf(text)));
          if (type && !(type instanceof MalformedJson)) {
            merged.add(type);
            if (type.kind === "struct") objects++;
          } else {
            firstBad ??= { path: file.path, line: lineNumbers[i], text, fault: type ?? NO_OBJECT };
          }
        });
        if (firstBad && options.mode === "FAILFAST") throw inferenceFailure(firstBad);
        this.#checkRows(objects, merged.type, file);
      }
    }
    const settled = settledType(merged.type, options);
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
    const { memory } = this.#context;
    const note = this.#detected.about(file.path);
    const keys = new KeyWatch(note);
    const options = { ...this.#options, keyListener: keys.listener };
    const read = jsonRowsReader(parsedSchema(schema, options), options);
    const builder = new TableBuilder(schema, options, memory, file.path);
    const fields = widestStruct(schema);
    for await (const { texts, lineNumbers } of this.#records(file, "rows")) {
      texts.forEach((text, i) => {
        if (text.length * fields > LONG_RECORD) {
          memory.reserve(
            parsedSize(text, fields),
            `The values at ${placeOf({ path: file.path, line: lineNumbers[i] })}`,
          );
        }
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
          `As in Spark, only the first value of a record is read. At line ${lineNumbers[i]} that left out ` +
            `${quoted(unread.trim())}. Give each value its own line and unset multiLine, or put them in an array.`,
        );
      });
      yield builder.take();
    }
    if (!this.#isInferred) keys.noteUnfilled();
  }

  finish(): void {
    this.#detected.report(this.#context.warn);
    this.#malformed.report(this.#context.warn);
  }

  /** Ends inference early where the rows so far could never fit. */
  #checkRows(count: number, merged: DataType, { path }: InputFile): void {
    const settled = count > 0 ? settledType(merged, this.#options) : undefined;
    if (settled) this.#context.memory.checkRows(count, [settled], rowsOf(path));
  }

  async *#records(file: InputFile, pass: Pass): AsyncGenerator<RecordBatch> {
    const note = this.#detected.about(file.path);
    const text = await TextFile.open(file, this.#given, note, this.#context.memory);
    yield* jsonRecords(text, this.#given, pass);
  }
}
