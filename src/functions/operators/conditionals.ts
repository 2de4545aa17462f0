import type { Built, Cases, Inner, Operand, Typed, TypeOf } from "../../../types/index.js";
import { implicitCast } from "../../casts/cast.js";
import { unify, type Unified } from "../../casts/common-type.js";
import { NULL } from "../../codegen/code.js";
import type { Emitter } from "../../codegen/emitter.js";
import { boxed, isPresent, isTrue, type Staged } from "../../codegen/staged.js";
import { columnOrLiteral, requireColumn } from "../../column/operands.js";
import type { DataType } from "../../data/schema/data-type.js";
import { BOOLEAN, DOUBLE, INT } from "../../data/schema/types.js";
import { resolvedLiteral, type Resolved } from "../../plan/resolved.js";
import { invoke } from "../kit/arguments.js";
import { differentTypes, wrongCount, wrongType } from "../kit/call-errors.js";
import { emitted, rewritten, sharing } from "../kit/calls.js";
import { alias, custom, dslCall, propagating } from "../kit/declare.js";
import { anyNumber, anything, bareNull, double, either, float, rest } from "../kit/parameters.js";
import { define, type CallSite } from "../kit/registry.js";

function unified(site: CallSite, values: readonly Resolved[]): Unified {
  const common = unify(values, "strings", site.settings);
  if (!common) throw differentTypes(site, "DATA_DIFF_TYPES", values);
  return common;
}

function isCondition(args: readonly unknown[], position: number): boolean {
  return position % 2 === 0 && position < args.length - 1;
}

function isAlwaysTrue(condition: Resolved): boolean {
  return condition.kind === "literal" && condition.value === true;
}

function casesAreNullable(args: readonly Resolved[]): boolean {
  for (let i = 0; i < args.length - 1; i += 2) {
    if (args[i + 1].nullable) return true;
    if (isAlwaysTrue(args[i])) return false;
  }
  return args.length % 2 === 0 || args[args.length - 1].nullable;
}

function casesText(args: readonly string[]): string {
  const words = args.map((text, i) => {
    if (i % 2 === 1) return `THEN ${text}`;
    return `${isCondition(args, i) ? "WHEN" : "ELSE"} ${text}`;
  });
  return `CASE ${words.join(" ")} END`;
}

function emitCases(emitter: Emitter, given: readonly Resolved[], type: DataType): Staged {
  const { code } = emitter;
  const result = code.variable(NULL);
  code.block((leave) => {
    // A CASE in the ELSE goes on in the same block, so that a long chain makes flat code.
    let args = given;
    for (;;) {
      for (let i = 0; i < args.length - 1; i += 2) {
        const [condition, value] = [args[i], args[i + 1]];
        code.if(isTrue(emitter.boxed(condition)), () => {
          code.assign(result, emitter.boxed(value).code);
          leave();
        });
      }
      if (args.length % 2 === 0) return;
      const otherwise = args[args.length - 1];
      if (otherwise.kind !== "call" || otherwise.name !== "when") {
        code.assign(result, emitter.boxed(otherwise).code);
        return;
      }
      args = otherwise.args;
    }
  });
  return boxed(type, result, true);
}

function resolveCases(site: CallSite, text = casesText): Resolved {
  const given = site.args;
  if (given.length < 2) throw wrongCount(site, "at least a condition and a value");
  const { type } = unified(
    site,
    given.filter((_, i) => !isCondition(given, i)),
  );
  const args = given.map((arg, i) => {
    if (!isCondition(given, i)) return implicitCast(arg, type, site.settings);
    const isBareNull = arg.type.kind === "void" && site.name !== "when";
    if (arg.type.kind !== "boolean" && !isBareNull) throw wrongType(site, i, "a boolean");
    return implicitCast(arg, BOOLEAN, site.settings);
  });
  return emitted(site, {
    name: "when",
    args,
    type,
    nullable: site.name === "if" ? args[1].nullable || args[2].nullable : casesAreNullable(args),
    text,
    emit: (emitter, branches) => emitCases(emitter, branches, type),
  });
}

define("when", { takes: [rest(anything)], resolve: resolveCases });
define("case", { takes: [rest(anything)], resolve: resolveCases });
define("if", {
  takes: [anything, anything, anything],
  resolve: (site) => resolveCases(site, (args) => `(IF(${args.join(", ")}))`),
});

/**
 * A value where a condition holds. Add branches with `.when`, and a default with `.otherwise`.
 *
 * @example
 * const df = createDataFrame([{ age: 36 }, { age: 9 }]);
 * df.select(when(col("age").geq(18), "adult").otherwise("child").as("fare"));
 * // [{ fare: "adult" }, { fare: "child" }]
 */
export function when<C extends Typed, const V extends Operand, In = unknown>(
  condition: C | Inner<In>,
  value: V | Inner<In>,
): Built<Cases<[TypeOf<C>, TypeOf<V>]>, In> {
  return dslCall("when", [
    requireColumn(condition, "The condition of when"),
    columnOrLiteral(value),
  ]);
}

