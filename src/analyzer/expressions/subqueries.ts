import { match } from "ts-pattern";
import { implicitCast } from "../../casts/cast.js";
import { commonType } from "../../casts/common-type.js";
import { call as callCode } from "../../codegen/code.js";
import type { Emit } from "../../codegen/emitter.js";
import { boxed } from "../../codegen/staged.js";
import { counted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import { sameStructure } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import { BOOLEAN } from "../../data/schema/types.js";
import { checkOrderable, mismatch } from "../../functions/kit/call-errors.js";
import { anyNullable, emitted } from "../../functions/kit/calls.js";
import type { Subquery } from "../../plan/expression.js";
import type { ResolvedPlan } from "../../plan/resolved-plan.js";
import { callText } from "../../plan/resolved-text.js";
import {
  newId,
  type Resolved,
  type ResolvedCall,
  type ResolvedSubquery,
} from "../../plan/resolved.js";
import { attributesIn } from "../../plan/rewrite.js";
import { Correlation } from "../correlation.js";
import { defined, projectOf } from "../plans/columns.js";
import type { Scope } from "../scope.js";
import { checkCorrelated, subqueryError } from "../subquery-checks.js";

/** How a form of subquery uses its rows. */
interface Use {
  readonly plan: ResolvedPlan;
  /** Arguments that are tested against the rows. */
  readonly tested: readonly Resolved[];
  readonly type: DataType;
  readonly nullable: boolean;
  text(tested: readonly string[], outer: readonly string[]): string;
}

function scalarUse(plan: ResolvedPlan): Use {
  if (plan.output.length !== 1) {
    throw new SparkError(
      "INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN",
      `A subquery that is used as a single value must have one column, not ${plan.output.length}.`,
    );
  }
  return {
    plan,
    tested: [],
    type: plan.output[0].type,
    nullable: true,
    text: (_, outer) => callText("scalarsubquery")(outer),
  };
}

function existsUse(plan: ResolvedPlan): Use {
  return {
    plan,
    tested: [],
    type: BOOLEAN,
    nullable: false,
    text: (_, outer) => callText("exists")(outer),
  };
}

function inUse(
  given: ResolvedPlan,
  values: readonly Resolved[],
  { context: { settings } }: Scope,
): Use {
  if (values.length !== given.output.length) {
    const sides = `${counted(values.length, "value")} with a subquery of ${counted(given.output.length, "column")}`;
    throw mismatch("IN_SUBQUERY_LENGTH_MISMATCH", `IN cannot compare ${sides}.`);
  }
  const types = values.map(({ type }, i) => {
    const other = given.output[i].type;
    const common = sameStructure(type, other) ? type : commonType(type, other, "strings", settings);
    if (!common)
      throw mismatch(
        "IN_SUBQUERY_DATA_TYPE_MISMATCH",
        `IN cannot compare ${sqlText(type)} with ${sqlText(other)}.`,
      );
    checkOrderable({ name: "IN", args: values, settings }, common);
    return common;
  });
  const plan = projectOf(
    given,
    given.output.map((column, i) => defined(column.name, implicitCast(column, types[i], settings))),
  );
  const tested = values.map((value, i) => implicitCast(value, types[i], settings));
  return {
    plan,
    tested,
    type: BOOLEAN,
    nullable: anyNullable([...tested, ...plan.output]),
    text: (texts, outer) =>
      `(${texts.length > 1 ? callText("struct")(texts) : texts[0]} IN (${callText("listquery")(outer)}))`,
  };
}

function negated(use: Use): Use {
  return { ...use, text: (...texts) => `(NOT ${use.text(...texts)})` };
}

/** Reads the plan from the call, where the optimizer may have replaced it. */
const emitSubquery: Emit = (emitter, args, { type, subquery }) => {
  const kernel = emitter.runner.subqueryKernel(subquery as ResolvedSubquery);
  const inputs = args.map((arg) => emitter.boxed(arg).code);
  return boxed(type, emitter.code.variable(callCode(kernel, ...inputs)), true);
};

/** An aggregate in a subquery that reads the outer query's columns belongs to the outer query. */
export function outerAggregate(call: ResolvedCall, { context, isCondition }: Scope): Resolved {
  if (attributesIn(call).length > 0) {
    throw subqueryError(
      "AGGREGATE_FUNCTION_MIXED_OUTER_LOCAL_REFERENCES",
      `${call.name} cannot read columns of both a subquery and its outer query.`,
    );
  }
  if (context.outer && isCondition) return context.outer.aggregate(call);
  const reason = `In a subquery, ${call.name} of the outer query's columns can only be used in a condition.`;
  throw subqueryError("CORRELATED_REFERENCE", reason);
}

/** Two subqueries with one number compute the same from the same arguments. */
function numberOf({ form, text }: Subquery, { subqueryNumbers }: Scope): number {
  // Each ? stands for another value.
  if (!subqueryNumbers || !text || text.includes("?")) return newId();
  const key = `${form} ${/["'`]|--/.test(text) ? text : text.replace(/\s+/g, " ")}`;
  const number = subqueryNumbers.get(key) ?? newId();
  subqueryNumbers.set(key, number);
  return number;
}

export function resolveSubquery(
  subquery: Subquery,
  values: readonly Resolved[],
  scope: Scope,
): Resolved {
  if (scope.lambdas.length > 0) {
    throw new SparkError(
      "UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.HIGHER_ORDER_FUNCTION",
      "A lambda cannot contain a subquery. Compute the subquery as a column first.",
    );
  }
  const { form, plan } = subquery;
  const correlation = new Correlation(scope);
  const resolved = { ...scope.context, outer: correlation }.resolvePlan(plan);
  const use = match(form)
    .with("scalar", () => scalarUse(resolved))
    .with("exists", () => existsUse(resolved))
    .with("in", () => inUse(resolved, values, scope))
    .with("notIn", () => negated(inUse(resolved, values, scope)))
    .exhaustive();
  if (correlation.columns.length > 0) checkCorrelated(resolved, form, scope.context.settings);
  const { type, nullable, tested } = use;
  return emitted(
    { name: `${form}subquery`, args: [...tested, ...correlation.values] },
    {
      detail: String(numberOf(subquery, scope)),
      subquery: {
        form,
        plan: use.plan,
        writtenPlan: resolved,
        testedCount: tested.length,
        outerRowId: correlation.id,
        nullIsFalse: !scope.isCondition,
      },
      written: {
        parts: () => [...values, ...correlation.values],
        build: (parts) => ({ ...subquery, values: parts.slice(0, values.length) }),
      },
      type,
      nullable,
      neverFolds: true,
      text: (texts) => use.text(texts.slice(0, tested.length), texts.slice(tested.length)),
      emit: emitSubquery,
    },
  );
}
