import { describeJsValue } from "../../common/errors/phrases.js";
import { invalidArgument } from "../../common/errors/spark-error.js";
import { fitsInt, fitsInt64 } from "./int64.js";

/** What `new Interval` takes. Each part is a whole number, and 0 if it is left out. */
export interface IntervalParts {
  /** The months. A year is 12 of them. */
  readonly months?: number;
  /** The days, on top of the months. */
  readonly days?: number;
  /** The microseconds, on top of the days. */
  readonly microseconds?: number | bigint;
}

function checkedPart(name: string, value: unknown, fits: (part: bigint) => boolean): bigint {
  if (typeof value === "bigint" || Number.isSafeInteger(value)) {
    const part = BigInt(value as number | bigint);
    if (fits(part)) return part;
  }
  throw invalidArgument(
    `An Interval's ${name} must be a whole number in range, not ${describeJsValue(value)}.`,
  );
}

/**
 * A span of time: what an INTERVAL column takes and gives.
 *
 * @example
 * const df = createDataFrame([{ start: new Date("2025-03-14"), stay: new Interval({ days: 3 }) }]);
 * df.select(col("start").plus(col("stay")).as("end")); // [{ end: new Date("2025-03-17") }]
 */
export class Interval {
  declare private readonly nominal: never;
  /** The months. A year is 12 of them. */
  readonly months: number;
  /** The days, on top of the months. */
  readonly days: number;
  /** The microseconds, on top of the days. */
  readonly microseconds: bigint;

  /**
   * An interval of months, days and microseconds. A part left out is 0.
   *
   * @example
   * const trial = new Interval({ days: 14 });
   * [trial.months, trial.days, trial.microseconds]; // [0, 14, 0n]
   */
  constructor(parts: IntervalParts = {}) {
    // A Date, a Map or an array has no parts, and would pass for an interval of nothing.
    if (Object.prototype.toString.call(parts) !== "[object Object]") {
      throw invalidArgument(
        `An Interval takes an object such as { days: 1 }, not ${describeJsValue(parts)}.`,
      );
    }
    const { months = 0, days = 0, microseconds = 0, ...others } = parts;
    const [unknown] = Object.keys(others);
    if (unknown !== undefined) {
      throw invalidArgument(`An Interval has months, days and microseconds, but no ${unknown}.`);
    }
    this.months = Number(checkedPart("months", months, fitsInt));
    this.days = Number(checkedPart("days", days, fitsInt));
    this.microseconds = checkedPart("microseconds", microseconds, fitsInt64);
    Object.freeze(this);
  }

  /**
   * The months, days and microseconds as text.
   *
   * @example
   * new Interval({ months: 6, days: 2 }).toString(); // "6 months 2 days 0 microseconds"
   */
  toString(): string {
    return `${this.months} months ${this.days} days ${this.microseconds} microseconds`;
  }

  /**
   * The same as `toString`, so that `JSON.stringify` can write an interval.
   *
   * @example
   * new Interval({ days: 2 }).toJSON(); // "0 months 2 days 0 microseconds"
   */
  toJSON(): string {
    return this.toString();
  }
}
