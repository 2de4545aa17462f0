import { counted } from "../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import { invoke } from "../../functions/kit/arguments.js";
import { Identities } from "../../plan/identity.js";
import type { LateralView } from "../../plan/plan.js";
import type { Generate, ResolvedPlan } from "../../plan/resolved-plan.js";
import {
  newAttribute,
  type Attribute,
  type Resolved,
  type ResolvedCall,
} from "../../plan/resolved.js";
import { hasRole, type WithRole } from "../../plan/rewrite.js";
import type { Context } from "../context.js";
import { resolveExpression } from "../expressions/resolve.js";
import { scopeOf } from "../scope.js";
import { rowWise } from "./placement.js";

export const NESTED_GENERATOR = { generator: "UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS" };

export function asGenerator(value: Resolved): WithRole<"generator"> {
  if (hasRole(value, "generator")) return value;
  throw new SparkError(
    "UNSUPPORTED_GENERATOR.NOT_GENERATOR",
    "A generator such as explode is needed here.",
  );
}

/** A generator's columns, under the given names, or under their own where none are given. */
export function generatedColumns(
  { name, role }: WithRole<"generator">,
  names: readonly string[],
): Attribute[] {
  if (names.length > 0 && names.length !== role.fields.length) {
    const reason =
      `${name} gives ${counted(role.fields.length, "column")} here, but its alias has ` +
      `${counted(names.length, "name")}. Give one name for each column.`;
    throw new SparkError("UDTF_ALIAS_NUMBER_MISMATCH", reason);
  }
  return role.fields.map(({ name, dataType, nullable, metadata }, i) =>
    newAttribute(names[i] ?? name, { type: dataType, nullable: nullable || role.outer, metadata }),
  );
}

export function generateOf(
  input: ResolvedPlan,
  generator: ResolvedCall,
  generated: readonly Attribute[],
): Generate {
  for (const arg of generator.args) rowWise(arg, generator.name, NESTED_GENERATOR);
  return {
    kind: "generate",
    input,
    generator,
    generated,
    output: [...input.output, ...generated],
    hidden: input.hidden,
  };
}

export function resolveLateralView(
  view: LateralView,
  input: ResolvedPlan,
  context: Context,
): Generate {
  const given = asGenerator(resolveExpression(view.generator, scopeOf(context, input)));
  const generator = { ...given, role: { ...given.role, outer: given.role.outer || view.outer } };
  const generated = generatedColumns(generator, view.names).map((column) => ({
    ...column,
    qualifier: view.qualifier,
  }));
  return generateOf(input, generator, generated);
}

/** Repeats each row once for each of its time windows, which become the column `window`. */
export class TimeWindows {
  readonly columns: Attribute[] = [];
  readonly #identities = new Identities();
  #call?: ResolvedCall;
  #isPlanned = false;

  readonly columnFor = (call: ResolvedCall): Attribute => {
    if (!this.#call) {
      if (this.#isPlanned) {
        throw unsupported(
          "A time window that is neither selected nor a grouping key",
          "Add it as a column first, with withColumn.",
        );
      }
      this.#call = call;
      this.columns.push(newAttribute("window", call));
    } else if (this.#identities.of(call) !== this.#identities.of(this.#call)) {
      throw unsupported(
        "More than one time window in one step",
        "Spark refuses that too. Compute each window in its own step.",
      );
    }
    return this.columns[0];
  };

  over(input: ResolvedPlan, context: Context): ResolvedPlan {
    this.#isPlanned = true;
    if (!this.#call) return input;
    const { args, written } = this.#call;
    const generator = asGenerator(invoke(context, "explode", ...args));
    return generateOf(input, { ...generator, written }, this.columns);
  }
}
