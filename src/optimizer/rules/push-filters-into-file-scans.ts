// A scan of files takes over the filters above it. It then skips files by their partitions and row
// groups by their statistics, and keeps only the rows that pass. With the filters gone, a limit
// above them reaches the scan too, as the wanted columns always do.
//
//   Limit 5                                Limit 5
//   +- Filter (day = 3 AND id > 7)    =>   +- FileScan, partitions [day = 3], rows [id > 7]
//      +- FileScan

import { hasSubqueries, type Resolved } from "../../plan/resolved.js";
import { attributesIn } from "../../plan/rewrite.js";
import { cannotFail, isPure } from "../purity.js";
import { sourceConditionsOf, transformRuns, type Run } from "../row-wise-runs.js";
import type { Rule } from "../rule.js";
import type { Speculation } from "../speculation.js";
import { withoutConditions } from "./push-down-filters.js";

/** A plan that speculates is run twice when it fails, so that is asked for last. */
function mayPush(condition: Resolved, speculation: Speculation): boolean {
  if (hasSubqueries(condition) || !isPure(condition)) return false;
  return cannotFail(condition) || speculation.mayRunEarly(condition);
}

function pushedIntoScan(run: Run, speculation: Speculation): Run | undefined {
  const scan = run.source;
  if (scan.kind !== "fileScan") return undefined;
  const moved = sourceConditionsOf(run).filter(({ condition }) => mayPush(condition, speculation));
  if (moved.length === 0) return undefined;
  const partitionIds = new Set(scan.source.partitionColumns.map((i) => scan.output[i].id));
  const partitionFilters = [...scan.partitionFilters];
  const dataFilters = [...scan.dataFilters];
  for (const { condition } of moved) {
    const choosesFiles = attributesIn(condition).every(({ id }) => partitionIds.has(id));
    (choosesFiles ? partitionFilters : dataFilters).push(condition);
  }
  const source = { ...scan, partitionFilters, dataFilters };
  return { steps: withoutConditions(run.steps, moved), source };
}

export const pushFiltersIntoFileScans: Rule = {
  name: "pushFiltersIntoFileScans",
  appliesTo: ({ operators }) => operators.some(({ kind }) => kind === "fileScan"),
  apply: (root, { speculation }) => transformRuns(root, (run) => pushedIntoScan(run, speculation)),
};
