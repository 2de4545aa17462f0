import { describeJsValue } from "../../common/errors/phrases.js";
import { invalidArgument } from "../../common/errors/spark-error.js";
import { digitCount, numberOfScaled, parseScaled, plainText, rescale } from "./decimal-math.js";

const LARGEST_EXPONENT = 1000;

/** An exact decimal number: what a DECIMAL column takes and gives. Arithmetic is done on columns. */
export class Decimal {
  declare private readonly nominal: never;
  /** The digits as a whole number: 150n for 1.50. */
  readonly unscaled: bigint;
  /** How many of the digits follow the point. */
  readonly scale: number;

  /** `new Decimal("1.50")`. A number gives the digits that JS prints for it. */
  constructor(value: string | number | bigint) {
    const readable = ["string", "number", "bigint"].includes(typeof value);
    const parsed = readable ? parseScaled(String(value)) : null;
    if (!parsed || Math.abs(parsed.scale) > LARGEST_EXPONENT) {
      throw invalidArgument(
        `A Decimal needs digits such as "1.50", not ${describeJsValue(value)}.`,
      );
    }
    this.scale = Math.max(parsed.scale, 0);
    this.unscaled = rescale(parsed.unscaled, parsed.scale, this.scale);
    Object.freeze(this);
  }

  /** `Decimal.fromUnscaled(150n, 2)` is 1.50. */
  static fromUnscaled(unscaled: bigint, scale: number): Decimal {
    if (typeof unscaled !== "bigint" || !Number.isInteger(scale)) {
      const given = `${describeJsValue(unscaled)} and ${describeJsValue(scale)}`;
      throw invalidArgument(`fromUnscaled needs a bigint and a whole number, not ${given}.`);
    }
    return new Decimal(`${unscaled}e${-scale}`);
  }

  /** The digits that a decimal type needs to hold this number. */
  get precision(): number {
    return Math.max(digitCount(this.unscaled), this.scale);
  }

  /** Negative, zero or positive as this number is below, equal to or above the other. */
  compareTo(other: Decimal): number {
    // Not instanceof, which would refuse one from the other copy that require and import each load.
    if (typeof other?.unscaled !== "bigint") {
      throw invalidArgument(
        `A Decimal compares with another Decimal, not with ${describeJsValue(other)}.`,
      );
    }
    const scale = Math.max(this.scale, other.scale);
    const difference =
      rescale(this.unscaled, this.scale, scale) - rescale(other.unscaled, other.scale, scale);
    return Math.sign(Number(difference));
  }

  /** By value: 1.5 equals 1.50. */
  equals(other: Decimal): boolean {
    return this.compareTo(other) === 0;
  }

  /** The nearest double. */
  toNumber(): number {
    return numberOfScaled(this.unscaled, this.scale);
  }

  toString(): string {
    return plainText(this.unscaled, this.scale);
  }

  toJSON(): string {
    return this.toString();
  }

  // Without this, `a < b` would compare two strings and `a + b` would join them.
  [Symbol.toPrimitive](hint: string): string {
    if (hint === "string") return this.toString();
    throw invalidArgument(
      "JS operators do not work on a Decimal. Use compareTo, equals, toNumber or toString.",
    );
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Decimal(${this.toString()})`;
  }
}
