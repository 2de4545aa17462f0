// Works out the type of a CSV column from its cells.

import { decimalFor } from "../../../casts/cast-rules.js";
import type { DataType, TypeKind } from "../../../data/schema/data-type.js";
import { isDatetime, isNumeric, sameType } from "../../../data/schema/type-relations.js";
import * as types from "../../../data/schema/types.js";
import { dateParser } from "../../../data/values/datetime-patterns/index.js";
import { parseScaled } from "../../../data/values/decimal-math.js";
import { readWhole, tightDecimal } from "../numbers.js";
import { readFlag } from "../options.js";
import { guarded, ISO_DATE, timestampTest } from "../temporal.js";
import type { Cell } from "./cells.js";
import type { CsvOptions } from "./options.js";
import { readCsvDouble } from "./read.js";

/** The order in which types are tried. A column never goes back to an earlier one. */
const ORDER: readonly TypeKind[] = [
  "int",
  "long",
  "decimal",
  "double",
  "date",
  "timestamp",
  "boolean",
];

/** The date patterns whose text is a timestamp too. */
const TIMESTAMP_LIKE = /^yyyy(?:-MM?(?:-dd?)?)?$/;

/** Gives the narrowest type that reads a cell, from some kind on, and void for a null one. */
export function cellTypeReader(options: CsvOptions): (cell: Cell, from?: TypeKind) => DataType {
  const readDate = guarded(() => dateParser(options.dateFormat ?? ISO_DATE));
  const isTimestamp = timestampTest(options);
  // One for each kind in ORDER.
  const tests: ((cell: string) => DataType | false)[] = [
    (cell) => readWhole(cell, "int") !== null && types.INT,
    (cell) => readWhole(cell, "long") !== null && types.LONG,
    (cell) => {
      const decimal = tightDecimal(parseScaled(cell));
      return decimal?.scale === 0 && decimal;
    },
    (cell) => readCsvDouble(cell, options) !== null && types.DOUBLE,
    (cell) => options.preferDate && readDate(cell) !== null && types.DATE,
    (cell) => isTimestamp(cell) && types.TIMESTAMP,
    (cell) => readFlag(cell) !== null && types.BOOLEAN,
  ];
  return (cell, from = "void") => {
    if (!cell || cell === options.nullValue) return types.VOID;
    for (let i = Math.max(ORDER.indexOf(from), 0); i < tests.length; i++) {
      const type = tests[i](cell);
      if (type) return type;
    }
    return types.STRING;
  };
}

/** `next` is no earlier in the order than `soFar`. */
function widerType(soFar: DataType, next: DataType, options: CsvOptions): DataType {
  if (soFar.kind === "void") return next;
  if (next.kind === "void" || sameType(soFar, next)) return soFar;
  if (isDatetime(soFar) && isDatetime(next)) {
    const { timestampFormat, dateFormat = ISO_DATE } = options;
    return timestampFormat === undefined && TIMESTAMP_LIKE.test(dateFormat) ? next : types.STRING;
  }
  if (!isNumeric(soFar) || !isNumeric(next)) return types.STRING;
  if (next.kind !== "decimal") return next;
  return types.decimalOf(Math.max(decimalFor(soFar).precision, next.precision), 0);
}

/** Gives a column's type once it also holds a cell. It starts as void. */
export function columnTypeReader(options: CsvOptions): (soFar: DataType, cell: Cell) => DataType {
  const typeOf = cellTypeReader(options);
  return (soFar, cell) => {
    if (soFar === types.STRING) return soFar;
    const next = typeOf(cell, soFar.kind);
    return next === soFar ? soFar : widerType(soFar, next, options);
  };
}
