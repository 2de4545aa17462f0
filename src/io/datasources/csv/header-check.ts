// Cells go to columns by position, so a header that says otherwise is worth an error or a warning.

import { sameName, type Settings } from "../../../common/config.js";
import { quoted } from "../../../common/errors/phrases.js";
import type { StructOf } from "../../../data/schema/data-type.js";
import type { Cell } from "../../codecs/csv/cells.js";
import { quotedPath, unreadableFile } from "../file-errors.js";
import type { TextFile } from "../text/text-file.js";
import type { ReadOptions } from "../text/text-options.js";
import { plainName } from "./detect/header.js";

function listed(cells: readonly Cell[]): string {
  return quoted(cells.join(", "));
}

/** Compares each header of a read with the columns, and with the first header. */
export class HeaderCheck {
  readonly #enforcesSchema: boolean | undefined;
  readonly #settings: Settings;
  #first?: { path: string; header: readonly Cell[] };

  constructor(given: ReadOptions, settings: Settings) {
    this.#enforcesSchema = given.flag("enforceSchema");
    this.#settings = settings;
  }

  /** `fitsAsRow` says whether the header's cells could be a row of the schema. */
  check(file: TextFile, header: readonly Cell[], schema: StructOf, fitsAsRow: () => boolean): void {
    const names = schema.fieldNames();
    if (this.#enforcesSchema === false) return this.#checkNames(file, header, names);
    if (this.#enforcesSchema) return;
    const plainHeader = header.map(plainName);
    const isMoved = (name: string, i: number): boolean =>
      plainHeader[i] !== name && plainHeader.includes(name);
    const hasValue = schema.fields.some(
      ({ name, dataType }, i) => dataType.kind !== "string" && header[i] && header[i] !== name,
    );
    this.#compareWithFirst(file, header, names);
    if (names.map(plainName).some(isMoved)) {
      file.note(
        "order",
        `The header is ${listed(header)}, but the columns are ${listed(names)}. As in Spark, cells ` +
          "go to columns by position, not by name. List the columns in the file's order, or set " +
          "enforceSchema to true if this is meant.",
      );
    } else if (hasValue && fitsAsRow()) {
      file.note(
        "no header",
        `The line ${listed(header)} was left out as the header, but it looks like a row. ` +
          "If this file has no header, read it with header=false.",
      );
    }
  }

  #checkNames(file: TextFile, header: readonly Cell[], names: readonly string[]): void {
    const agrees = (name: string, i: number): boolean =>
      sameName(name, header[i] ?? "", this.#settings);
    if (header.length === names.length && names.every(agrees)) return;
    throw unreadableFile(
      file.path,
      `its header is ${listed(header)} and the columns are ${listed(names)}, which enforceSchema=false forbids.`,
    );
  }

  #compareWithFirst(file: TextFile, header: readonly Cell[], names: readonly string[]): void {
    const first = (this.#first ??= { path: file.path, header });
    for (let i = 0; i < Math.max(header.length, first.header.length); i++) {
      if (plainName(header[i]) === plainName(first.header[i])) continue;
      file.note("other header", {
        column: names[i] ?? header[i] ?? `_c${i}`,
        sentence: (columns) =>
          `The headers differ in ${columns}. This file has ${listed(header)}, and ` +
          `${quotedPath(first.path)} has ${listed(first.header)}. As in Spark, the first line of ` +
          "each file was left out, and cells went to columns by position. Read the files separately " +
          "and use unionByName, or set enforceSchema to false to make this an error.",
      });
    }
  }
}
