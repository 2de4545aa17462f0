import { match, P } from "ts-pattern";
import type { Settings } from "../common/config.js";
import { unsupported } from "../common/errors/spark-error.js";
import { NEWEST_SPARK } from "../common/versions.js";
import { passOriginOn } from "../plan/origins.js";
import type { Plan } from "../plan/plan.js";
import type { ResolvedPlan } from "../plan/resolved-plan.js";
import type { Catalog, Context } from "./context.js";
import { noDecisions, type Decisions } from "./decisions.js";
import { readAs } from "./older-text.js";
import { aliasOf } from "./plans/columns.js";
import { checkNoFiles, readsFileName, withFileNames } from "./plans/file-names.js";
import { resolveFreqItems } from "./plans/frequent-items.js";
import { resolveLateralView } from "./plans/generators.js";
import { resolveJoin } from "./plans/joins.js";
import { resolveDropNulls, resolveFillNulls, resolveReplace } from "./plans/missing-values.js";
import { resolveNamedTable } from "./plans/named-tables.js";
import { resolveObserve } from "./plans/observe.js";
import { resolvePivot } from "./plans/pivot.js";
import { resolveDrop, resolveToDF, resolveRename } from "./plans/projections.js";
import {
  resolveDistinct,
  resolveFilter,
  resolveSlice,
  resolveSort,
  resolveRepartitionByExpression,
} from "./plans/row-choice.js";
import { resolveSample } from "./plans/sample.js";
import { resolveAggregate, resolveSelect } from "./plans/select.js";
import { withSessionColumn } from "./plans/session-windows.js";
import { resolveSetOperation } from "./plans/set-operations.js";
import { ONE_ROW, resolveFileRows, resolveLocalRows, resolveValues } from "./plans/sources.js";
import { resolveSummary } from "./plans/summary.js";
import { resolveTableFunction, resolveWith } from "./plans/tables.js";
import { resolveToSchema } from "./plans/to-schema.js";
import { resolveUnpivot } from "./plans/unpivot.js";
import { resolveWithColumns } from "./plans/with-columns.js";

/** Each frame's plan is resolved once, so a new step costs the same however many came before it. */
const resolvedFrames = new WeakMap<Plan, ResolvedPlan>();
const frameDecisions = new WeakMap<Plan, Decisions>();

type Step = Exclude<Extract<Plan, { input: Plan }>, { kind: "with" }>;

function resolveStep(plan: Step, input: ResolvedPlan, context: Context): ResolvedPlan {
  return match(plan)
    .returnType<ResolvedPlan>()
    .with({ kind: "select" }, (step) => resolveSelect(step, input, context))
    .with({ kind: "withColumns" }, (step) => resolveWithColumns(step, input, context))
    .with({ kind: "filter" }, (step) => resolveFilter(step, input, context))
    .with({ kind: "tableAlias" }, ({ name }) => aliasOf(input, name))
    .with({ kind: "rename" }, (step) => resolveRename(step, input, context))
    .with({ kind: "toDF" }, (step) => resolveToDF(step, input))
    .with({ kind: "drop" }, (step) => resolveDrop(step, input, context))
    .with({ kind: "toSchema" }, (step) => resolveToSchema(step, input, context))
    .with({ kind: P.union("limit", "offset") }, (step) => resolveSlice(step, input, context))
    .with({ kind: "sort" }, (step) => resolveSort(step, input, context))
    .with({ kind: "distinct" }, (step) => resolveDistinct(step, input, context))
    .with({ kind: "aggregate" }, (step) => resolveAggregate(step, input, context))
    .with({ kind: "pivot" }, (step) => resolvePivot(step, input, context))
    .with({ kind: "unpivot" }, (step) => resolveUnpivot(step, input, context))
    .with({ kind: "lateralView" }, (step) => resolveLateralView(step, input, context))
    .with({ kind: "sample" }, (step) => resolveSample(step, input, context))
    .with({ kind: "dropNulls" }, (step) => resolveDropNulls(step, input, context))
    .with({ kind: "fillNulls" }, (step) => resolveFillNulls(step, input, context))
    .with({ kind: "replace" }, (step) => resolveReplace(step, input, context))
    .with({ kind: "summary" }, (step) => resolveSummary(step, input, context))
    .with({ kind: "observe" }, (step) => resolveObserve(step, input, context))
    .with({ kind: "freqItems" }, (step) => resolveFreqItems(step, input, context))
    .with({ kind: "hint" }, { kind: "repartition" }, () => input)
    .with({ kind: "repartitionByExpression" }, (step) =>
      resolveRepartitionByExpression(step, input, context),
    )
    .exhaustive();
}

