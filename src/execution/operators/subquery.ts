// A subquery runs once for each distinct set of outer values that it reads.

import { match } from "ts-pattern";
import type { Datum } from "../../data/values/datum.js";
import { exactKey } from "../../data/values/hash-key.js";
import { rowSet } from "../../data/values/row-set.js";
import { reader } from "../../data/vectors/read.js";
import { passing, type ResolvedPlan } from "../../plan/resolved-plan.js";
import type { ResolvedSubquery } from "../../plan/resolved.js";
import { tooManyRows } from "../../plan/scalar-subquery.js";
import type { Runner } from "../runner.js";

/** The result of one run, for the values that IN tests against it. */
type Answer = (tested: readonly Datum[]) => Datum;

function atMost(count: number, input: ResolvedPlan): ResolvedPlan {
  return { kind: "limit", ...passing(input), count };
}

function scalarAnswer(plan: ResolvedPlan, runner: Runner): Answer {
  const { length, vectors } = runner.execute(atMost(2, plan), plan.output);
  if (length > 1) throw tooManyRows();
  const value = length === 0 ? null : reader(vectors[0])(0);
  return () => value;
}

function existsAnswer(plan: ResolvedPlan, runner: Runner): Answer {
  const exists = runner.execute(atMost(1, plan), []).length > 0;
  return () => exists;
}

function inAnswer({ form, plan, nullIsFalse }: ResolvedSubquery, runner: Runner): Answer {
  const { length, vectors } = runner.execute(plan, plan.output);
  const readers = vectors.map(reader);
  const contains = rowSet(
    plan.output.map(({ type }) => type),
    Array.from({ length }, (_, row) => readers.map((read) => read(row))),
  );
  return (tested) => {
    const found = contains(tested);
    if (found === null) return nullIsFalse ? false : null;
    return form === "in" ? found : !found;
  };
}

/** A function of the arguments of the subquery's call. */
export function subqueryKernel(
  subquery: ResolvedSubquery,
  runner: Runner,
): (...args: Datum[]) => Datum {
  const { form, plan, testedCount, outerRowId } = subquery;
  const run = match(form)
    .returnType<() => Answer>()
    .with("scalar", () => () => scalarAnswer(plan, runner))
    .with("exists", () => () => existsAnswer(plan, runner))
    .with("in", "notIn", () => () => inAnswer(subquery, runner))
    .exhaustive();
  const answers = new Map<string, Answer>();
  let onlyAnswer: Answer | undefined;
  return (...args) => {
    if (args.length === testedCount) return (onlyAnswer ??= run())(args);
    const outer = args.slice(testedCount);
    const key = exactKey(outer);
    let answer = answers.get(key);
    if (!answer) {
      runner.setOuterRow(outerRowId, outer);
      answer = run();
      answers.set(key, answer);
    }
    return answer(args.slice(0, testedCount));
  };
}
