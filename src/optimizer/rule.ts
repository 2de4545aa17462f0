import { Immer, type Draft } from "immer";
import type { ResolvedPlan } from "../plan/resolved-plan.js";
import type { Attribute } from "../plan/resolved.js";
import type { Speculation } from "./speculation.js";
import type { Survey } from "./survey.js";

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
  appliesTo(survey: Survey): boolean;
  /** Gives the same plan where it has nothing to change. */
  apply(plan: ResolvedPlan, context: RuleContext): ResolvedPlan;
}

/** Freezing would walk into every stored column. */
const immer = new Immer({ autoFreeze: false });

/** A copy of an operator with the changes that `recipe` makes, or the same one where it makes none. */
export function edit<Plan extends ResolvedPlan>(
  plan: Plan,
  recipe: (draft: Draft<Plan>) => void,
): Plan {
  return immer.produce(plan, recipe);
}
