// A hidden folder in which a write is made whole, before renames put it in place.

import { unlessMissing } from "../file-errors.js";
import { nodeModule } from "./node-modules.js";

type Bytes = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** The name, relative to the target, of the target itself. */
export const WHOLE_TARGET = "";

export class Staging {
  readonly #folder: string;
  readonly #target: string;
  /** Set while old data that was put aside has not been put back. */
  #holdsOnlyCopy = false;

  private constructor(folder: string, target: string) {
    this.#folder = folder;
    this.#target = target;
  }

  /** `place` is a folder on the target's file system, since a rename cannot leave one. */
  static async create(place: string, target: string): Promise<Staging> {
    const { mkdir, mkdtemp } = await nodeModule("fs/promises");
    const { join } = await nodeModule("path");
    await mkdir(place, { recursive: true });
    return new Staging(await mkdtemp(join(place, ".flintframe-")), target);
  }

  /** `name` is relative to the target. */
  async write(name: string, content: Bytes): Promise<void> {
    const { mkdir, open, writeFile } = await nodeModule("fs/promises");
    const { dirname, join } = await nodeModule("path");
    const path = join(this.#folder, "new", name);
    await mkdir(dirname(path), { recursive: true });
    const handle = await open(path, "wx");
    try {
      await writeFile(handle, content);
      // Otherwise a crash could keep the rename and lose the content.
      await handle.datasync();
    } finally {
      await handle.close();
    }
  }

  /** Moves files or folders to the target, all or none. With `replaces`, what is there is set aside. */
  async publish(names: readonly string[], { replaces }: { replaces: boolean }): Promise<void> {
    const { lstat, mkdir, rename } = await nodeModule("fs/promises");
    const { dirname, join } = await nodeModule("path");
    const done: [from: string, to: string][] = [];
    const move = async (from: string, to: string): Promise<void> => {
      await rename(from, to);
      done.push([from, to]);
    };
    try {
      for (const [i, name] of names.entries()) {
        const path = join(this.#target, name);
        await mkdir(dirname(path), { recursive: true });
        if (replaces && (await unlessMissing(lstat(path)))) {
          await move(path, join(this.#folder, `old-${i}`));
        }
        await move(join(this.#folder, "new", name), path);
      }
    } catch (error) {
      this.#holdsOnlyCopy = true;
      for (const [from, to] of done.reverse()) await rename(to, from);
      this.#holdsOnlyCopy = false;
      throw error;
    }
  }

  async remove(): Promise<void> {
    const { rm } = await nodeModule("fs/promises");
    if (!this.#holdsOnlyCopy) await rm(this.#folder, { recursive: true, force: true });
  }
}
