// A filter or sort above an aggregation may use aggregates and keys that were not selected.

import type { Expression } from "../../plan/expression.js";
import type { ResolvedAggregate, ResolvedPlan } from "../../plan/resolved-plan.js";
import { hasRoles, type Resolved } from "../../plan/resolved.js";
import { attributesIn } from "../../plan/rewrite.js";
import { withInputs } from "../../plan/transform.js";
import type { Context } from "../context.js";
import { resolveExpression } from "../expressions/resolve.js";
import { rebuiltFrom } from "../lineage.js";
import { plansBelow, scopeAbove, type Scope } from "../scope.js";
import { AggregateExtractor } from "./aggregate-extractor.js";
import { faultAbove } from "./open-aggregates.js";

interface Above {
  readonly input: ResolvedPlan;
  readonly values: readonly Resolved[];
  /** The values before any aggregates were taken out of them. */
  readonly given: readonly Resolved[];
}

function aggregationIn(chain: readonly ResolvedPlan[]): ResolvedAggregate | undefined {
  const grouped = chain.at(-2);
  return grouped?.kind === "aggregate" ? grouped : undefined;
}

/** Resolves expressions on top of a plan, and gives the plan with any aggregates that they need. */
export function resolveAbove(
  kind: "sort" | "filter",
  written: readonly Expression[],
  plan: ResolvedPlan,
  context: Context,
): Above {
  const scope: Scope = { clause: kind === "sort" ? kind : undefined, ...scopeAbove(context, plan) };
  const values = written.map((expression) => resolveExpression(expression, scope));
  const above = liftedAbove(values, plan, context);
  const grouped = above.input === plan ? undefined : aggregationIn([plan, ...plansBelow(plan)]);
  const fault = grouped && faultAbove({ kind, written, values }, plan, grouped, context.settings);
  if (fault) context.settings.refuse(fault);
  return above;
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
    return { input: plan, values, given: values };

  const chain = [plan, ...plansBelow(plan)];
  const grouped = aggregationIn(chain);
  if (!grouped) return { input: plan, values, given: values };
  const extractor = new AggregateExtractor(grouped, context.settings);
  const lifted = values.map((value) => extractor.liftAbove(value, plan.output));
  const input = chain
    .slice(0, -2)
    .reduceRight<ResolvedPlan>(
      (below, node) => rebuiltFrom(node, withInputs(node, [below])),
      extractor.plan(),
    );
  return { input, values: lifted, given: values };
}
