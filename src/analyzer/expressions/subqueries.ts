// A subquery runs once for each distinct set of outer values that it reads.

import { match } from "ts-pattern";
import { implicitCast } from "../../casts/cast.js";
import { commonType } from "../../casts/common-type.js";
import { call as callCode } from "../../codegen/code.js";
import type { Emitter } from "../../codegen/emitter.js";
import { boxed } from "../../codegen/staged.js";
import { counted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import { sameStructure } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import { BOOLEAN } from "../../data/schema/types.js";
import type { Datum } from "../../data/values/datum.js";
import { exactKey } from "../../data/values/hash-key.js";
import { rowSet } from "../../data/values/row-set.js";
import { reader } from "../../data/vectors/read.js";
import type { Table } from "../../data/vectors/vector.js";
import { checkOrderable, mismatch } from "../../functions/kit/call-errors.js";
import { anyNullable, emitted } from "../../functions/kit/calls.js";
import type { Subquery } from "../../plan/expression.js";
import { passing, type ResolvedPlan, type Runner } from "../../plan/resolved-plan.js";
import { callText } from "../../plan/resolved-text.js";
import { newId, type Attribute, type Resolved } from "../../plan/resolved.js";
import { Correlation } from "../correlation.js";
import { defined, projectOf } from "../plans/columns.js";
import type { Scope } from "../scope.js";

/** How a form of subquery uses its rows. */
interface Use {
  readonly plan: ResolvedPlan;
  readonly columns: readonly Attribute[];
  /** Arguments that are tested against the rows. */
  readonly tested: readonly Resolved[];
  readonly type: DataType;
  readonly nullable: boolean;
  text(tested: readonly string[], outer: readonly string[]): string;
  prepare(rows: Table): (tested: readonly Datum[]) => Datum;
}

function atMost(count: number, input: ResolvedPlan): ResolvedPlan {
  return { kind: "limit", ...passing(input), count };
}

function scalarUse(plan: ResolvedPlan): Use {
  if (plan.output.length !== 1) {
    throw new SparkError(
      "INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN",
      `A subquery that stands for a value needs one column, not ${plan.output.length}.`,
    );
  }
  return {
    plan: atMost(2, plan),
    columns: plan.output,
    tested: [],
    type: plan.output[0].type,
    nullable: true,
    text: (_, outer) => callText("scalarsubquery")(outer),
    prepare({ length, vectors }) {
      if (length > 1) {
        throw new SparkError(
          "SCALAR_SUBQUERY_TOO_MANY_ROWS",
          "A subquery that stands for a value gave more than one row.",
        );
      }
      const value = length === 0 ? null : reader(vectors[0])(0);
      return () => value;
    },
  };
}

function existsUse(plan: ResolvedPlan): Use {
  return {
    plan: atMost(1, plan),
    columns: [],
    tested: [],
    type: BOOLEAN,
    nullable: false,
    text: (_, outer) => callText("exists")(outer),
    prepare: (rows) => () => rows.length > 0,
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
    columns: plan.output,
    tested,
    type: BOOLEAN,
    nullable: anyNullable([...tested, ...plan.output]),
    text: (texts, outer) =>
      `(${texts.length > 1 ? callText("struct")(texts) : texts[0]} IN (${callText("listquery")(outer)}))`,
    prepare({ length, vectors }) {
      const readers = vectors.map(reader);
      return rowSet(
        types,
        Array.from({ length }, (_, row) => readers.map((read) => read(row))),
      );
    },
  };
}

function mapAnswer(use: Use, change: (answer: Datum) => Datum): Use {
  return {
    ...use,
    prepare(rows) {
      const answer = use.prepare(rows);
      return (tested) => change(answer(tested));
    },
  };
}

function negated(use: Use): Use {
  return {
    ...mapAnswer(use, (found) => (found === null ? null : !found)),
    text: (...texts) => `(NOT ${use.text(...texts)})`,
  };
}

/** Outside a condition, Spark answers false to both IN and NOT IN where SQL's rules say null. */
function asValue(use: Use, { isCondition }: Scope): Use {
  return isCondition ? use : mapAnswer(use, (answer) => answer ?? false);
}

function subqueryKernel(
  use: Use,
  correlation: Correlation,
  runner: Runner,
): (...values: Datum[]) => Datum {
  const prepared = new Map<string, ReturnType<Use["prepare"]>>();
  return (...values) => {
    const outer = values.slice(use.tested.length);
    const key = exactKey(outer);
    let answer = prepared.get(key);
    if (!answer) {
      correlation.values = outer;
      answer = use.prepare(runner.execute(use.plan, use.columns));
      prepared.set(key, answer);
    }
    return answer(values.slice(0, use.tested.length));
  };
}

function runnerOf({ options }: Emitter): Runner {
  if (options.runner) return options.runner;
  throw new SparkError(
    "UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY",
    "A subquery cannot stand where a constant is needed.",
  );
}

export function resolveSubquery(
  subquery: Subquery,
  values: readonly Resolved[],
  scope: Scope,
): Resolved {
  if (scope.lambdas.length > 0) {
    throw new SparkError(
      "UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.HIGHER_ORDER_FUNCTION",
      "A lambda cannot hold a subquery.",
    );
  }
  const { form, plan } = subquery;
  const correlation = new Correlation(scope);
  const resolved = { ...scope.context, outer: correlation }.resolvePlan(plan);
  const use = match(form)
    .with("scalar", () => scalarUse(resolved))
    .with("exists", () => existsUse(resolved))
    .with("in", () => asValue(inUse(resolved, values, scope), scope))
    .with("notIn", () => asValue(negated(inUse(resolved, values, scope)), scope))
    .exhaustive();
  const { type, nullable, tested } = use;
  return emitted(
    { name: `${form}subquery`, args: [...tested, ...correlation.columns] },
    {
      detail: String(newId()),
      subquery: resolved,
      written: {
        parts: () => [...values, ...correlation.columns],
        build: (parts) => ({ ...subquery, values: parts.slice(0, values.length) }),
      },
      type,
      nullable,
      neverFolds: true,
      text: (texts) => use.text(texts.slice(0, tested.length), texts.slice(tested.length)),
      emit(emitter, args) {
        const kernel = subqueryKernel(use, correlation, runnerOf(emitter));
        const inputs = args.map((arg) => emitter.boxed(arg).code);
        return boxed(type, emitter.code.variable(callCode(kernel, ...inputs)), true);
      },
    },
  );
}
