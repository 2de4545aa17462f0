import { describeJsValue } from "../../common/errors/phrases.js";
import { invalidArgument } from "../../common/errors/spark-error.js";
import { fitsInt, fitsInt64 } from "./int64.js";

export interface IntervalParts {
  readonly months?: number;
  readonly days?: number;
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

/** A span of time: what an INTERVAL column takes and gives. */
export class Interval {
  declare private readonly nominal: never;
  readonly months: number;
  readonly days: number;
  readonly microseconds: bigint;

  /** `new Interval({ days: 1, microseconds: 500 })`. A part left out is 0. */
  constructor(parts: IntervalParts = {}) {
    // A Date, a Map or an array has no parts, and would pass for an interval of nothing.
    if (Object.prototype.toString.call(parts) !== "[object Object]") {
      throw invalidArgument(`An Interval takes an object of parts, not ${describeJsValue(parts)}.`);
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

  toString(): string {
    return `${this.months} months ${this.days} days ${this.microseconds} microseconds`;
  }

  toJSON(): string {
    return this.toString();
  }
}
