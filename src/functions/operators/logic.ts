import { implicitCast } from "../../casts/cast.js";
import { constant, equals, not as notCode, NULL } from "../../codegen/code.js";
import type { Emitter } from "../../codegen/emitter.js";
import { boxed, isNull, isPresent, type Staged } from "../../codegen/staged.js";
import { BOOLEAN } from "../../data/schema/types.js";
import { infixText } from "../../plan/resolved-text.js";
import type { Resolved } from "../../plan/resolved.js";
import { invoke } from "../kit/arguments.js";
import { describeArgument, mismatch } from "../kit/call-errors.js";
import { emitted, nullAware, rewritten } from "../kit/calls.js";
import { alias, custom, neverNull } from "../kit/declare.js";
import { anything, boolean, double, either, float } from "../kit/parameters.js";
import { define, type CallSite } from "../kit/registry.js";

function booleanOperands(site: CallSite): Resolved[] {
  const [left, right] = site.args;
  const converts = ({ type }: Resolved, other: Resolved): boolean =>
    type.kind === "boolean" ||
    type.kind === "void" ||
    (type.kind === "string" && other.type.kind === "boolean" && site.settings.ansi);
  if (converts(left, right) && converts(right, left)) {
    return site.args.map((arg) => implicitCast(arg, BOOLEAN, site.settings));
  }
  const given = site.args.map((arg) => describeArgument(site, arg)).join(" and ");
  const subcondition =
    left.type.kind === right.type.kind ? "BINARY_OP_WRONG_TYPE" : "BINARY_OP_DIFF_TYPES";
  throw mismatch(subcondition, `${site.name.toUpperCase()} needs two booleans, but got ${given}.`);
}

/** `a OR (b OR c)` as one list, so that a long chain makes flat code. */
function chainedOperands(name: string, args: readonly Resolved[]): Resolved[] {
  const operands = [args[0]];
  let right = args[1];
  while (right.kind === "call" && right.name === name) {
    operands.push(right.args[0]);
    right = right.args[1];
  }
  return [...operands, right];
}

/** Stops at the first operand that has the deciding value. */
function emitConnective(
  emitter: Emitter,
  operands: readonly Resolved[],
  deciding: boolean,
): Staged {
  const { code } = emitter;
  const result = code.variable(constant(!deciding));
  let nullable = false;
  code.block((leave) => {
    for (const operand of operands) {
      const value = emitter.boxed(operand);
      nullable ||= value.nullable;
      code.if(equals(value.code, constant(deciding)), () => {
        code.assign(result, constant(deciding));
        leave();
      });
      code.if(isNull(value), () => code.assign(result, NULL));
    }
  });
  return boxed(BOOLEAN, result, nullable);
}

function defineConnective(name: string, deciding: boolean): void {
  define(name, {
    takes: [anything, anything],
    resolve: (site) =>
      emitted(site, {
        args: booleanOperands(site),
        type: BOOLEAN,
        text: infixText(name.toUpperCase()),
        emit: (emitter, args) => emitConnective(emitter, chainedOperands(name, args), deciding),
      }),
  });
}

defineConnective("and", false);
defineConnective("or", true);

/**
 * The opposite of a boolean. Null stays null.
 *
 * @example
 * const df = createDataFrame([{ paid: true }, { paid: false }]);
 * df.select(not("paid").as("owing")); // [{ owing: false }, { owing: true }]
 */
export const not = custom("not", {
  takes: [boolean],
  result: "logic",
  resolve: (site) =>
    emitted(site, {
      type: BOOLEAN,
      text: ([operand]) => `(NOT ${operand})`,
      emit: (emitter, args) =>
        emitter.strictly(args, BOOLEAN, ([value]) =>
          boxed(BOOLEAN, notCode(emitter.box(value).code), false),
        ),
    }),
});

alias("!", not);

function nullTest(site: CallSite, words: string, test: typeof isNull): Resolved {
  return emitted(site, {
    type: BOOLEAN,
    nullable: false,
    text: ([operand]) => `(${operand} ${words})`,
    emit: (emitter, [arg]) => boxed(BOOLEAN, emitter.code.hold(test(emitter.value(arg))), false),
  });
}

/**
 * Whether a value is null.
 *
 * @example
 * const df = createDataFrame([{ tip: 4 }, { tip: null }]);
 * df.select(isnull("tip").as("missing")); // [{ missing: false }, { missing: true }]
 */
export const isnull = custom("isnull", {
  takes: [anything],
  result: "nullTest",
  resolve: (site) => nullTest(site, "IS NULL", isNull),
});

/**
 * Whether a value is not null.
 *
 * @example
 * const df = createDataFrame([{ tip: 4 }, { tip: null }]);
 * df.select(isnotnull("tip").as("tipped")); // [{ tipped: true }, { tipped: false }]
 */
export const isnotnull = custom("isnotnull", {
  takes: [anything],
  result: "nullTest",
  resolve: (site) => nullTest(site, "IS NOT NULL", isPresent),
});

/**
 * Whether a number is NaN. False for null.
 *
 * @example
 * const df = createDataFrame([{ ratio: 0.5 }, { ratio: NaN }]);
 * df.select(isnan("ratio").as("broken")); // [{ broken: false }, { broken: true }]
 */
export const isnan = custom("isnan", {
  takes: [either(double, float)],
  result: neverNull(BOOLEAN),
  resolve: (site) => nullAware(site, { type: BOOLEAN, nullable: false, run: Number.isNaN }),
});

/**
 * Whether two values are equal, where null equals null. The result is never null.
 *
 * @example
 * const df = createDataFrame([{ was: "Oslo", is: "Rome" }, { was: null, is: null }]);
 * df.select(equal_null("was", "is").as("same")); // [{ same: false }, { same: true }]
 */
export const equal_null = custom("equal_null", {
  takes: [anything, anything],
  result: "nullSafeComparison",
  resolve: (site) => rewritten(site, invoke(site, "<=>", ...site.args)),
});
