import type { StructOf } from "../../../data/schema/data-type.js";
import { compareStrings } from "../../../data/values/text.js";
import type { Table, Vector } from "../../../data/vectors/vector.js";
import type { FileSource } from "../../../plan/file-source.js";
import { badOption, GivenOptions } from "../../codecs/options.js";
import type { Footer } from "../../codecs/parquet/footer.js";
import { fileSchema, mergedSchema } from "../../codecs/parquet/infer.js";
import type { ParquetOptions } from "../../codecs/parquet/read.js";
import { REBASE_MODES, type RebaseMode, type RebaseModes } from "../../codecs/parquet/rebase.js";
import type { FormatReader, InputFile, ReadContext } from "../file-format.js";
import type { FileTable } from "../file-table.js";
import { loadUnpackers } from "./codecs.js";
import { lostColumnsWarning } from "./lost-columns.js";
import { inFile, ParquetFile, readFooter } from "./parquet-file.js";
import { chooseTiming } from "./timing.js";

/** A footer can be large, so those of later files are read again when their turn comes. */
const MOST_KEPT_FOOTERS = 200;

function rebaseMode(given: GivenOptions, option: string): RebaseMode {
  const text = given.text(option) ?? "CORRECTED";
  const mode = REBASE_MODES.find((known) => known === text);
  if (!mode) throw badOption(option, text, REBASE_MODES.join(" or "));
  return mode;
}

export class ParquetReader implements FormatReader {
  readonly #context: ReadContext;
  readonly #merges: boolean;
  readonly #rebaseModes: RebaseModes;
  readonly #footers = new Map<InputFile, Footer>();
  /** Set from inference by one file until the first warning. */
  #looksForLostColumns = false;

  constructor(context: ReadContext) {
    const given = new GivenOptions(context.options);
    this.#context = context;
    this.#merges = given.flag("mergeSchema") ?? false;
    this.#rebaseModes = {
      datetimeRebaseMode: rebaseMode(given, "datetimeRebaseMode"),
      int96RebaseMode: rebaseMode(given, "int96RebaseMode"),
    };
  }

  async inferSchema(files: readonly InputFile[]): Promise<StructOf> {
    let schema: StructOf | undefined;
    this.#looksForLostColumns = !this.#merges;
    // As in Spark, the first path in order gives the schema, however the paths were listed.
    const sorted = files.toSorted((a, b) => compareStrings(a.path, b.path));
    for (const file of this.#merges ? sorted : sorted.slice(0, 1)) {
      const footer = await this.#footerOf(file);
      schema = inFile(file.path, () => {
        const next = fileSchema(footer);
        return schema ? mergedSchema(schema, next, this.#context.settings) : next;
      });
    }
    return schema as StructOf;
  }

  async defer(table: FileTable): Promise<FileSource | undefined> {
    const options = await this.#options();
    const open = (file: InputFile, footer: Footer): ParquetFile =>
      this.#open(file, footer, table.stored, options);
    const timing = await chooseTiming(table, this.#context.memory, async (file) =>
      open(file, await this.#footerOf(file)),
    );
    if (timing === "now") return undefined;
    this.#footers.clear();
    const { parquetSource } = await import("./parquet-source.js");
    return parquetSource(table, timing, open, this.#context.warn);
  }

  async *read(input: InputFile, schema: StructOf): AsyncGenerator<Table> {
    const file = this.#open(input, await this.#footerOf(input), schema, await this.#options());
    this.#footers.delete(input);
    for (const group of file.footer.rowGroups) {
      const length = Number(group.num_rows);
      const vectors: Vector[] = [];
      for (const column of schema.fields.keys()) {
        const bytes: Uint8Array[] = [];
        for (const range of file.ranges(group, column)) bytes.push(await input.bytes(...range));
        vectors.push(file.decode(group, column, bytes, length, this.#context.memory));
      }
      yield { length, vectors };
    }
  }

  async #options(): Promise<ParquetOptions> {
    const { settings } = this.#context;
    return { settings, rebaseModes: this.#rebaseModes, unpackerFor: await loadUnpackers() };
  }

  async #footerOf(file: InputFile): Promise<Footer> {
    const footer = this.#footers.get(file) ?? (await readFooter(file));
    if (this.#footers.size < MOST_KEPT_FOOTERS) this.#footers.set(file, footer);
    return footer;
  }

  #open(file: InputFile, footer: Footer, schema: StructOf, options: ParquetOptions): ParquetFile {
    const warning =
      this.#looksForLostColumns && lostColumnsWarning(file.path, footer, schema, options.settings);
    if (warning) {
      this.#looksForLostColumns = false;
      this.#context.warn(warning);
    }
    return new ParquetFile(file, footer, schema, options);
  }
}
