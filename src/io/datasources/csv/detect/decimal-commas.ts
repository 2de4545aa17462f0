// Numbers written as 1.234,5.

import { quoted } from "../../../../common/errors/phrases.js";
import type { DataType } from "../../../../data/schema/data-type.js";
import { isNumeric } from "../../../../data/schema/type-relations.js";
import type { Cell } from "../../../codecs/csv/cells.js";
import { badOption } from "../../../codecs/options.js";
import type { Note } from "../../text/detection-report.js";

const COMMA_NUMBER = /^[+-]?(?:[1-9]\d{0,2}(?:[. \xA0\u202F]\d{3})+|\d+)(?:,\d+)?$/;
/** Both 1.234 and 1234 are written so. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2},\d{3}$/;
const POINT_NUMBER = /^[+-]?[\d,]*\.\d+$/;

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
  return numbers.length * 2 > cells.length && numbers.some(isClear);
}

/** Which columns have decimal commas. One that shows them settles the others that could. */
export function commaColumns(samples: readonly (readonly string[])[]): boolean[] {
  const hasPoint = (cell: string): boolean => POINT_NUMBER.test(cell) && !COMMA_NUMBER.test(cell);
  const shown = samples.map((cells) => showsDecimalComma(cells) && !cells.some(hasPoint));
  const couldHave = (cells: readonly string[]): boolean =>
    !cells.some((cell) => hasPoint(cell) || /\s/.test(cell));
  return samples.map((cells, i) => shown[i] || (shown.includes(true) && couldHave(cells)));
}

export function withDecimalPoint(cell: string): string {
  return COMMA_NUMBER.test(cell) ? cell.replace(/[^\d,+-]/g, "").replace(",", ".") : cell;
}

export interface NumberStyle {
  hasComma(column: number): boolean;
  /** Whether the option locale says so. */
  readonly isGiven: boolean;
}

function commaSentence(cell: string, rewritten: string): string {
  return (
    `It has decimal commas, so ${quoted(cell)} was read as ${rewritten}: a cluster needs ` +
    'a locale such as "de-DE", and reads them only into DECIMAL columns.'
  );
}

function doubtSentence(cell: string): string {
  return (
    `The DECIMAL ${quoted(cell)} was read as ${cell.replaceAll(",", "")}. ` +
    'The option locale says which mark is the decimal one: "en-US" or "de-DE", say.'
  );
}

/** Changes the cells of numeric columns to the form that Spark reads, and notes the doubtful ones. */
export function numberRewriter(
  types: readonly DataType[],
  { hasComma, isGiven }: NumberStyle,
  note: Note,
): (cells: Cell[]) => void {
  const columns = types.flatMap((type, position) => {
    const isDecimal = type.kind === "decimal";
    const isRewritten = isNumeric(type) && hasComma(position);
    return isRewritten || isDecimal ? [{ position, isDecimal, isRewritten }] : [];
  });
  let hasNotedComma = false;
  let hasNotedDoubt = false;

  /** For a DECIMAL's cell that stays as it is, and whose commas Spark will drop. */
  function isDoubtful(cell: string, isCommaColumn: boolean): boolean {
    return isCommaColumn ? /[.,]/.test(cell) : !isGiven && /^[^.,]*,\d*$/.test(cell);
  }

  return (cells) => {
    for (const { position, isDecimal, isRewritten } of columns) {
      const cell = cells[position];
      if (!cell) continue;
      const rewritten = isRewritten ? withDecimalPoint(cell) : cell;
      if (rewritten !== cell) {
        cells[position] = rewritten;
        const clusterAgrees = isGiven && isDecimal;
        if (clusterAgrees || hasNotedComma) continue;
        note("decimal comma", commaSentence(cell, rewritten));
        hasNotedComma = true;
      } else if (isDecimal && !hasNotedDoubt && isDoubtful(cell, isRewritten)) {
        note("comma", doubtSentence(cell));
        hasNotedDoubt = true;
      }
    }
  };
}
