// Inner joins of three or more inputs become one operator, which orders them by their real sizes.
//
//   Join [a.k = b.k, b.k = c.k]        MultiJoin [a.k = b.k, b.k = c.k]
//   :- Join                            :- a
//   :  :- a                       =>   :- c
//   :  +- c                            +- b
//   +- b

import { match } from "ts-pattern";
import { isInnerJoin } from "../../plan/join-sides.js";
import {
  columnsWithHidden,
  type ResolvedJoin,
  type ResolvedPlan,
} from "../../plan/resolved-plan.js";
import type { Resolved } from "../../plan/resolved.js";
import { conjunctsOf } from "../../plan/rewrite.js";
import { transformDown } from "../../plan/transform.js";
import type { Rule } from "../rule.js";
import type { Speculation } from "../speculation.js";

function reorderableJoinIn(top: ResolvedPlan, speculation: Speculation): ResolvedJoin | undefined {
  let plan = top;
  while (plan.kind === "project" && plan.definitions.length === 0) plan = plan.input;
  if (!isInnerJoin(plan) || plan.lateral) return undefined;
  return plan.conditions.every((one) => speculation.mayRunEarly(one)) ? plan : undefined;
}

function idsOf(plan: ResolvedPlan): Set<number> {
  return new Set(columnsWithHidden(plan).map(({ id }) => id));
}

function flattened(top: ResolvedJoin, speculation: Speculation): ResolvedPlan {
  const inputs: ResolvedPlan[] = [];
  const conditions: Resolved[] = [];
  const taken = idsOf(top);
  const pending: ResolvedPlan[] = [top];
  for (let plan = pending.pop(); plan; plan = pending.pop()) {
    const join = reorderableJoinIn(plan, speculation);
    // A projection may have dropped a column whose id another input has too.
    const listed = join && join !== plan ? idsOf(plan) : undefined;
    const dropped = join && listed ? [...idsOf(join)].filter((id) => !listed.has(id)) : [];
    if (!join || dropped.some((id) => taken.has(id))) {
      inputs.push(plan);
      continue;
    }
    for (const id of dropped) taken.add(id);
    conditions.unshift(...join.conditions.flatMap(conjunctsOf));
    pending.push(join.right, join.left);
  }
  if (inputs.length < 3) return top;
  return { kind: "multiJoin", inputs, conditions, output: top.output, hidden: top.hidden };
}

export const flattenInnerJoins: Rule = {
  name: "flattenInnerJoins",
  appliesTo: ({ operators }) => operators.filter(isInnerJoin).length > 1,
  apply: (root, { speculation }) =>
    transformDown(root, (plan) =>
      match(plan)
        .with({ kind: "join" }, (join) => flattened(join, speculation))
        .otherwise(() => plan),
    ),
};
