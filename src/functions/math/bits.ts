import { castModeOf } from "../../casts/cast.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { isIntegral, type IntegralType } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import { BYTE, INT } from "../../data/schema/types.js";
import { bitAnd, bitOr, bitXor } from "../../data/values/bitwise.js";
import type { Int64 } from "../../data/values/datum.js";
import { bitWidth, exactDifference, wrapInt64 } from "../../data/values/int64.js";
import { callText, infixText } from "../../plan/resolved-text.js";
import type { Resolved } from "../../plan/resolved.js";
import { strict } from "../kit/calls.js";
import { alias, custom, scalar } from "../kit/declare.js";
import { anything, boolean, either, int, integral, long, uncast } from "../kit/parameters.js";
import { define, type CallSite } from "../kit/registry.js";
import { numericOperands, operandMismatch } from "../operators/numeric-operands.js";

function defineLogic(symbol: string, run: (a: Int64, b: Int64) => Int64): void {
  define(symbol, {
    takes: [anything, anything],
    resolve(site) {
      const args = numericOperands(site, castModeOf(site.settings), INT);
      const { type } = args[0];
      if (!isIntegral(type)) throw operandMismatch(site, "whole numbers");
      return strict(site, { args, type, text: infixText(symbol), run });
    },
  });
}

defineLogic("&", bitAnd);
defineLogic("|", bitOr);
defineLogic("^", bitXor);

/**
 * A whole number with every bit flipped.
 *
 * @example
 * const df = createDataFrame([{ flags: 0b0110 }]);
 * df.select(bitwise_not("flags").bitwiseAND(0b1111).as("unset")); // [{ unset: 0b1001 }]
 */
export const bitwise_not = custom("bitwise_not", {
  takes: [integral],
  result: "sameNumber",
  resolve: (site) =>
    strict(site, {
      name: "~",
      type: site.args[0].type,
      text: ([value]) => `~${value}`,
      run: (value: Int64) => exactDifference(-1, value),
    }),
});

alias("~", bitwise_not);

/**
 * Flips every bit of a whole number. An older name of `bitwise_not`.
 *
 * @example
 * const df = createDataFrame([{ flags: 0b0110 }]);
 * df.select(bitwiseNOT("flags").bitwiseAND(0b1111).as("unset")); // [{ unset: 0b1001 }]
 */
export const bitwiseNOT = bitwise_not;

/** One shift, on the 32 bits that JS's operators work on and on 64. */
interface Shift {
  narrow(value: number, distance: number): number;
  wide(value: bigint, distance: bigint): bigint;
}

/** As in Java, the distance wraps around at the width of the type. */
function shifting({ narrow, wide }: Shift): (site: CallSite) => Resolved {
  const shiftLong = (value: Int64, distance: number): Int64 =>
    wrapInt64(wide(BigInt(value), BigInt(distance & 63)));
  return (site) => {
    const { type } = site.args[0];
    const text = site.name.startsWith("shift") ? callText(site.name) : infixText(site.name);
    return strict(site, { type, text, run: type.kind === "long" ? shiftLong : narrow });
  };
}

const SHIFT = { takes: [either(int, long), int], result: "shiftedBits" } as const;

/**
 * A whole number's bits moved to the left.
 *
 * @example
 * const df = createDataFrame([{ kib: 3 }]);
 * df.select(shiftleft("kib", 10).as("bytes")); // [{ bytes: 3072 }]
 */
export const shiftleft = custom("shiftleft", {
  ...SHIFT,
  resolve: shifting({ narrow: (a, b) => a << b, wide: (a, b) => a << b }),
});

/**
 * A whole number's bits moved to the right, keeping its sign.
 *
 * @example
 * const df = createDataFrame([{ bytes: 3072 }]);
 * df.select(shiftright("bytes", 10).as("kib")); // [{ kib: 3 }]
 */
export const shiftright = custom("shiftright", {
  ...SHIFT,
  resolve: shifting({ narrow: (a, b) => a >> b, wide: (a, b) => a >> b }),
});

/**
 * A whole number's bits moved to the right, with zeros coming in from the left.
 *
 * @example
 * const df = createDataFrame([{ argb: -1 }], "argb INT");
 * df.select(shiftrightunsigned("argb", 24).as("alpha")); // [{ alpha: 255 }]
 */
export const shiftrightunsigned = custom("shiftrightunsigned", {
  ...SHIFT,
  resolve: shifting({
    narrow: (a, b) => (a >>> b) | 0,
    wide: (a, b) => BigInt.asUintN(64, a) >> b,
  }),
});

alias("<<", shiftleft);
alias(">>", shiftright);
alias(">>>", shiftrightunsigned);

/**
 * Shifts a whole number's bits to the left. An older name of `shiftleft`.
 *
 * @example
 * const df = createDataFrame([{ kib: 3 }]);
 * df.select(shiftLeft("kib", 10).as("bytes")); // [{ bytes: 3072 }]
 */
export const shiftLeft = shiftleft;

/**
 * Shifts a whole number's bits to the right, keeping its sign. An older name of `shiftright`.
 *
 * @example
 * const df = createDataFrame([{ bytes: 3072 }]);
 * df.select(shiftRight("bytes", 10).as("kib")); // [{ kib: 3 }]
 */
export const shiftRight = shiftright;

/**
 * Shifts a whole number's bits to the right, filling with zeros. An older name of
 * `shiftrightunsigned`.
 *
 * @example
 * const df = createDataFrame([{ argb: -1 }], "argb INT");
 * df.select(shiftRightUnsigned("argb", 24).as("alpha")); // [{ alpha: 255 }]
 */
export const shiftRightUnsigned = shiftrightunsigned;

/**
 * The number of 1 bits in a whole number, which is first widened to 64 bits.
 *
 * @example
 * const df = createDataFrame([{ flags: 0b0110 }]);
 * df.select(bit_count("flags").as("set")); // [{ set: 2 }]
 */
export const bit_count = scalar("bit_count", {
  takes: [either(integral, uncast(boolean))],
  gives: INT,
  run: (value) => BigInt.asUintN(64, BigInt(value)).toString(2).replaceAll("0", "").length,
});

/**
 * One bit of a whole number, counting from 0 at the lowest.
 *
 * @example
 * const df = createDataFrame([{ flags: 0b0110 }]);
 * df.select(bit_get("flags", 1).as("bit")); // [{ bit: 1 }]
 */
export const bit_get = scalar("bit_get", {
  takes: [integral, int],
  gives: BYTE,
  prepare({ name, args }) {
    const type = args[0].type as IntegralType;
    const width = bitWidth(type.kind);
    return (value, position) => {
      if (position >= 0 && position < width)
        return Number((BigInt(value) >> BigInt(position)) & 1n);
      throw new SparkError(
        "INVALID_PARAMETER_VALUE.BIT_POSITION_RANGE",
        `${name} needs a position from 0 to ${width - 1} in ${sqlText(type)}, not ${position}.`,
      );
    };
  },
});

/**
 * One bit of a whole number, counting from 0 at the lowest.
 *
 * @example
 * const df = createDataFrame([{ flags: 0b0110 }]);
 * df.select(getbit("flags", 1).as("bit")); // [{ bit: 1 }]
 */
export const getbit = alias("getbit", bit_get);
