import { implicitCast } from "../../casts/cast.js";
import { commonType } from "../../casts/common-type.js";
import { evaluateAs } from "../../codegen/emitter.js";
import { limitExceeded, LIMITS } from "../../common/errors/limits.js";
import type { DataType } from "../../data/schema/data-type.js";
import { DOUBLE, STRING } from "../../data/schema/types.js";
import { XorShift } from "../../data/values/xor-shift.js";
import { callText } from "../../plan/resolved-text.js";
import type { Resolved } from "../../plan/resolved.js";
import { mismatch } from "../kit/call-errors.js";
import { rewritten } from "../kit/calls.js";
import { custom, neverNull } from "../kit/declare.js";
import { constant, int, numeric, optional, parameter } from "../kit/parameters.js";
import { define, type CallSite } from "../kit/registry.js";
import { seed, seedAt, seededAt, stateful } from "../kit/seeds.js";

function drawing(site: CallSite, name: string, draw: (generator: XorShift) => number): Resolved {
  const start = seedAt(site, 0, "SEED_EXPRESSION_IS_UNFOLDABLE");
  const parts = { name, args: [], shownArgs: site.args, type: DOUBLE, text: callText(name) };
  return stateful(site, parts, (shift) => {
    const generator = new XorShift(start + shift);
    return () => draw(generator);
  });
}

const RAND = {
  takes: [optional(seed)],
  result: neverNull(DOUBLE),
  resolve: (site: CallSite): Resolved => drawing(site, "rand", (generator) => generator.double()),
} as const;

/**
 * A random double from 0 up to 1. A seed makes the values repeatable.
 *
 * @example
 * const draws = createSession().range(100).select(rand(7).as("draw"));
 * draws.filter(col("draw").between(0, 1)).count(); // 100
 */
export const rand = seededAt(0, custom("rand", RAND));

define("random", RAND);

/**
 * A random double from 0 up to 1. A seed makes the values repeatable.
 *
 * @example
 * const draws = createSession().range(100).select(random(7).as("draw"));
 * draws.filter(col("draw").between(0, 1)).count(); // 100
 */
export const random = rand;

/**
 * A random double from the standard normal distribution. A seed makes the values repeatable.
 *
 * @example
 * const noise = createSession().range(1000).select(randn(7).as("error"));
 * noise.agg(round(stddev("error")).as("spread")); // [{ spread: 1 }]
 */
export const randn = seededAt(
  0,
  custom("randn", {
    ...RAND,
    resolve: (site) => drawing(site, "randn", (generator) => generator.gaussian()),
  }),
);

const NON_FOLDABLE = "DATATYPE_MISMATCH.NON_FOLDABLE_INPUT";

/** Unlike a common type, this never widens a float or a decimal. The upper bound's comes first. */
function uniformType({ args: [low, high], settings }: CallSite): DataType {
  const [fractional] = ["double", "float", "decimal"].flatMap((kind) =>
    [high.type, low.type].filter((type) => type.kind === kind),
  );
  return fractional ?? commonType(low.type, high.type, "lossless", settings);
}

const bound = constant(
  parameter<never, "number">("a number", numeric.accepts, ({ kind }) =>
    kind === "void" ? DOUBLE : undefined,
  ),
);

/**
 * A random number between two constant bounds. It is a whole number if both bounds are. A seed
 * makes the values repeatable.
 *
 * @example
 * const prices = createSession().range(100).select(uniform(10, 20, 7).as("price"));
 * prices.filter(col("price").between(10, 20)).count(); // 100
 */
export const uniform = seededAt(
  2,
  custom("uniform", {
    since: "4.0",
    takes: [bound, bound, optional(seed)],
    result: "numbers",
    resolve(site) {
      const { settings } = site;
      const start = seedAt(site, 2, NON_FOLDABLE);
      const args = site.args.slice(0, 2).map((arg) => implicitCast(arg, DOUBLE, settings));
      const drawn = stateful(site, { args, type: DOUBLE }, (shift) => {
        const generator = new XorShift(start + shift);
        return (low: number, high: number) => low + (high - low) * generator.double();
      });
      const result = implicitCast(drawn, uniformType(site), settings);
      return rewritten(site, { ...result, nullable: drawn.nullable });
    },
  }),
);

const ALPHABET = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

function checkedLength(site: CallSite): number {
  const length = evaluateAs(site.args[0], "int") ?? 0;
  if (length < 0) {
    throw mismatch("VALUE_OUT_OF_RANGE", `randstr needs a length of 0 or more, not ${length}.`);
  }
  if (length <= LIMITS.collectionLength) return length;
  throw limitExceeded(
    `randstr would draw ${length} characters for one value. The local limit is ${LIMITS.collectionLength}.`,
  );
}

/**
 * Random letters and digits, of a constant length. A seed makes the values repeatable.
 *
 * @example
 * const coupons = createSession().range(1).select(randstr(8).as("code"));
 * coupons.select(length("code").as("characters")); // [{ characters: 8 }]
 */
export const randstr = seededAt(
  1,
  custom("randstr", {
    since: "4.0",
    takes: [constant(int), optional(seed)],
    result: neverNull(STRING),
    resolve(site) {
      const start = seedAt(site, 1, NON_FOLDABLE);
      const length = checkedLength(site);
      return stateful(site, { args: [], shownArgs: site.args, type: STRING }, (shift) => {
        const generator = new XorShift(start + shift);
        const character = (): string => ALPHABET[Math.abs(generator.bits(32) % ALPHABET.length)];
        return () => Array.from({ length }, character).join("");
      });
    },
  }),
);
