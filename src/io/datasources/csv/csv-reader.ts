import type { DataType, Field, StructOf } from "../../../data/schema/data-type.js";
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
import type { TextReader } from "../../codecs/temporal.js";
import type { FormatReader, InputFile, ReadContext } from "../file-format.js";
import { InferenceLosses } from "../inference-losses.js";
import { DetectionReport } from "../text/detection-report.js";
import { MalformedRecords } from "../text/malformed-records.js";
import { parsedSchema, TableBuilder } from "../text/table-builder.js";
import { TextFile } from "../text/text-file.js";
import { ReadOptions } from "../text/text-options.js";
import { checkCsvTypes } from "./column-types.js";
import { openCsv, type CsvFile, type RowVisit } from "./csv-file.js";
import { withDatePattern } from "./detect/date-patterns.js";
import { noteDoubtfulNumbers, numberRewriter, withDecimalPoint } from "./detect/decimal-commas.js";
import { columnNames } from "./detect/header.js";
import { HeaderCheck } from "./header-check.js";
import { RowForecast } from "./row-forecast.js";
import { usualRecordTest } from "./usual-records.js";

/** An open file holds its first rows, so later ones are opened again when their turn comes. */
const MOST_KEPT_OPEN = 20;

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
    'For decimal commas set a locale such as "de-DE". ' +
    "Commas between thousands can only be read into a DECIMAL column.";
  return { ...fault, hint };
}

/** Puts cells straight into their columns, and gives false where one is missing or unfit. */
function wholeRowAdder(
  readers: readonly TextReader[],
  options: CsvOptions,
  builder: TableBuilder,
): (cells: readonly Cell[]) => boolean {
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
  readonly #context: ReadContext;
  readonly #given: ReadOptions;
  readonly #options: CsvOptions;
  readonly #detected = new DetectionReport();
  readonly #malformed: MalformedRecords;
  /** The files that inference has opened, and reading has not yet. */
  readonly #opened = new Map<InputFile, CsvFile>();
  readonly #headers: HeaderCheck;
  readonly #losses = new InferenceLosses();
  #isInferred = false;

  constructor(context: ReadContext) {
    const given = new ReadOptions(context.options);
    // The rules of records refuse a locale, but for numbers alone it is followed here.
    const { recordEntries } = given;
    const entries = needsLanguage(given) ? recordEntries : withoutOptions(recordEntries, "locale");
    this.#context = context;
    this.#given = given;
    this.#options = csvOptions(entries, context.settings.zone);
    this.#malformed = new MalformedRecords(this.#options);
    this.#headers = new HeaderCheck(given, context.settings);
  }

  async inferSchema(files: readonly InputFile[]): Promise<StructOf> {
    this.#isInferred = true;
    let names: string[] = [];
    let types: DataType[] = [];
    const forecast = this.#forecast();
    for (const input of files) {
      const file = await this.#open(input, forecast);
      if (this.#opened.size < MOST_KEPT_OPEN) this.#opened.set(input, file);
      if (file.width === 0) continue;
      if (names.length === 0) {
        const header = this.#header(file, { notesPadding: true });
        const cells = header ?? new Array<Cell>(file.width).fill(null);
        names = columnNames(cells, this.#options, this.#context.settings);
        types = names.map(() => VOID);
      }
      if (!this.#given.flag("inferSchema")) break;
      await this.#widen(types, file);
    }
    return structOf(names.map((name, i) => fieldOf(name, types[i] === VOID ? STRING : types[i])));
  }

  async *read(input: InputFile, schema: StructOf): AsyncGenerator<Table> {
    checkCsvTypes(schema);
    const parsed = parsedSchema(schema, this.#options);
    const given = this.#isInferred ? undefined : parsed;
    const file = this.#opened.get(input) ?? (await this.#open(input, this.#forecast(given), given));
    this.#opened.delete(input);
    const { source, samples, numbers, options } = file;
    const readers = parsed.fields.map((field, i) =>
      cellReader(field.dataType, withDatePattern(field, samples[i] ?? [], options, source)),
    );
    const read = cellsReader(parsed, options, readers);
    const header = this.#header(file, {
      notesPadding: this.#given.flag("enforceSchema") === false,
    });
    if (header) this.#headers.check(source, header, parsed, () => !read(header).fault);
    noteDoubtfulNumbers(parsed.fields, samples, numbers, source.note);
    const rewriteNumbers = numberRewriter(parsed.fields, numbers, source.note);
    const watchLosses = this.#lossWatcher(given ? [] : parsed.fields);
    const builder = new TableBuilder(schema, this.#options, this.#context.memory, input.path);
    const addsWhole = wholeRowAdder(readers, options, builder);
    const visit: RowVisit["visit"] = (cells, text, line) => {
      rewriteNumbers(cells);
      watchLosses(cells);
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
    this.#losses.report(
      "To keep the text, give a schema that makes it a STRING, or leave out inferSchema.",
      this.#context.warn,
    );
    this.#malformed.report(this.#context.warn);
  }

  /** `fields` are those whose types were inferred. */
  #lossWatcher(fields: readonly Field[]): (cells: readonly Cell[]) => void {
    const { nullValue, timestampFormat } = this.#options;
    const watched = fields.flatMap((field, position) => {
      const hasOwnForm = field.dataType.kind === "timestamp" && timestampFormat !== undefined;
      const watch = hasOwnForm ? undefined : this.#losses.watcher(field);
      return watch ? [{ position, watch }] : [];
    });
    return (cells) => {
      for (const { position, watch } of watched) {
        const cell = cells[position];
        if (cell && cell !== nullValue) watch(cell);
      }
    };
  }

  #forecast(schema?: StructOf): RowForecast {
    return new RowForecast(schema, this.#given.flag("inferSchema") ?? false);
  }

  async #open(file: InputFile, forecast: RowForecast, schema?: StructOf): Promise<CsvFile> {
    const note = this.#detected.about(file.path);
    const source = await TextFile.open(file, this.#given, note, this.#context.memory);
    return openCsv(source, this.#options, this.#given, schema, forecast);
  }

  /** The header's cells without their padding, which matters where they give or must match names. */
  #header(
    { header, source }: CsvFile,
    { notesPadding }: { notesPadding: boolean },
  ): readonly Cell[] | undefined {
    const trimmed = header?.cells.map((cell) => {
      const rest = source.guesses("ignoreLeadingWhiteSpace") ? cell?.trimStart() : cell;
      return (source.guesses("ignoreTrailingWhiteSpace") ? rest?.trimEnd() : rest) ?? null;
    });
    trimmed?.forEach((column, i) => {
      if (!notesPadding || !column || column === header?.cells[i]) return;
      source.note("padded names", {
        column,
        sentence: (columns) =>
          `Spaces were removed around the names of ${columns} in the header. A cluster needs ` +
          "ignoreLeadingWhiteSpace=true and ignoreTrailingWhiteSpace=true, which trim values too.",
      });
    });
    return trimmed;
  }

  /** Changes `types`, so that they hold the rows of one more file. */
  async #widen(types: DataType[], file: CsvFile): Promise<void> {
    const widened = columnTypeReader(file.options);
    const hasComma = types.map((_, i) => file.numbers.markOf(i) === "comma");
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