function resolveOperator(plan: Plan, context: Context): ResolvedPlan {
  const bySession =
    (plan.kind === "aggregate" || plan.kind === "select") && withSessionColumn(plan, context);
  if (bySession) return resolveNode(bySession, context);
  if ("input" in plan && plan.kind !== "with")
    return resolveStep(plan, context.resolvePlan(plan.input), context);
  return match(plan)
    .returnType<ResolvedPlan>()
    .with({ kind: "localRows" }, resolveLocalRows)
    .with({ kind: "fileRows" }, resolveFileRows)
    .with({ kind: "oneRow" }, () => ONE_ROW)
    .with({ kind: "values" }, (values) => resolveValues(values, context))
    .with({ kind: "namedTable" }, (table) => resolveNamedTable(table, context))
    .with({ kind: "tableFunction" }, (table) => resolveTableFunction(table, context))
    .with({ kind: "with" }, (query) => resolveWith(query, context))
    .with({ kind: "join" }, (join) => resolveJoin(join, context))
    .with({ kind: "clusterSource" }, ({ description }) => {
      throw unsupported(`Reading ${description} in a local session`);
    })
    .with({ kind: "setOperation" }, (last) =>
      resolveSetOperation(last, context, (part) => resolvedFrames.has(part)),
    )
    .exhaustive();
}

function resolveNode(plan: Plan, context: Context): ResolvedPlan {
  const resolved = resolveOperator(plan, context);
  if (!context.decisions.readsFileName || !readsFileName(plan)) return resolved;
  if (!("input" in plan) || plan.kind === "with") {
    checkNoFiles(resolved);
    return resolved;
  }
  const named = withFileNames(context.resolvePlan(plan.input));
  return named ? resolveStep(plan, named.input, { ...context, fileName: named.column }) : resolved;
}

function resolvePlan(this: Context, plan: Plan): ResolvedPlan {
  const { version } = this.settings;
  return (
    resolvedFrames.get(plan) ??
    resolveNode(version === NEWEST_SPARK ? plan : readAs(version, plan), this)
  );
}

export function contextOf(
  settings: Settings,
  catalog: Catalog,
  openViews: readonly string[] = [],
  decisions = noDecisions(),
): Context {
  return { settings, catalog, tables: new Map(), openViews, decisions, resolvePlan };
}

/** Binds a plan's names, checks its types, and adds Spark's implicit casts. */
export function analyze(
  plan: Plan,
  settings: Settings,
  catalog: Catalog,
  openViews: readonly string[] = [],
  decisions = noDecisions(),
): ResolvedPlan {
  return contextOf(settings, catalog, openViews, decisions).resolvePlan(plan);
}

/** As `analyze`, and fixes the result: later changes to views or config leave the frame as it is. */
export function analyzeFrame(plan: Plan, settings: Settings, catalog: Catalog): ResolvedPlan {
  const known = resolvedFrames.get(plan);
  if (known) return known;
  const decisions = noDecisions();
  const resolved = analyze(plan, settings, catalog, [], decisions);
  resolvedFrames.set(plan, resolved);
  passOriginOn(plan, resolved);
  keepDecisions(plan, decisions);
  return resolved;
}

/** What `analyzeFrame` gave for this plan, if it has been asked. */
export function resolvedFrame(plan: Plan): ResolvedPlan | undefined {
  return resolvedFrames.get(plan);
}

/** Lets later steps be analyzed on top of a plan that only a cluster could resolve. */
export function assumeResolved(plan: Plan, standIn: ResolvedPlan): void {
  resolvedFrames.set(plan, standIn);
}

export function decisionsOf(plan: Plan): Decisions | undefined {
  return frameDecisions.get(plan);
}

export function keepDecisions(plan: Plan, decisions: Decisions): void {
  frameDecisions.set(plan, decisions);
}
