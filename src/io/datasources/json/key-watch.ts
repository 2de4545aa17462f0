// Finds the JSON keys whose values are lost because the schema spells them otherwise.

import { quoted } from "../../../common/errors/phrases.js";
import type { StructOf } from "../../../data/schema/data-type.js";
import { namedList } from "../name-lists.js";
import type { Note } from "../text/detection-report.js";

const MOST_KEYS_REMEMBERED = 1000;
const MOST_KEYS_NAMED = 5;

function plainName(name: string): string {
  return name.trim().toLowerCase();
}

/** The keys that were met in the objects of one struct, or in the rows. */
class KeyUse {
  readonly filled: Uint8Array;
  /** Those that name no field, in any case. */
  readonly unused = new Set<string>();

  constructor(readonly names: readonly string[]) {
    this.filled = new Uint8Array(names.length);
  }
}

/** Serves one file. */
export class KeyWatch {
  readonly #note: Note;
  readonly #uses = new Map<StructOf, KeyUse>();

  constructor(note: Note) {
    this.#note = note;
  }

  readonly listener = (struct: StructOf): ((key: string, position: number | undefined) => void) => {
    const use = this.#uses.get(struct) ?? new KeyUse(struct.fieldNames());
    this.#uses.set(struct, use);
    const byPlainName = new Map(use.names.map((name, i) => [plainName(name), i]));
    const seen = new Set<string>();
    return (key, position) => {
      if (position !== undefined) use.filled[position] = 1;
      if (position !== undefined || seen.has(key)) return;
      if (seen.size < MOST_KEYS_REMEMBERED) seen.add(key);
      const twin = byPlainName.get(plainName(key));
      if (twin !== undefined) {
        use.filled[twin] = 1;
        this.#noteTwin(key, use.names[twin]);
      } else if (use.unused.size < MOST_KEYS_NAMED) use.unused.add(key);
    };
  };

  /** A schema may well leave keys out. But beside a column that no key fills, one may be a slip. */
  noteUnfilled(): void {
    for (const { names, filled, unused } of this.#uses.values()) {
      if (unused.size === 0) continue;
      const sentence = (columns: string): string =>
        `No key in the file matches ${columns}, so all values there are null. The schema has no column for ` +
        `${namedList("the key", [...unused])}. Name and nest the schema's columns as the file does.`;
      for (const column of names.filter((_, i) => !filled[i])) {
        this.#note("unfilled", { column, sentence });
      }
    }
  }

  #noteTwin(key: string, column: string): void {
    this.#note("spelling", {
      column,
      sentence: (columns) =>
        `Some values of ${columns} were left out, because their keys differ in case or spaces. ` +
        `As in Spark, the key ${quoted(key)} does not match the column ${quoted(column)}. ` +
        "Spell it the same in the file and the schema, or set spark.sql.caseSensitive and " +
        "list both spellings.",
    });
  }
}
