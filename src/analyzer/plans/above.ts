// A filter or sort above an aggregation may use aggregates and keys that were not selected.

import type { Expression } from "../../plan/expression.js";
import type { ResolvedPlan } from "../../plan/resolved-plan.js";
import { hasRoles, type Resolved } from "../../plan/resolved.js";
import { attributesIn } from "../../plan/rewrite.js";
import { withInputs } from "../../plan/transform.js";
import type { Context } from "../context.js";
import { resolveExpression } from "../expressions/resolve.js";
import { plansBelow, scopeAbove } from "../scope.js";
import { AggregateExtractor } from "./aggregate-extractor.js";

interface Above {
  readonly input: ResolvedPlan;
  readonly values: readonly Resolved[];
}

/** Resolves expressions on top of a plan, and gives the plan with any aggregates that they need. */
export function resolveAbove(
  written: readonly Expression[],
  plan: ResolvedPlan,
  context: Context,
): Above {
  const scope = scopeAbove(context, plan);
  const values = written.map((expression) => resolveExpression(expression, scope));
  return liftedAbove(values, plan, context);
}

/** Makes values read an aggregation below, and refuses a column that it has grouped away. */
export function liftedAbove(
  values: readonly Resolved[],
  plan: ResolvedPlan,
  context: Context,
): Above {
  const isSelected = ({ id }: { id: number }): boolean =>
    plan.output.some((column) => column.id === id);
  if (values.every((value) => !hasRoles(value) && attributesIn(value).every(isSelected)))
    return { input: plan, values };

  const chain = [plan, ...plansBelow(plan)];
  const grouped = chain.at(-2);
  if (grouped?.kind !== "aggregate") return { input: plan, values };
  const extractor = new AggregateExtractor(grouped, context.settings);
  const lifted = values.map((value) => extractor.liftAbove(value, plan.output));
  const input = chain
    .slice(0, -2)
    .reduceRight<ResolvedPlan>((below, node) => withInputs(node, [below]), extractor.plan());
  return { input, values: lifted };
}
