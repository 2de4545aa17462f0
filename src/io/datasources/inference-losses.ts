// Finds text that loses something under the type that Spark infers for it, as a postal code does.

import { quoted } from "../../common/errors/phrases.js";
import type { WarningHandler } from "../../common/errors/warning.js";
import type { DataType, Field } from "../../data/schema/data-type.js";
import { isIntegral } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";

/** Says what happened to a text, or nothing where it lost nothing. */
type LossTest = (text: string) => string | undefined;

const [PLUS, MINUS, ZERO, NINE] = Array.from("+-09", (char) => char.charCodeAt(0));

const ORDINARY_DOUBLE = /^-?(?:0|[1-9]\d{0,14})(?:\.\d+)?$/;
/** `12D` and `3F` are Java's literals. `1E5` is more often a code, where `1.0E5` and `1e+05` are not. */
const LETTERED_NUMBER = /[\d.][dDfF]$|^\d+[eE]\d+$|^[+-]?0[xX]/;

function wholeLoss(text: string): string | undefined {
  const first = text.charCodeAt(0);
  if (first === PLUS) return "lost its plus sign";
  const start = first === MINUS ? 1 : 0;
  const next = text.charCodeAt(start + 1);
  const isPadded = text.charCodeAt(start) === ZERO && next >= ZERO && next <= NINE;
  return isPadded ? "lost its leading zeros" : undefined;
}

function doubleLoss(cell: string): string | undefined {
  if (ORDINARY_DOUBLE.test(cell)) return undefined;
  const text = cell.trim();
  if (LETTERED_NUMBER.test(text)) return "was read as a number, and lost its letter";
  if (/^[+-]?\d{16,}$/.test(text)) {
    const number = Number(text);
    if (!Number.isFinite(number) || BigInt(number) !== BigInt(text)) return "lost its last digits";
  }
  // A sign before a fraction is only a sign.
  return text.startsWith("+") && text.includes(".") ? undefined : wholeLoss(text);
}

function timestampLoss(text: string): string | undefined {
  if (/^\d{4}-\d\d-\d\d[^.]*(?:\.\d{0,6}0*(?!\d).*)?$/.test(text)) return undefined;
  if (/^\s*T?\d\d?:|^\s*T\d/.test(text)) return "was given today's date";
  if (/^\s*\d{4}-\d\d?\s*$/.test(text)) return "was read as the first day of a month";
  return /\.\d{6}0*[1-9]/.test(text) ? "was cut to microseconds" : undefined;
}

function lossTest(type: DataType): LossTest | undefined {
  if (isIntegral(type) || type.kind === "decimal") return wholeLoss;
  if (type.kind === "double") return doubleLoss;
  return type.kind === "timestamp" ? timestampLoss : undefined;
}

/** Keeps one example for each column, for one warning. */
export class InferenceLosses {
  readonly #sentences = new Map<string, string>();

  /** Gives a function to call with each text of a column, unless its type loses nothing. */
  watcher({ name, dataType }: Field): ((text: string) => void) | undefined {
    const test = lossTest(dataType);
    if (!test) return undefined;
    let isFound = this.#sentences.has(name);
    return (text) => {
      const loss = isFound ? undefined : test(text);
      if (loss === undefined) return;
      isFound = true;
      const inferred = `The column ${quoted(name)} was inferred as ${sqlText(dataType)}`;
      this.#sentences.set(name, `${inferred}, so ${quoted(text)} ${loss}.`);
    };
  }

  report(wayOut: string, warn: WarningHandler): void {
    if (this.#sentences.size === 0) return;
    const message = [...this.#sentences.values(), "Spark does the same.", wayOut].join(" ");
    warn({ condition: "FLINTFRAME_VALUES_CHANGED", message });
  }
}
