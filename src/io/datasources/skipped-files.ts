import { counted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { WarningHandler } from "../../common/errors/warning.js";
import type { GivenOptions } from "../codecs/options.js";
import type { ListedFile } from "./disk/listing.js";
import { quotedPath } from "./file-errors.js";

/** The files that `ignoreCorruptFiles` and `ignoreMissingFiles` let a read go past. */
export class SkippedFiles {
  readonly ignoresCorrupt: boolean;
  readonly #options: GivenOptions;
  readonly #ignoresMissing: boolean;
  readonly #failures = new Map<string, SparkError>();

  constructor(options: GivenOptions) {
    this.#options = options;
    this.ignoresCorrupt = options.flag("ignoreCorruptFiles") ?? false;
    this.#ignoresMissing = options.flag("ignoreMissingFiles") ?? false;
  }

  /** For another pass over the files. */
  anew(): SkippedFiles {
    return new SkippedFiles(this.#options);
  }

  allows(error: unknown): error is SparkError {
    if (!(error instanceof SparkError)) return false;
    if (error.condition === "FAILED_READ_FILE.FILE_NOT_EXIST") return this.#ignoresMissing;
    const { cause } = error;
    const isFailFast =
      cause instanceof SparkError && cause.condition.startsWith("MALFORMED_RECORD");
    return this.ignoresCorrupt && error.condition.startsWith("FAILED_READ_FILE") && !isFailFast;
  }

  /** Throws the error again, unless an option covers it. */
  skip(path: string, error: unknown): void {
    if (!this.allows(error)) throw error;
    this.#failures.set(path, error);
  }

  async attempt({ path }: { path: string }, read: () => Promise<void>): Promise<void> {
    try {
      await read();
    } catch (error) {
      this.skip(path, error);
    }
  }

  withoutDanglingLinks(files: readonly ListedFile[]): ListedFile[] {
    for (const { path } of files.filter(({ isDanglingLink }) => isDanglingLink)) {
      const wayOut = this.#ignoresMissing ? "" : " Remove it, or set ignoreMissingFiles.";
      const reason = `${quotedPath(path)} is a link to a file that does not exist.${wayOut}`;
      this.skip(path, new SparkError("FAILED_READ_FILE.FILE_NOT_EXIST", reason));
    }
    return files.filter(({ isDanglingLink }) => !isDanglingLink);
  }

  report(warn: WarningHandler): void {
    const [first] = this.#failures.values();
    if (!first) return;
    warn({
      condition: "FLINTFRAME_FILES_SKIPPED",
      message: `Skipped ${counted(this.#failures.size, "file")}, in whole or in part. ${first.reason}`,
    });
  }
}
