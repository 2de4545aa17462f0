import type { InputFile } from "../file-format.js";
import { decodedText, type Decoding } from "./decoding.js";
import type { Note } from "./detection-report.js";
import type { ReadOptions } from "./text-options.js";

const HEAD_LENGTH = 100_000;

/** Only the pass that makes the rows counts as progress. */
export type Pass = "preview" | "rows";

/** A file as text, with its start at hand for detection. */
export class TextFile {
  readonly path: string;
  readonly note: Note;
  head = "";
  /** Whether `head` is all of it. */
  isShort = true;
  readonly #file: InputFile;
  readonly #decoding: Decoding;

  private constructor(file: InputFile, decoding: Decoding) {
    this.path = file.path;
    this.note = decoding.note;
    this.#file = file;
    this.#decoding = decoding;
  }

  static async open(file: InputFile, given: ReadOptions, note: Note): Promise<TextFile> {
    const { encoding, findsWideLines } = given;
    const decoding = { path: file.path, encoding, findsWideLines, note };
    const opened = new TextFile(file, decoding);
    for await (const text of decodedText(file.preview(), decoding)) {
      opened.head += text;
      opened.isShort = opened.head.length < HEAD_LENGTH;
      if (!opened.isShort) break;
    }
    return opened;
  }

  /** Whether it is named as Spark names what it writes. */
  get isPartFile(): boolean {
    return /(?:^|[\\/])part-\d{5}[^\\/]*$/.test(this.path);
  }

  async *text(pass: Pass): AsyncGenerator<string> {
    if (this.isShort) yield this.head;
    else {
      const chunks = pass === "rows" ? this.#file.chunks() : this.#file.preview();
      yield* decodedText(chunks, this.#decoding);
    }
  }
}
