// A shared plan computes at once the columns that any of its readers needs, and no others.
//
//   :- Project [a]            :- Project [a]
//   :  +- Shared 1       =>   :  +- Shared 1 [a, b]
//   +- Project [b]            +- Project [b]
//      +- Shared 1               +- Shared 1

import { match } from "ts-pattern";
import type { ResolvedPlan } from "../../plan/resolved-plan.js";
import { foldPlan, withChildPlans } from "../../plan/transform.js";
import { neededColumns } from "../needed-columns.js";
import { edit, type Rule } from "../rule.js";

export const chooseSharedColumns: Rule = {
  name: "chooseSharedColumns",
  appliesTo: ({ operators }) => operators.some(({ kind }) => kind === "shared"),
  apply(root, { columns, speculation }) {
    // The one reader of a column that fails may be a subquery that no row reaches.
    if (!speculation.mayReadAhead()) return root;
    const needs = neededColumns(root, columns);
    return foldPlan<ResolvedPlan>(root, (plan, children) =>
      match(withChildPlans(plan, children))
        .with({ kind: "shared" }, (shared) =>
          edit(shared, (draft) => {
            draft.columns = [...(needs.get(plan)?.values() ?? [])];
          }),
        )
        .otherwise((other) => other),
    );
  },
};
