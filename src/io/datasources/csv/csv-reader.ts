import { quoted } from "../../../common/errors/phrases.js";
import type { DataType, StructOf } from "../../../data/schema/data-type.js";
import { isNumeric } from "../../../data/schema/type-relations.js";
import { fieldOf, STRING, structOf, VOID } from "../../../data/schema/types.js";
import type { ListDatum } from "../../../data/values/datum.js";
import type { Table } from "../../../data/vectors/vector.js";
import type { Cell } from "../../codecs/csv/cells.js";
import { columnTypeReader } from "../../codecs/csv/infer.js";
import { csvOptions, type CsvOptions } from "../../codecs/csv/options.js";
import { cellReader, cellsReader } from "../../codecs/csv/read.js";
import { withoutOptions } from "../../codecs/options.js";
import type { Fault } from "../../codecs/records.js";
import type { FormatContext, FormatReader, InputFile } from "../file-format.js";
import { DetectionReport } from "../text/detection-report.js";
import { MalformedRecords } from "../text/malformed-records.js";
import { parsedSchema, TableBuilder } from "../text/table-builder.js";
import { TextFile } from "../text/text-file.js";
import { ReadOptions } from "../text/text-options.js";
import { checkCsvTypes } from "./column-types.js";
import { openCsv, type CsvFile, type RowVisit } from "./csv-file.js";
import { numberRewriter, withDecimalPoint } from "./detect/decimal-commas.js";
import { checkHeader, columnNames } from "./detect/header.js";
import { usualRecordTest } from "./usual-records.js";

/** Patterns with the names of months or days, which only English has here. */
function needsLanguage(given: ReadOptions): boolean {
  const patterns = ["dateFormat", "timestampFormat", "timestampNTZFormat"];
  return patterns.some((name) => /MMM|LLL|[EaGz]|QQQ/.test(given.text(name) ?? ""));
}

function withHint(fault: Fault, cells: readonly Cell[]): Fault {
  const mayBeComma =
    fault.wanted &&
    isNumeric(fault.wanted) &&
    cells.some((cell) => /^[\d.+-]+,\d+$/.test(cell ?? ""));
  if (!mayBeComma) return fault;
  const hint =
    'For decimal commas set a locale such as "de-DE". Only a DECIMAL takes commas between thousands.';
  return { ...fault, hint };
}

/** Puts cells straight into their columns, and gives false where one is missing or unfit. */
function wholeRowAdder(
  types: readonly DataType[],
  options: CsvOptions,
  builder: TableBuilder,
): (cells: readonly Cell[]) => boolean {
  const readers = types.map((type) => cellReader(type, options));
  const { nullValue = "" } = options;
  return (cells) => {
    if (cells.length !== readers.length) return false;
    for (let i = 0; i < readers.length; i++) {
      const cell = cells[i];
      const isNull = cell === null || cell === nullValue;
      const value = isNull ? null : readers[i](cell);
      if (value === null && !isNull) return false;
      builder.set(i, value);
    }
    builder.endRow();
    return true;
  };
}

export class CsvReader implements FormatReader {
  readonly #context: FormatContext;
  readonly #given: ReadOptions;
  readonly #options: CsvOptions;
  readonly #detected = new DetectionReport();
  readonly #malformed: MalformedRecords;
  /** The files that inference has opened, and reading has not yet. */
  readonly #opened = new Map<InputFile, CsvFile>();

  constructor(context: FormatContext) {
    const given = new ReadOptions(context.options);
    // The rules of records refuse a locale, but for numbers alone it is followed here.
    const { recordEntries } = given;
    const entries = needsLanguage(given) ? recordEntries : withoutOptions(recordEntries, "locale");
    this.#context = context;
    this.#given = given;
    this.#options = csvOptions(entries, context.settings.zone);
    this.#malformed = new MalformedRecords(this.#options);
  }