function resolveCoalesce(site: CallSite): Resolved {
  const { type, values } = unified(site, site.args);
  return emitted(site, {
    args: values,
    type,
    nullable: values.every((value) => value.nullable),
    emit(emitter, args) {
      const { code } = emitter;
      const result = code.variable(NULL);
      let nullable = true;
      code.block((leave) => {
        for (const arg of args) {
          const value = emitter.boxed(arg);
          code.assign(result, value.code);
          nullable = value.nullable;
          if (!nullable) return;
          code.if(isPresent(value), leave);
        }
      });
      return boxed(type, result, nullable);
    },
  });
}

/**
 * The first argument that is not null.
 *
 * @example
 * const df = createDataFrame([{ nick: "Addy", name: "Ada" }, { nick: null, name: "Bo" }]);
 * df.select(coalesce("nick", "name").as("shown")); // [{ shown: "Addy" }, { shown: "Bo" }]
 */
export const coalesce = custom("coalesce", {
  takes: [anything, rest(anything)],
  result: "coalesce",
  resolve: resolveCoalesce,
});

/**
 * The first argument, or the second where that is null.
 *
 * @example
 * const df = createDataFrame([{ nick: "Addy", name: "Ada" }, { nick: null, name: "Bo" }]);
 * df.select(nvl("nick", "name").as("shown")); // [{ shown: "Addy" }, { shown: "Bo" }]
 */
export const nvl = custom("nvl", {
  takes: [anything, anything],
  result: "coalesce",
  resolve: resolveCoalesce,
});

/**
 * The first argument, or the second where that is null.
 *
 * @example
 * const df = createDataFrame([{ nick: "Addy", name: "Ada" }, { nick: null, name: "Bo" }]);
 * df.select(ifnull("nick", "name").as("shown")); // [{ shown: "Addy" }, { shown: "Bo" }]
 */
export const ifnull = alias("ifnull", nvl);

/**
 * The second argument where the first is not null, and otherwise the third.
 *
 * @example
 * const df = createDataFrame([{ coupon: "SPRING" }, { coupon: null }]);
 * df.select(nvl2("coupon", 8, 10).as("price")); // [{ price: 8 }, { price: 10 }]
 */
export const nvl2 = custom("nvl2", {
  takes: [anything, anything, anything],
  result: "branches",
  resolve(site) {
    const [tested, present, absent] = site.args;
    return rewritten(site, invoke(site, "if", invoke(site, "isnotnull", tested), present, absent));
  },
});

function nullWhereEqual(site: CallSite, other: Resolved): Resolved {
  const blanked = (value: Resolved): Resolved =>
    invoke(site, "if", invoke(site, "=", value, other), resolvedLiteral(value.type, null), value);
  return rewritten(site, sharing(site.args[0], blanked));
}

const ZERO = resolvedLiteral(INT, 0);

/**
 * Null where the two arguments are equal, and otherwise the first.
 *
 * @example
 * const df = createDataFrame([{ city: "Oslo" }, { city: "n/a" }]);
 * df.select(nullif("city", lit("n/a")).as("known")); // [{ known: "Oslo" }, { known: null }]
 */
export const nullif = custom("nullif", {
  takes: [anything, anything],
  result: "firstOrNull",
  resolve: (site) => nullWhereEqual(site, site.args[1]),
});

/**
 * A number as it is, or null where it is zero.
 *
 * @example
 * const df = createDataFrame([{ rating: 4 }, { rating: 0 }]);
 * df.select(nullifzero("rating").as("given")); // [{ given: 4 }, { given: null }]
 */
export const nullifzero = custom("nullifzero", {
  since: "4.0",
  takes: [anyNumber],
  result: "firstOrNull",
  resolve: (site) => nullWhereEqual(site, ZERO),
});

/**
 * A number as it is, or zero where it is null.
 *
 * @example
 * const df = createDataFrame([{ tip: 4 }, { tip: null }]);
 * df.select(zeroifnull("tip").as("paid")); // [{ paid: 4 }, { paid: 0 }]
 */
export const zeroifnull = custom("zeroifnull", {
  since: "4.0",
  takes: [anyNumber],
  result: "zeroIfNull",
  resolve: (site) => rewritten(site, invoke(site, "coalesce", site.args[0], ZERO)),
});

/**
 * The first number, or the second where the first is NaN.
 *
 * @example
 * const df = createDataFrame([{ ratio: 0.5 }, { ratio: NaN }]);
 * df.select(nanvl("ratio", 0).as("clean")); // [{ clean: 0.5 }, { clean: 0 }]
 */
export const nanvl = custom("nanvl", {
  takes: [either(double, float), either(double, float, bareNull)],
  result: propagating(DOUBLE),
  resolve(site) {
    const replaced = (value: Resolved): Resolved =>
      invoke(site, "if", invoke(site, "isnan", value), site.args[1], value);
    return rewritten(site, sharing(site.args[0], replaced));
  },
});
