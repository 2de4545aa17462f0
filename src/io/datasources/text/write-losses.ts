// Warns of values that a CSV or JSON file will not hold as they are. Spark changes them alike, in silence.

import type { WarningHandler } from "../../../common/errors/warning.js";
import type { DataType, StructOf } from "../../../data/schema/data-type.js";
import { childTypes, containsType, storageType } from "../../../data/schema/type-relations.js";
import type { Datum } from "../../../data/values/datum.js";
import type { Table, Vector } from "../../../data/vectors/vector.js";
import type { CsvOptions } from "../../codecs/csv/options.js";
import type { CommonOptions } from "../../codecs/options.js";
import { namedList } from "../name-lists.js";

export interface WriteLoss {
  concerns(type: DataType): boolean;
  changes(value: Datum): boolean;
  /** `columns` names them, as in `the column "a"`. */
  message(columns: string): string;
}

export function cutTimestamps({ timestampFormat, timestampNTZFormat }: CommonOptions): WriteLoss {
  return {
    concerns: ({ kind }) =>
      (kind === "timestamp" && timestampFormat === undefined) ||
      (kind === "timestamp_ntz" && timestampNTZFormat === undefined),
    changes: (micros) =>
      typeof micros === "bigint" ? micros % 1000n !== 0n : (micros as number) % 1000 !== 0,
    message: (columns) =>
      `Times in ${columns} were cut to milliseconds, as in Spark. To keep microseconds, set ` +
      `timestampFormat to "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX", or timestampNTZFormat to the same without XXX.`,
  };
}

export function trimmedStrings(options: CsvOptions): WriteLoss {
  const trimsStart = options.ignoreLeadingWhiteSpace === undefined;
  const trimsEnd = options.ignoreTrailingWhiteSpace === undefined;
  const isBlankAt = (text: string, at: number): boolean => text.charCodeAt(at) <= 0x20;
  return {
    concerns: ({ kind }) => kind === "string",
    changes: (value) => {
      const text = value as string;
      return (trimsStart && isBlankAt(text, 0)) || (trimsEnd && isBlankAt(text, text.length - 1));
    },
    message: (columns) =>
      `Spaces around the text in ${columns} were left out, as in Spark. To keep them, set ` +
      "ignoreLeadingWhiteSpace and ignoreTrailingWhiteSpace to false.",
  };
}

function isChanged(vector: Vector, dataType: DataType, loss: WriteLoss): boolean {
  const type = storageType(dataType);
  if (!containsType(type, loss.concerns)) return false;
  if (vector.layout === "struct" || vector.layout === "list") {
    const children =
      vector.layout === "struct" ? vector.fields : [vector.keys ?? [], vector.values].flat();
    return childTypes(type).some((childType, i) => isChanged(children[i], childType, loss));
  }
  const { values, nulls } = vector;
  for (let i = 0; i < values.length; i++) if (!nulls?.[i] && loss.changes(values[i])) return true;
  return false;
}

/** Gives a function to call with each table that is written. It names a column once for each loss. */
export function lossWarner(
  { fields }: StructOf,
  losses: readonly WriteLoss[],
  warn: WarningHandler,
): (table: Table) => void {
  const named = losses.map(() => new Set<string>());
  return ({ vectors }) =>
    losses.forEach((loss, i) => {
      const names = fields
        .filter(
          ({ name, dataType }, at) => !named[i].has(name) && isChanged(vectors[at], dataType, loss),
        )
        .map(({ name }) => name);
      if (names.length === 0) return;
      for (const name of names) named[i].add(name);
      const message = loss.message(namedList("the column", names));
      warn({ condition: "FLINTFRAME_VALUES_CHANGED", message });
    });
}