  async inferSchema(files: readonly InputFile[]): Promise<StructOf> {
    const opened: CsvFile[] = [];
    for (const input of files) {
      const file = await this.#open(input);
      opened.push(file);
      this.#opened.set(input, file);
    }
    const first = opened.find(({ width }) => width > 0);
    if (!first) return structOf([]);
    const header =
      this.#header(first, { notesPadding: true }) ?? new Array<Cell>(first.width).fill(null);
    const names = columnNames(header, this.#options, this.#context.settings);
    const types = names.map((): DataType => VOID);
    if (this.#given.flag("inferSchema")) for (const file of opened) await this.#widen(types, file);
    return structOf(names.map((name, i) => fieldOf(name, types[i] === VOID ? STRING : types[i])));
  }

  async *read(input: InputFile, schema: StructOf): AsyncGenerator<Table> {
    checkCsvTypes(schema);
    const parsed = parsedSchema(schema, this.#options);
    const file = this.#opened.get(input) ?? (await this.#open(input, parsed));
    this.#opened.delete(input);
    const header = this.#header(file, {
      notesPadding: this.#given.flag("enforceSchema") === false,
    });
    if (header) {
      checkHeader(file.source, header, parsed.fieldNames(), this.#given, this.#context.settings);
    }
    const types = parsed.fields.map(({ dataType }) => dataType);
    const rewriteNumbers = numberRewriter(types, file.numbers, file.source.note);
    const read = cellsReader(parsed, file.options);
    const builder = new TableBuilder(schema, this.#options);
    const addsWhole = wholeRowAdder(types, file.options, builder);
    const visit: RowVisit["visit"] = (cells, text, line) => {
      rewriteNumbers(cells);
      if (addsWhole(cells)) return;
      const { value, fault } = read(cells);
      if (!fault) return builder.add(value as ListDatum);
      this.#malformed.add({ path: input.path, line, text, fault: withHint(fault, cells) });
      builder.addMalformed(value as ListDatum, text);
    };
    for await (const count of file.rows({ pass: "rows", visit })) {
      if (count > 0) yield builder.take();
    }
  }

  finish(): void {
    this.#detected.report(this.#context.warn);
    this.#malformed.report(this.#context.warn);
  }

  async #open(file: InputFile, schema?: StructOf): Promise<CsvFile> {
    const source = await TextFile.open(file, this.#given, this.#detected.about(file.path));
    return openCsv(source, this.#options, this.#given, schema);
  }

  /** The header's cells without their padding, which matters where they give or must match names. */
  #header(
    { header, source }: CsvFile,
    { notesPadding }: { notesPadding: boolean },
  ): readonly Cell[] | undefined {
    const given = this.#given;
    const trimmed = header?.cells.map((cell) => {
      const rest = given.detects("ignoreLeadingWhiteSpace") ? cell?.trimStart() : cell;
      return (given.detects("ignoreTrailingWhiteSpace") ? rest?.trimEnd() : rest) ?? null;
    });
    const padded = header?.cells.find((cell, i) => cell !== trimmed?.[i]);
    if (padded && notesPadding) {
      source.note(
        "padded names",
        `Names such as ${quoted(padded)} were trimmed: a cluster needs ` +
          "ignoreLeadingWhiteSpace=true and ignoreTrailingWhiteSpace=true, which trim values too.",
      );
    }
    return trimmed;
  }

  /** Changes `types`, so that they hold the rows of one more file. */
  async #widen(types: DataType[], file: CsvFile): Promise<void> {
    const widened = columnTypeReader(file.options);
    const hasComma = types.map((_, i) => file.numbers.hasComma(i));
    let isUsual = usualRecordTest(types, file.options);
    let tested = [...types];
    const counts = file.rows({
      pass: "preview",
      // Spark leaves a repeated header out of inference, though not out of the rows.
      isWanted: (text) => !isUsual(text) && text !== file.header?.text,
      visit(cells) {
        for (let i = 0; i < types.length; i++) {
          const cell = cells[i];
          if (cell) types[i] = widened(types[i], hasComma[i] ? withDecimalPoint(cell) : cell);
        }
      },
    });
    for await (const count of counts) {
      if (count === 0 || types.every((type, i) => type === tested[i])) continue;
      isUsual = usualRecordTest(types, file.options);
      tested = [...types];
    }
  }
}
