import { match, P } from "ts-pattern";
import type { DayTimeInterval, DecimalOf, YearMonthInterval } from "../schema/data-type.js";
import type { AtomicType } from "../schema/type-relations.js";
import { MICROS_PER_MILLI, MICROS_PER_UNIT, microsAt, MILLIS_PER_DAY } from "../values/calendar.js";
import { parseDateAndTime } from "../values/datetime-text.js";
import type { Datum, Int64 } from "../values/datum.js";
import { parseScaled, rescale, wholeDigits } from "../values/decimal-math.js";
import { Decimal } from "../values/decimal.js";
import {
  exactProduct,
  exactSum,
  fitsInt64,
  floorDiv,
  floorMod,
  int64,
  rangeTest,
  type IntegralKind,
} from "../values/int64.js";
import { Interval } from "../values/interval.js";
import { fromWallClock, type TimeZone } from "../values/time-zone.js";
import { isBytes, isDate } from "./js-kind.js";

/** Why a JS value cannot be stored as a type. */
export class Misfit {
  constructor(
    readonly advice: string,
    readonly condition = "FIELD_DATA_TYPE_UNACCEPTABLE",
  ) {}
}

export type Converter = (value: unknown) => Datum | Misfit;

const OUT_OF_RANGE = new Misfit("It is out of the type's range.", "VALUE_OUT_OF_BOUNDS");
const NEEDS_DATE = new Misfit('Give a valid Date, or text such as "2024-02-29 13:00:00".');
const BELOW_MICROS = /\.\d{6}0*[1-9]/;

function toInteger(kind: IntegralKind): Converter {
  const fits = rangeTest(kind);
  return (value) => {
    if (typeof value === "bigint") return fits(value) ? int64(value) : OUT_OF_RANGE;
    if (typeof value !== "number" || !Number.isInteger(value)) {
      return new Misfit("Give a whole number.");
    }
    if (!fits(value)) return OUT_OF_RANGE;
    if (Number.isSafeInteger(value)) return value + 0;
    return new Misfit("A number past 2^53 may have lost digits. Give a bigint.");
  };
}

function toFloating(round: (value: number) => number): Converter {
  return (value) => {
    if (typeof value === "bigint" && Number.isSafeInteger(Number(value)))
      return round(Number(value));
    if (typeof value !== "number") return new Misfit("Give a number.");
    const rounded = round(value);
    return Number.isFinite(value) && !Number.isFinite(rounded) ? OUT_OF_RANGE : rounded;
  };
}

function toDecimal({ precision, scale }: DecimalOf): Converter {
  return (value) => {
    const given =
      typeof value === "string" ? parseScaled(value) : value instanceof Decimal && value;
    if (!given) return new Misfit('Give a Decimal, or digits as text, such as "1.50".');
    if (wholeDigits(given) > precision - scale) return OUT_OF_RANGE;
    const below = rescale(given.unscaled, given.scale, scale, "floor");
    const above = rescale(given.unscaled, given.scale, scale, "ceiling");
    return below === above ? int64(below) : new Misfit(`It has more than ${scale} decimal places.`);
  };
}

/** Microseconds of a Date or of text. Text with no zone is read on `zone`'s clock, if one is given. */
function toMicros(value: unknown, zone: TimeZone | null): Int64 | Misfit {
  if (isDate(value)) {
    const millis = value.getTime();
    return Number.isNaN(millis) ? NEEDS_DATE : exactProduct(millis, MICROS_PER_MILLI);
  }
  const parsed = typeof value === "string" ? parseDateAndTime(value) : null;
  if (!parsed) return NEEDS_DATE;
  if (BELOW_MICROS.test(value as string))
    return new Misfit("Spark keeps only six decimal places of a second. Remove the extra digits.");
  if (!zone && parsed.zone && fromWallClock(parsed.wall, parsed.zone) !== parsed.wall) {
    return new Misfit(
      "This type has no time zone. Remove the zone from the value, or use TIMESTAMP.",
    );
  }
  const micros = zone ? fromWallClock(parsed.wall, parsed.zone ?? zone) : parsed.wall;
  return fitsInt64(micros) ? micros : OUT_OF_RANGE;
}

function toDate(value: unknown): Datum | Misfit {
  const micros = toMicros(value, null);
  if (micros instanceof Misfit) return micros;
  const microsPerDay = MILLIS_PER_DAY * MICROS_PER_MILLI;
  if (floorMod(micros, microsPerDay) === 0) return floorDiv(micros, microsPerDay);
  return new Misfit(
    'A DATE must be midnight UTC, as new Date("2024-02-29") is. To keep a time of day, use TIMESTAMP.',
  );
}

function fromInterval(convert: (interval: Interval) => Datum | Misfit): Converter {
  return (value) => (value instanceof Interval ? convert(value) : new Misfit("Give an Interval."));
}

function toYearMonth({ end }: YearMonthInterval): Converter {
  return fromInterval(({ months, days, microseconds }) => {
    const fits = days === 0 && microseconds === 0n && (end === "month" || months % 12 === 0);
    return fits ? months : new Misfit(`This type holds whole ${end}s only.`);
  });
}

function toDayTime({ end }: DayTimeInterval): Converter {
  return fromInterval(({ months, days, microseconds }) => {
    if (months !== 0) return new Misfit("This type holds no months.");
    const micros = exactSum(microsAt(days), int64(microseconds));
    if (!fitsInt64(micros)) return OUT_OF_RANGE;
    const fits = end === "second" || floorMod(micros, MICROS_PER_UNIT[end]) === 0;
    return fits ? micros : new Misfit(`This type holds whole ${end}s only.`);
  });
}

function exactly(jsType: "string" | "boolean"): Converter {
  return (value) => (typeof value === jsType ? (value as Datum) : new Misfit(`Give a ${jsType}.`));
}

/** Turns a non-null JS value into the engine's form of a scalar type, and loses nothing. */
export function converter(type: AtomicType, zone: TimeZone): Converter {
  return match(type)
    .returnType<Converter>()
    .with({ kind: P.union("string", "boolean") }, ({ kind }) => exactly(kind))
    .with({ kind: P.union("byte", "short", "int", "long") }, ({ kind }) => toInteger(kind))
    .with({ kind: "double" }, () => toFloating(Number))
    .with({ kind: "float" }, () => toFloating(Math.fround))
    .with({ kind: "decimal" }, toDecimal)
    .with({ kind: "binary" }, () => (value) => {
      return isBytes(value) ? new Uint8Array(value) : new Misfit("Give a Uint8Array.");
    })
    .with({ kind: "date" }, () => toDate)
    .with({ kind: "timestamp" }, () => (value) => toMicros(value, zone))
    .with({ kind: "timestamp_ntz" }, () => (value) => toMicros(value, null))
    .with({ kind: "year_month" }, toYearMonth)
    .with({ kind: "day_time" }, toDayTime)
    .with({ kind: "calendar_interval" }, () =>
      fromInterval(({ months, days, microseconds }) => ({
        months,
        days,
        micros: int64(microseconds),
      })),
    )
    .with({ kind: "void" }, () => () => new Misfit("This type can only hold null."))
    .exhaustive();
}
