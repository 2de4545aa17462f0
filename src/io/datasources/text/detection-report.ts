import { counted } from "../../../common/errors/phrases.js";
import type { WarningHandler } from "../../../common/errors/warning.js";
import { quotedPath } from "../file-errors.js";
import { namedList } from "../name-lists.js";

/** A sentence about a column. Those of one topic become one, which names all their columns. */
interface ColumnSentence {
  readonly column: string;
  /** `columns` is a phrase such as `the columns "a" and "b"`. */
  sentence(columns: string): string;
}

/** Takes a sentence about a file. Of those with one `topic`, the first is kept. */
export type Note = (topic: string, sentence: string | ColumnSentence) => void;

interface Finding {
  readonly path: string;
  readonly first: string | ColumnSentence;
  readonly columns: Set<string>;
}

function textOf({ first, columns }: Finding): string {
  return typeof first === "string" ? first : first.sentence(namedList("the column", [...columns]));
}

/** What a read detected or doubts in its files, gathered into one warning. */
export class DetectionReport {
  readonly #findings = new Map<string, Finding>();
  readonly #paths = new Set<string>();

  about(path: string): Note {
    return (topic, sentence) => {
      this.#paths.add(path);
      const finding = this.#findings.get(topic) ?? { path, first: sentence, columns: new Set() };
      if (typeof sentence !== "string") finding.columns.add(sentence.column);
      this.#findings.set(topic, finding);
    };
  }

  report(warn: WarningHandler): void {
    const findings = [...this.#findings.values()];
    const named = new Set(findings.map(({ path }) => path));
    const parts = [...named].flatMap((path) => [
      `In the file ${quotedPath(path)}:`,
      ...findings.filter((finding) => finding.path === path).map(textOf),
    ]);
    const others = this.#paths.size - named.size;
    if (others > 0)
      parts.push(`Some or all of this is also true of ${counted(others, "other file")}.`);
    if (parts.length > 0) warn({ condition: "FLINTFRAME_FILE_FORM", message: parts.join(" ") });
  }
}
