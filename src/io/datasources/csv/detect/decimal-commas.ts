// Numbers written as 1.234,5. Each column is judged by its own cells.

import { quoted } from "../../../../common/errors/phrases.js";
import type { Field } from "../../../../data/schema/data-type.js";
import { isNumeric } from "../../../../data/schema/type-relations.js";
import type { Cell } from "../../../codecs/csv/cells.js";
import { badOption } from "../../../codecs/options.js";
import type { Note } from "../../text/detection-report.js";

const COMMA_NUMBER = /^[+-]?(?:[1-9]\d{0,2}(?:[. \xA0\u202F]\d{3})+|\d+)(?:,\d+)?$/;
/** Both 1.234 and 1234 are written so. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2},\d{3}$/;
const AMBIGUOUS_POINT = /^[+-]?[1-9]\d{0,2}\.\d{3}$/;
const POINT_NUMBER = /^[+-]?[\d,]*\.\d+$/;
/** As in 1 234 or 1.234.567, where no point can be the decimal one. */
const CLEAR_GROUPS = /\s|\..*\./;
/** A pair of ids, such as 12,16, has no sign, no leading zero and no groups of digits. */
const NO_PAIR_OF_IDS = /^[+-]|^0,|,0|\d\D\d+,/;

/** What a column's cells are taken for. Those in doubt are read as Spark reads them. */
export type Mark = "comma" | "point" | "perhaps comma";

export interface NumberStyle {
  markOf(column: number): Mark;
  /** Whether the option locale says so. */
  readonly isGiven: boolean;
}

export function hasDecimalComma(locale: string): boolean {
  try {
    return new Intl.NumberFormat(locale, { numberingSystem: "latn" }).format(0.5).includes(",");
  } catch {
    throw badOption("locale", locale, 'a language tag such as "de-DE"');
  }
}

function showsDecimalComma(cells: readonly string[]): boolean {
  const numbers = cells.filter((cell) => COMMA_NUMBER.test(cell));
  const isClear = (cell: string): boolean => cell.includes(",") && !AMBIGUOUS.test(cell);
  const hasPoint = (cell: string): boolean => POINT_NUMBER.test(cell) && !COMMA_NUMBER.test(cell);
  return numbers.length * 2 > cells.length && numbers.some(isClear) && !cells.some(hasPoint);
}

/** A program pads all of a column's fractions with zeros, or none. So 28,10 beside 35 is a list. */
function isPaddedUnevenly(cells: readonly string[]): boolean {
  const fractions = cells.map((cell) => cell.split(",").at(1) ?? "");
  return fractions.some((digits) => digits.endsWith("0")) && fractions.includes("");
}

/** For a column that a schema says is numeric. */
export function markOfNumbers(cells: readonly string[]): Mark {
  const isGrouped =
    cells.every((cell) => COMMA_NUMBER.test(cell)) && cells.some((cell) => CLEAR_GROUPS.test(cell));
  return isGrouped || showsDecimalComma(cells) ? "comma" : "point";
}

/** For a column of unknown type, where 12,16 may as well be a list. */
export function markOfCells(cells: readonly string[], delimiter: string): Mark {
  if (!showsDecimalComma(cells)) return "point";
  const numbers = cells.filter((cell) => COMMA_NUMBER.test(cell));
  if (delimiter !== "," && numbers.some((cell) => NO_PAIR_OF_IDS.test(cell))) return "comma";
  if (delimiter === "," || isPaddedUnevenly(numbers)) return "point";
  // Semicolons are used as separators because commas stand in numbers.
  return delimiter === ";" ? "comma" : "perhaps comma";
}

export function withDecimalPoint(cell: string): string {
  return COMMA_NUMBER.test(cell) ? cell.replace(/[^\d,+-]/g, "").replace(",", ".") : cell;
}

const SET_LOCALE =
  'Set locale to say which is the decimal mark: "en-US" for a point, "de-DE" for a comma.';

/** Names the columns that were read as Spark reads them, though they may have decimal commas. */
export function noteDoubtfulNumbers(
  fields: readonly Field[],
  samples: readonly (readonly string[])[],
  { markOf, isGiven }: NumberStyle,
  note: Note,
): void {
  if (isGiven) return;
  const othersHaveCommas = fields.some((_, i) => markOf(i) === "comma");
  fields.forEach(({ name: column, dataType }, i) => {
    const cells = samples[i] ?? [];
    const mayFollowOthers = othersHaveCommas && markOf(i) === "point";
    const withComma = cells.find((cell) => cell.includes(","));
    const isDoubtful =
      markOf(i) === "perhaps comma" ||
      (mayFollowOthers && cells.every((cell) => COMMA_NUMBER.test(cell)));
    if (withComma && isDoubtful && dataType.kind === "string") {
      note("kept commas", {
        column,
        sentence: (columns) =>
          `Cells such as ${quoted(withComma)} in ${columns} were kept as text, as in Spark. ` +
          'If they are numbers with a decimal comma, set the option locale, for example to "de-DE".',
      });
    }
    const withPoint = cells.find((cell) => AMBIGUOUS_POINT.test(cell));
    if (withPoint && isDoubtful && isNumeric(dataType)) {
      note("kept points", {
        column,
        sentence: (columns) =>
          `In ${columns}, the point in ${quoted(withPoint)} was read as a decimal point, as in Spark. ` +
          'If it separates thousands, set the option locale, for example to "de-DE". ' +
          "If it is text, give a schema.",
      });
    }
  });
}

function cellRewriter(
  { name: column, dataType }: Field,
  hasComma: boolean,
  isGiven: boolean,
  note: Note,
): (cell: string) => string {
  const isDecimal = dataType.kind === "decimal";
  // With a locale, a cluster reads a DECIMAL the same way.
  let mustNoteComma = !(isGiven && isDecimal);
  let mustNoteDoubt = isDecimal;

  /** For a DECIMAL's cell that stays as it is, and whose commas Spark will drop. */
  const isDoubtful = (cell: string): boolean =>
    hasComma ? /[.,]/.test(cell) : !isGiven && /^[^.,]*,\d*$/.test(cell);

  return (cell) => {
    const rewritten = hasComma ? withDecimalPoint(cell) : cell;
    if (rewritten !== cell && mustNoteComma) {
      mustNoteComma = false;
      note("decimal comma", {
        column,
        sentence: (columns) =>
          `The numbers in ${columns} have decimal commas or grouped digits, so ${quoted(cell)} was read as ${rewritten}. ` +
          'A cluster needs a locale such as "de-DE", and a schema that makes them DECIMAL.',
      });
    } else if (rewritten === cell && mustNoteDoubt && isDoubtful(cell)) {
      mustNoteDoubt = false;
      note("comma", {
        column,
        sentence: (columns) =>
          `In ${columns}, ${quoted(cell)} was read as ${cell.replaceAll(",", "")}. ${SET_LOCALE}`,
      });
    }
    return rewritten;
  };
}

/** Changes the cells of numeric columns to the form that Spark reads, and notes the doubtful ones. */
export function numberRewriter(
  fields: readonly Field[],
  { markOf, isGiven }: NumberStyle,
  note: Note,
): (cells: Cell[]) => void {
  const columns = fields.flatMap((field, position) => {
    const hasComma = isNumeric(field.dataType) && markOf(position) === "comma";
    if (!hasComma && field.dataType.kind !== "decimal") return [];
    return [{ position, rewrite: cellRewriter(field, hasComma, isGiven, note) }];
  });
  return (cells) => {
    for (const { position, rewrite } of columns) {
      const cell = cells[position];
      if (cell) cells[position] = rewrite(cell);
    }
  };
}
