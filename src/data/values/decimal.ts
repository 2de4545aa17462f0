import { describeJsValue } from "../../common/errors/phrases.js";
import { invalidArgument } from "../../common/errors/spark-error.js";
import { digitCount, numberOfScaled, parseScaled, plainText, rescale } from "./decimal-math.js";

const LARGEST_EXPONENT = 1000;

/**
 * An exact decimal number, which is the JS value of a DECIMAL column. It has no arithmetic methods,
 * so calculate with columns instead.
 *
 * @example
 * const df = createDataFrame([{ price: new Decimal("0.10") }, { price: new Decimal("0.20") }]);
 * df.agg(sum("price").cast("decimal(5, 2)").as("total")); // [{ total: new Decimal("0.30") }]
 */
export class Decimal {
  declare private readonly nominal: never;
  /**
   * The digits as a whole number: 150n for 1.50.
   *
   * @example
   * new Decimal("1.50").unscaled; // 150n
   */
  readonly unscaled: bigint;
  /**
   * How many of the digits follow the point.
   *
   * @example
   * new Decimal("1.50").scale; // 2
   */
  readonly scale: number;

  /**
   * A decimal with these digits. A number gives the digits that JS prints for it.
   *
   * @example
   * new Decimal("1.50").toString(); // "1.50"
   * new Decimal(1.5).toString(); // "1.5"
   */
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

  /**
   * A decimal from its digits as a whole number, and how many of them follow the point.
   *
   * @example
   * Decimal.fromUnscaled(1999n, 2); // new Decimal("19.99")
   */
  static fromUnscaled(unscaled: bigint, scale: number): Decimal {
    if (typeof unscaled !== "bigint" || !Number.isInteger(scale)) {
      const given = `${describeJsValue(unscaled)} and ${describeJsValue(scale)}`;
      throw invalidArgument(`fromUnscaled needs a bigint and a whole number, not ${given}.`);
    }
    return new Decimal(`${unscaled}e${-scale}`);
  }

  /**
   * The digits that a decimal type needs to hold this number.
   *
   * @example
   * new Decimal("19.99").precision; // 4
   */
  get precision(): number {
    return Math.max(digitCount(this.unscaled), this.scale);
  }

  /**
   * Compares with another decimal. The result is negative if this one is smaller, zero if they are
   * equal, and positive if it is larger.
   *
   * @example
   * new Decimal("9.50").compareTo(new Decimal("10")); // -1
   */
  compareTo(other: Decimal): number {
    // Not instanceof, which would refuse one from the other copy that require and import each load.
    if (typeof other?.unscaled !== "bigint") {
      throw invalidArgument(
        `A Decimal can only be compared with another Decimal, not with ${describeJsValue(other)}.`,
      );
    }
    const scale = Math.max(this.scale, other.scale);
    const difference =
      rescale(this.unscaled, this.scale, scale) - rescale(other.unscaled, other.scale, scale);
    return Math.sign(Number(difference));
  }

  /**
   * Whether two decimals have the same value, whatever their scales.
   *
   * @example
   * new Decimal("1.5").equals(new Decimal("1.50")); // true
   */
  equals(other: Decimal): boolean {
    return this.compareTo(other) === 0;
  }

  /**
   * The nearest double.
   *
   * @example
   * new Decimal("19.90").toNumber(); // 19.9
   */
  toNumber(): number {
    return numberOfScaled(this.unscaled, this.scale);
  }

  /**
   * All the digits as text, with no exponent.
   *
   * @example
   * new Decimal("19.90").toString(); // "19.90"
   */
  toString(): string {
    return plainText(this.unscaled, this.scale);
  }

  /**
   * The digits as text, so that `JSON.stringify` loses none.
   *
   * @example
   * new Decimal("19.90").toJSON(); // "19.90"
   * JSON.stringify({ price: new Decimal("19.90") }); // '{"price":"19.90"}'
   */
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
