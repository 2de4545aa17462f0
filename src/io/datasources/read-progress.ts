import { checkNotAborted } from "../../common/errors/abort.js";
import { DiskFile } from "./disk/disk-file.js";
import type { ListedFile } from "./disk/listing.js";
import type { InputFile } from "./file-format.js";
import type { ActionOptions } from "./requests.js";

const BYTES_PER_REPORT = 1024 * 1024;

/** Opens files so that reading them reports progress, and ends when the action is aborted. */
export class ReadProgress {
  readonly #action: ActionOptions;
  readonly #totalTasks: number;
  readonly #unreadBytes = new Map<InputFile, number>();
  #completedTasks = 0;
  #bytesRead = 0;
  #reportedBytes = -Infinity;

  constructor(action: ActionOptions, fileCount: number) {
    this.#action = action;
    this.#totalTasks = fileCount;
  }

  open({ path, size }: ListedFile): InputFile {
    const file: InputFile = new DiskFile(path, size, (bytes) => {
      this.#count(file, bytes);
      if (this.#bytesRead - this.#reportedBytes >= BYTES_PER_REPORT) this.#report();
      checkNotAborted(this.#action.signal);
    });
    this.#unreadBytes.set(file, size);
    return file;
  }

  complete(file: InputFile): void {
    this.#count(file, file.size);
    this.#completedTasks++;
    this.#report();
    checkNotAborted(this.#action.signal);
  }

  /** Bytes that are read twice do not take a file past its size. */
  #count(file: InputFile, bytes: number): void {
    const unread = this.#unreadBytes.get(file) ?? 0;
    const counted = Math.min(bytes, unread);
    this.#unreadBytes.set(file, unread - counted);
    this.#bytesRead += counted;
  }

  #report(): void {
    this.#reportedBytes = this.#bytesRead;
    this.#action.onProgress?.({
      completedTasks: this.#completedTasks,
      totalTasks: this.#totalTasks,
      bytesRead: this.#bytesRead,
    });
  }
}
