import { counted } from "../../../common/errors/phrases.js";
import type { WarningHandler } from "../../../common/errors/warning.js";
import { quotedPath } from "../file-errors.js";

/** Takes a sentence about a file. Of those with one `topic`, the first is kept. */
export type Note = (topic: string, sentence: string) => void;

/** What a read detected or doubts in its files, gathered into one warning. */
export class DetectionReport {
  readonly #sentences = new Map<string, { path: string; sentence: string }>();
  readonly #paths = new Set<string>();

  about(path: string): Note {
    return (topic, sentence) => {
      this.#paths.add(path);
      if (!this.#sentences.has(topic)) this.#sentences.set(topic, { path, sentence });
    };
  }

  report(warn: WarningHandler): void {
    const parts: string[] = [];
    const named = new Set<string>();
    let current: string | undefined;
    for (const { path, sentence } of this.#sentences.values()) {
      if (path !== current) parts.push(`${quotedPath(path)}:`);
      current = path;
      named.add(path);
      parts.push(sentence);
    }
    const others = this.#paths.size - named.size;
    if (others > 0) parts.push(`The like was found in ${counted(others, "other file")}.`);
    if (parts.length > 0) warn({ condition: "FLINTFRAME_FILE_FORM", message: parts.join(" ") });
  }
}
