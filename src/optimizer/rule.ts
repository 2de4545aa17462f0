import { Immer } from "immer";
import type { ResolvedPlan } from "../plan/resolved-plan.js";
import type { Attribute } from "../plan/resolved.js";
import type { Speculation } from "./speculation.js";
import type { PlanSummary } from "./plan-summary.js";

/** What a rule knows beside the plan. */
export interface RuleContext {
  /** The columns of the result that the action reads. */
  readonly columns: readonly Attribute[];
  readonly speculation: Speculation;
}

/** A rewriting that keeps a plan's rows and their order. */
export interface Rule {
  /** As `explain` shows it. */
  readonly name: string;
  /** A quick test that spares small queries a walk for each rule. */
  appliesTo(summary: PlanSummary): boolean;
  /** Gives the same plan where it has nothing to change. */
  apply(plan: ResolvedPlan, context: RuleContext): ResolvedPlan;
}

/** Freezing would walk into every stored column. */
const immer = new Immer({ autoFreeze: false });

/** An operator whose own fields can be set. What they hold stays read-only. */
type Editable<Plan> = { -readonly [Field in keyof Plan]: Plan[Field] };

/**
 * A copy of an operator with the fields that `recipe` sets, or the same one where none changes.
 * Build the new values from the operator and not from the draft, whose parts are proxies.
 */
export function edit<Plan extends ResolvedPlan>(
  plan: Plan,
  recipe: (draft: Editable<Plan>) => void,
): Plan {
  return immer.produce<Plan, Editable<Plan>>(plan, recipe);
}
