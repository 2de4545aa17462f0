import { counted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { WarningHandler } from "../../common/errors/warning.js";
import type { GivenOptions } from "../codecs/options.js";
import type { InputFile } from "./file-format.js";

/** The files that `ignoreCorruptFiles` and `ignoreMissingFiles` let a read go past. */
export class SkippedFiles {
  readonly #ignoresCorrupt: boolean;
  readonly #ignoresMissing: boolean;
  readonly #failures = new Map<InputFile, SparkError>();

  constructor(options: GivenOptions) {
    this.#ignoresCorrupt = options.flag("ignoreCorruptFiles") ?? false;
    this.#ignoresMissing = options.flag("ignoreMissingFiles") ?? false;
  }

  allows(error: unknown): error is SparkError {
    if (!(error instanceof SparkError)) return false;
    if (error.condition === "FAILED_READ_FILE.FILE_NOT_EXIST") return this.#ignoresMissing;
    const { cause } = error;
    const isFailFast =
      cause instanceof SparkError && cause.condition.startsWith("MALFORMED_RECORD");
    return this.#ignoresCorrupt && error.condition.startsWith("FAILED_READ_FILE") && !isFailFast;
  }

  async attempt(file: InputFile, read: () => Promise<void>): Promise<void> {
    try {
      await read();
    } catch (error) {
      if (!this.allows(error)) throw error;
      this.#failures.set(file, error);
    }
  }

  report(warn: WarningHandler): void {
    const [first] = this.#failures.values();
    if (!first) return;
    warn({
      condition: "FLINTFRAME_FILES_SKIPPED",
      message: `Skipped all or the rest of ${counted(this.#failures.size, "file")}. ${first.reason}`,
    });
  }
}
