// A local action that has run an `observe` step computes its metrics afterwards, over all of its rows.

import { resolvedFrame } from "../../analyzer/analyze.js";
import { atOneInstant } from "../../data/values/query-clock.js";
import { queryObjects } from "../../execution/run-query.js";
import { partsOfPlan } from "../../plan/map-parts.js";
import type { Plan } from "../../plan/plan.js";
import type { ResolvedPlan } from "../../plan/resolved-plan.js";
import type { Watch } from "../observation.js";

/** Of all local sessions, since one can run the frames of another. */
const watches = new WeakMap<Plan, Watch>();
let waitingCount = 0;

export function watchLocally(watch: Watch): void {
  watches.set(watch.step, watch);
  waitingCount++;
}

/** A metric that fails leaves the action's own result alone, and fails where it is read. */
function metricsOf({ metrics }: Watch): () => unknown {
  try {
    const [row] = atOneInstant(() => queryObjects(resolvedFrame(metrics) as ResolvedPlan));
    return () => row;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}

/** As on a cluster, a step that is reached through a view does not count. */
export function reportMetrics(ran: Plan): void {
  if (waitingCount === 0) return;
  const plans = new Set([ran]);
  for (const plan of plans) {
    for (const child of partsOfPlan(plan).plans) plans.add(child);
    const watch = watches.get(plan);
    if (!watch) continue;
    watches.delete(plan);
    waitingCount--;
    watch.report(metricsOf(watch));
  }
}
