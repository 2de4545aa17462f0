// The columns that partition folders add to a frame: their types, and each file's values.

import { castKernel } from "../../../casts/cast-kernel.js";
import { canCast, decimalFor } from "../../../casts/cast-rules.js";
import { sameName, type Settings } from "../../../common/config.js";
import { nullOnError } from "../../../common/errors/attempt.js";
import { quoted } from "../../../common/errors/phrases.js";
import { SparkError } from "../../../common/errors/spark-error.js";
import type { DataType, Field, StructOf } from "../../../data/schema/data-type.js";
import { isDatetime, isNumeric, sameType } from "../../../data/schema/type-relations.js";
import { sqlText } from "../../../data/schema/type-text.js";
import * as types from "../../../data/schema/types.js";
import { parseDate, parseTimestampNtz } from "../../../data/values/datetime-text.js";
import { untyped, type Datum } from "../../../data/values/datum.js";
import { parseScaled, wholeDigits } from "../../../data/values/decimal-math.js";
import { readDouble, readWhole } from "../../codecs/numbers.js";
import type { ListedFile } from "../disk/listing.js";
import { quotedPath } from "../file-errors.js";
import { NULL_PARTITION, unescaped } from "./folder-names.js";

export interface PartitionColumn {
  readonly field: Field;
  /** One for each file. */
  readonly values: readonly Datum[];
}

const DATE = /^\d{4}-\d\d-\d\d$/;
const TIMESTAMP = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(?:\.\d)?$/;

function valueType(value: string): DataType {
  if (value === NULL_PARTITION) return types.VOID;
  if (readWhole(value, "int") !== null) return types.INT;
  if (readWhole(value, "long") !== null) return types.LONG;
  const number = parseScaled(value);
  if (number && number.scale <= 0 && wholeDigits(number) <= types.MAX_PRECISION) {
    return types.decimalOf(Math.max(wholeDigits(number), 1), 0);
  }
  if (readDouble(value) !== null) return types.DOUBLE;
  if (DATE.test(value) && parseDate(value) !== null) return types.DATE;
  const text = unescaped(value);
  return TIMESTAMP.test(text) && parseTimestampNtz(text) !== null ? types.TIMESTAMP : types.STRING;
}

/** A double cannot hold every long or decimal, so those meet in a string. */
function widerType(a: DataType, b: DataType): DataType {
  if (a.kind === "void") return b;
  if (b.kind === "void" || sameType(a, b)) return a;
  if (isDatetime(a) && isDatetime(b)) return types.TIMESTAMP;
  if (!isNumeric(a) || !isNumeric(b)) return types.STRING;
  const kinds = [a.kind, b.kind];
  if (kinds.includes("double")) return kinds.includes("int") ? types.DOUBLE : types.STRING;
  if (!kinds.includes("decimal")) return types.LONG;
  return types.decimalOf(Math.max(decimalFor(a).precision, decimalFor(b).precision), 0);
}

function valueReader({ name, dataType: to }: Field, { zone }: Settings): (value: string) => Datum {
  const cast =
    canCast(types.STRING, to, "ansi") ?
      nullOnError(untyped(castKernel({ from: types.STRING, to, mode: "ansi", zone })))
    : () => null;
  return (value) => {
    if (value === NULL_PARTITION) return null;
    const datum = cast(unescaped(value));
    if (datum !== null) return datum;
    throw new SparkError(
      "INVALID_PARTITION_VALUE",
      `The partition column ${quoted(name)} is ${sqlText(to)}, but a folder name has the value ` +
        `${quoted(value)}, which does not fit that type.`,
    );
  };
}

function checkSameColumns(files: readonly ListedFile[], settings: Settings): void {
  const [first] = files;
  const other = files.find(
    ({ partition }) =>
      partition.length !== first.partition.length ||
      partition.some(({ column }, i) => !sameName(column, first.partition[i].column, settings)),
  );
  if (!other) return;
  throw new SparkError(
    "CONFLICTING_PARTITION_COLUMN_NAMES",
    `${quotedPath(first.path)} and ${quotedPath(other.path)} are partitioned by different columns. ` +
      "Read them separately.",
  );
}

/** A column that the given schema names has its type from there. */
export function partitionColumns(
  files: readonly ListedFile[],
  given: StructOf | undefined,
  settings: Settings,
): PartitionColumn[] {
  checkSameColumns(files, settings);
  return (files.at(0)?.partition ?? []).map(({ column }, level) => {
    const texts = files.map(({ partition }) => partition[level].value);
    const field =
      given?.fields.find(({ name }) => sameName(name, column, settings)) ??
      types.fieldOf(column, texts.map(valueType).reduce(widerType));
    return { field, values: texts.map(valueReader(field, settings)) };
  });
}
