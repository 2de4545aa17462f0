// The two ways to write an interval: "1 day 2 hours", and "1 02" for DAY TO HOUR.

import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DayTimeInterval, DayTimeUnit, YearMonthInterval } from "../schema/data-type.js";
import { sqlText } from "../schema/type-text.js";
import { MICROS_PER_MILLI, MICROS_PER_UNIT } from "./calendar.js";
import type { CalendarDatum, Int64 } from "./datum.js";
import { fitsInt, fitsInt64, int64 } from "./int64.js";
import { fitsInterval, INTERVAL_UNITS, unitsWithin } from "./interval-math.js";
import { trimBlanks } from "./text.js";

function badInterval(subcondition: string, text: string, reason: string): SparkError {
  return new SparkError(
    `INVALID_INTERVAL_FORMAT.${subcondition}`,
    `${quoted(text)} is not an interval: ${reason}.`,
  );
}

/** Digits past the sixth are dropped. */
function fractionMicros(digits = ""): bigint {
  return BigInt(digits.slice(0, 6).padEnd(6, "0"));
}

/** What one of a unit adds to a calendar interval. */
export type UnitSize = readonly [part: keyof CalendarDatum, size: number];

export const UNIT_SIZES = new Map<string, UnitSize>([
  ["year", ["months", 12]],
  ["month", ["months", 1]],
  ["week", ["days", 7]],
  ["day", ["days", 1]],
  ["hour", ["micros", MICROS_PER_UNIT.hour]],
  ["minute", ["micros", MICROS_PER_UNIT.minute]],
  ["second", ["micros", MICROS_PER_UNIT.second]],
  ["millisecond", ["micros", MICROS_PER_MILLI]],
  ["microsecond", ["micros", 1]],
]);

export interface NamedAmounts {
  readonly value: CalendarDatum;
  /** The units that the text names, in the singular. */
  readonly units: readonly string[];
}

const AMOUNT = /(?:([+-])\s*)?(?=\.?\d)(\d*)(?:\.(\d*))?\s+(\S+?)s?(?:\s+|$)/gy;

/** Reads amounts with their units, such as "1 month -2 days". */
export function parseAmounts(text: string): NamedAmounts {
  const body = trimBlanks(text)
    .toLowerCase()
    .replace(/^interval\s+/, "");
  const totals = { months: 0n, days: 0n, micros: 0n };
  const units: string[] = [];
  let end = 0;
  for (const [all, sign, whole, fraction, unit] of body.matchAll(AMOUNT)) {
    if (fraction?.length > 9)
      throw badInterval("INVALID_PRECISION", text, "it has more than 9 decimal places");
    if (fraction !== undefined && unit !== "second") {
      throw badInterval("INVALID_FRACTION", text, "only seconds can have a fraction");
    }
    const known = UNIT_SIZES.get(unit);
    if (!known) throw badInterval("INVALID_UNIT", text, `${quoted(unit)} is not a unit`);
    const [part, size] = known;
    const amount =
      (BigInt(whole) * BigInt(size) + fractionMicros(fraction)) * (sign === "-" ? -1n : 1n);
    totals[part] += amount;
    const fits = part === "micros" ? fitsInt64 : fitsInt;
    if (!fits(amount) || !fits(totals[part])) {
      throw badInterval("ARITHMETIC_EXCEPTION", text, "it is too long");
    }
    units.push(unit);
    end += all.length;
  }
  if (end === 0 || end < body.length) {
    throw badInterval("INVALID_VALUE", text, 'write numbers and units, as in "1 day 2 hours"');
  }
  const { months, days, micros } = totals;
  return { value: { months: Number(months), days: Number(days), micros: int64(micros) }, units };
}

interface FieldForm {
  /** What stands before the field, unless it is the first. */
  readonly separator: string;
  readonly size: number;
  /** The bound of any field but the first. */
  readonly below: number;
  /** How many digits the first field may have. */
  readonly digits: string;
}

const FIELD_FORMS: Readonly<Record<DayTimeUnit | "year" | "month", FieldForm>> = {
  year: { separator: "", size: 12, below: Infinity, digits: "+" },
  month: { separator: "-", size: 1, below: 12, digits: "+" },
  day: { separator: "", size: MICROS_PER_UNIT.day, below: Infinity, digits: "{1,9}" },
  hour: { separator: " ", size: MICROS_PER_UNIT.hour, below: 24, digits: "{1,10}" },
  minute: { separator: ":", size: MICROS_PER_UNIT.minute, below: 60, digits: "{1,12}" },
  second: { separator: ":", size: MICROS_PER_UNIT.second, below: 60, digits: "{1,13}" },
};

/** Reads the fields of a type, bare or as a whole literal: `1-2` or `INTERVAL '1-2' YEAR TO MONTH`. */
export function fieldsParser(
  type: YearMonthInterval | DayTimeInterval,
): (text: string, isNegated?: boolean) => Int64 {
  const isMonths = type.kind === "year_month";
  const forms = unitsWithin(INTERVAL_UNITS, type).map((unit) => FIELD_FORMS[unit]);
  const fields = forms.map(({ separator, digits }, i) =>
    i === 0 ? `(\\d${digits})` : `${separator}(\\d${isMonths ? "+" : "{1,2}"})`,
  );
  const body = new RegExp(
    `^([+-]?)${fields.join("")}${type.end === "second" ? "(?:\\.(\\d{1,9}))?" : ""}$`,
  );
  const qualifier = type.start === type.end ? type.start : `${type.start}\\s+to\\s+${type.end}`;
  const wholeLiteral = new RegExp(`^interval\\s+([+-]?)'([^']*)'\\s+${qualifier}$`, "i");
  const example = forms.map(({ separator }, i) => (i === 0 ? "1" : `${separator}10`)).join("");
  return (text, isNegated = false) => {
    const [, outerSign, inner] = wholeLiteral.exec(trimBlanks(text)) ?? ["", "", trimBlanks(text)];
    const parts = body.exec(inner);
    if (!parts) {
      const subcondition = `UNMATCHED_FORMAT_STRING${isMonths ? "" : "_WITH_NOTICE"}`;
      throw badInterval(subcondition, text, `an ${sqlText(type)} is written as in "${example}"`);
    }
    const [, sign, ...digits] = parts;
    const size = forms.reduce(
      (sum, form, i) => sum + BigInt(digits[i]) * BigInt(form.size),
      fractionMicros(digits[forms.length]),
    );
    const total = (sign === "-") === (isNegated || outerSign === "-") ? size : -size;
    const inRange = forms.every(({ below }, i) => i === 0 || Number(digits[i]) < below);
    if (inRange && fitsInterval(total, type.kind)) return int64(total);
    throw badInterval("INTERVAL_PARSING", text, "a field is out of range");
  };
}
