import { limitExceeded } from "../../../common/errors/limits.js";
import { quotedPath, rowsOf } from "../file-errors.js";
import type { InputFile } from "../file-format.js";
import type { MemoryBudget } from "../memory/memory-budget.js";
import { decodedText, type Decoding } from "./decoding.js";
import type { Note } from "./detection-report.js";
import { lineBatches, type LineBatch } from "./lines.js";
import type { ReadOptions } from "./text-options.js";

const HEAD_LENGTH = 100_000;

/** A shorter record needs no room of its own. */
export const LONG_RECORD = 250_000;
/** For the copies that are still to be made of a record. */
const BYTES_PER_CHARACTER = 4;

const NO_LINE_END = "If the lines of the file end in another way, set lineSep";

/** Only the pass that makes the rows counts as progress. */
export type Pass = "preview" | "rows";

/** A file as text, with its start at hand for detection. */
export class TextFile {
  readonly path: string;
  /** Whether it is named as Spark names what it writes. Nothing is guessed about such a file. */
  readonly isPartFile: boolean;
  head = "";
  /** Whether `head` is all of it. */
  isShort = true;
  readonly #file: InputFile;
  readonly #given: ReadOptions;
  readonly #decoding: Decoding;

  private constructor(
    file: InputFile,
    given: ReadOptions,
    readonly note: Note,
    readonly memory: MemoryBudget,
  ) {
    const { path } = file;
    const { encoding, findsWideLines } = given;
    this.path = path;
    this.isPartFile = /(?:^|[\\/])part-\d{5}[^\\/]*$/.test(path);
    this.#file = file;
    this.#given = given;
    const keepsMark = given.flag("wholetext") ?? false;
    this.#decoding = {
      path,
      encoding,
      needsMark: this.isPartFile,
      keepsMark,
      findsWideLines,
      note,
    };
  }

  static async open(
    file: InputFile,
    given: ReadOptions,
    note: Note,
    memory: MemoryBudget,
  ): Promise<TextFile> {
    const opened = new TextFile(file, given, note, memory);
    for await (const text of decodedText(file.preview(), opened.#decoding)) {
      opened.head += text;
      opened.isShort = opened.head.length < HEAD_LENGTH;
      if (!opened.isShort) break;
    }
    return opened;
  }

  /** Whether what these options say may be guessed from the content. */
  guesses(...options: string[]): boolean {
    return !this.isPartFile && this.#given.detects(...options);
  }

  async *text(pass: Pass): AsyncGenerator<string> {
    if (this.isShort) return yield this.head;
    const chunks = pass === "rows" ? this.#file.chunks() : this.#file.preview();
    for await (const piece of decodedText(chunks, this.#decoding)) {
      yield piece;
      this.memory.check(rowsOf(this.path));
    }
  }

  lines(pass: Pass, lineSep: string | undefined): AsyncGenerator<LineBatch> {
    return lineBatches(this.text(pass), lineSep, (length, line) =>
      this.checkLength(length, `Line ${line}`, NO_LINE_END),
    );
  }

  /** Call as a record grows. `record` names it, and `wayOut` is advice with no full stop. */
  checkLength(length: number, record: string, wayOut: string): void {
    if (length < LONG_RECORD) return;
    const { memory } = this;
    const room = { heap: length * BYTES_PER_CHARACTER, buffers: 0 };
    if (length <= memory.longestRecord && memory.hasRoomFor(room)) return;
    throw limitExceeded(
      `${record} of ${quotedPath(this.path)} has no end after ${length.toLocaleString("en-US")} ` +
        `characters, which is all that fits in memory. ${wayOut}. Otherwise ${memory.largerHeap}.`,
    );
  }
}
