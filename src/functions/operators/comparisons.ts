import { decimalFor } from "../../casts/cast-rules.js";
import { implicitCast } from "../../casts/cast.js";
import { comparisonOperands } from "../../casts/operands.js";
import { choose, FALSE, type Code } from "../../codegen/code.js";
import { boxed, isNull, type Boxed } from "../../codegen/staged.js";
import { isIntegral, isNumeric } from "../../data/schema/type-relations.js";
import { BOOLEAN, LONG } from "../../data/schema/types.js";
import type { Unscaled } from "../../data/values/datum.js";
import { rescale, type Rounding } from "../../data/values/decimal-math.js";
import { int64, MAX_INT64, MIN_INT64 } from "../../data/values/int64.js";
import { infixText } from "../../plan/resolved-text.js";
import { resolvedLiteral, type Resolved } from "../../plan/resolved.js";
import { invoke } from "../kit/arguments.js";
import { checkOrderable, differentTypes } from "../kit/call-errors.js";
import { emitted, rewritten, sharing } from "../kit/calls.js";
import { anything } from "../kit/parameters.js";
import { define, type CallSite } from "../kit/registry.js";
import { compareCode, type Relation } from "./compare-code.js";

function comparable(site: CallSite): readonly Resolved[] {
  const operands = comparisonOperands([site.args[0], site.args[1]], site.settings);
  if (!operands) throw differentTypes(site, "BINARY_OP_DIFF_TYPES");
  checkOrderable(site, operands[0].type);
  return operands;
}

/** With ANSI off, a boolean equals the number 1 or 0. */
function withBooleansAsNumbers(site: CallSite): CallSite {
  const [left, right] = site.args;
  if (site.settings.ansi) return site;
  const asNumber = (side: Resolved, other: Resolved): Resolved =>
    side.type.kind === "boolean" && isNumeric(other.type) ?
      implicitCast(side, other.type, site.settings)
    : side;
  return { ...site, args: [asNumber(left, right), asNumber(right, left)] };
}

const MIRRORED = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;

/**
 * Spark orders a whole number against a decimal literal by rounding the literal. Where that is
 * beyond every long the answer is a constant, even for a null.
 */
function withWholeBound(site: CallSite, relation: keyof typeof MIRRORED): CallSite | boolean {
  const position = site.args.findIndex((arg) => arg.type.kind === "decimal");
  const bound = site.args[position];
  if (bound?.kind !== "literal" || bound.value === null) return site;
  if (!isIntegral(site.args[1 - position].type)) return site;
  const toBound = position === 1 ? relation : MIRRORED[relation];
  const rounded = (rounding: Rounding): bigint =>
    rescale(BigInt(bound.value as Unscaled), decimalFor(bound.type).scale, 0, rounding);
  if (rounded("ceiling") > MAX_INT64) return toBound.startsWith("<");
  if (rounded("floor") < MIN_INT64) return toBound.startsWith(">");
  const whole = rounded(toBound === ">" || toBound === "<=" ? "floor" : "ceiling");
  return { ...site, args: site.args.with(position, resolvedLiteral(LONG, int64(whole))) };
}

function defineComparison(name: string, relation: Relation, shownAs = name): void {
  define(name, {
    takes: [anything, anything],
    resolve(given) {
      const site =
        relation === "===" ? withBooleansAsNumbers(given) : withWholeBound(given, relation);
      if (typeof site === "boolean") return resolvedLiteral(BOOLEAN, site);
      return emitted(site, {
        name: shownAs,
        args: comparable(site),
        type: BOOLEAN,
        text: infixText(shownAs),
        emit: (emitter, args) =>
          emitter.strictly(args, BOOLEAN, (values) => {
            const [left, right] = values.map((value) => emitter.box(value).code);
            return boxed(BOOLEAN, compareCode(args[0].type, left, relation, right), false);
          }),
      });
    },
  });
}

defineComparison("=", "===");
defineComparison("==", "===", "=");
defineComparison("<", "<");
defineComparison("<=", "<=");
defineComparison(">", ">");
defineComparison(">=", ">=");

for (const name of ["!=", "<>"]) {
  define(name, {
    takes: [anything, anything],
    resolve: (site) => invoke(site, "not", invoke(site, "=", ...site.args)),
  });
}

/** Code that tests two values, under which null equals null. */
function nullSafeEqualCode(left: Boxed, right: Boxed): Code {
  const bothPresent = choose(
    isNull(right),
    FALSE,
    compareCode(left.type, left.code, "===", right.code),
  );
  return choose(isNull(left), isNull(right), bothPresent);
}

function nullSafeEquality(site: CallSite): Resolved {
  return emitted(site, {
    args: comparable(withBooleansAsNumbers(site)),
    type: BOOLEAN,
    nullable: false,
    text: infixText("<=>"),
    emit: (emitter, args) => {
      const [left, right] = args.map((arg) => emitter.boxed(arg));
      return boxed(BOOLEAN, emitter.code.hold(nullSafeEqualCode(left, right)), false);
    },
  });
}

define("<=>", { takes: [anything, anything], resolve: nullSafeEquality });

define("between", {
  takes: [anything, anything, anything],
  resolve(site) {
    const [input, lower, upper] = site.args;
    const within = (value: Resolved): Resolved =>
      invoke(site, "and", invoke(site, ">=", value, lower), invoke(site, "<=", value, upper));
    // Spark compares a reference to the value, so its rules for literals do not apply.
    const tested = input.kind === "literal" ? rewritten(site, input, ([text]) => text) : input;
    return rewritten(site, sharing(tested, within));
  },
});
