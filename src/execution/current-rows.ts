import { anyTableWasRead } from "../analyzer/catalog/table-scan.js";
import type { ResolvedPlan } from "../plan/resolved-plan.js";
import { transformUp } from "../plan/transform.js";

/** The plan with the rows that its tables have now. It is the same plan where none has been written to. */
export function withCurrentRows(root: ResolvedPlan): ResolvedPlan {
  if (!anyTableWasRead()) return root;
  return transformUp(root, (plan) => {
    if (plan.kind !== "scan" || !plan.stored) return plan;
    const table = plan.stored.rowsNow();
    return table === plan.table ? plan : { ...plan, table };
  });
}
