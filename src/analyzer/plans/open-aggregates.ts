// Spark adds an aggregate for a sort or a filter only to an aggregation that stands directly under
// it. The engine can add one through any number of steps.

import { sameName, type Settings } from "../../common/config.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { isBefore } from "../../common/versions.js";
import { findDefinition } from "../../functions/kit/registry.js";
import type { Expression } from "../../plan/expression.js";
import { Identities } from "../../plan/identity.js";
import { expressionsWithin } from "../../plan/map-parts.js";
import {
  columnsWithHidden,
  type ResolvedAggregate,
  type ResolvedPlan,
} from "../../plan/resolved-plan.js";
import { hasRoles, resolvedLiteral, type Resolved } from "../../plan/resolved.js";
import { attributesIn, findRole, rewriteDown } from "../../plan/rewrite.js";

interface OpenAggregate {
  /** The select list, before its aggregates were taken out. */
  readonly selected: readonly Resolved[];
  /** Whether HAVING or a filter stands on it. Since Spark 4.0, a sort sees through one. */
  readonly isFiltered: boolean;
}

const openAggregates = new WeakMap<ResolvedPlan, OpenAggregate>();

/** Whether a condition reads only what is selected. For anything more, Spark adds a projection. */
function readsOnlySelected(
  condition: Resolved,
  plan: ResolvedPlan,
  selected: readonly Resolved[],
): boolean {
  const identities = new Identities();
  const known = new Set([...selected, ...plan.output].map((value) => identities.of(value)));
  const others = rewriteDown(condition, (node) =>
    known.has(identities.of(node)) ? resolvedLiteral(node.type, null) : undefined,
  );
  return !hasRoles(others) && attributesIn(others).length === 0;
}

/** For the plan of a select that aggregates, and has no window or generator. */
export function noteAggregation(
  plan: ResolvedPlan,
  selected: readonly Resolved[],
  having: Resolved | undefined,
): void {
  if (having && !readsOnlySelected(having, plan, selected)) return;
  openAggregates.set(plan, { selected, isFiltered: having !== undefined });
}

export function noteFilter(plan: ResolvedPlan, below: ResolvedPlan, condition: Resolved): void {
  const open = openAggregates.get(below);
  if (open && !open.isFiltered) noteAggregation(plan, open.selected, condition);
}

/** In a sort, a name in an aggregate means a selected column before it means one of the input. */
function shadowedName(
  written: readonly Expression[],
  top: ResolvedPlan,
  { input }: ResolvedAggregate,
  settings: Settings,
): string | undefined {
  const args = [...expressionsWithin(written)].flatMap((node) =>
    node.kind === "call" && findDefinition(node.name)?.aggregates ? node.args : [],
  );
  const names = [...expressionsWithin(args)].flatMap((node) =>
    node.kind === "reference" && !node.frame && node.path.length === 1 ? node.path : [],
  );
  return names.find((name) => {
    const named = top.output.filter((column) => sameName(column.name, name, settings));
    return named.length === 1 && !columnsWithHidden(input).some(({ id }) => id === named[0].id);
  });
}

interface Step {
  readonly kind: "sort" | "filter";
  readonly written: readonly Expression[];
  readonly values: readonly Resolved[];
}

/** Spark's error for a step on `top`, which has `grouped` somewhere under it. */
export function faultAbove(
  { kind, written, values }: Step,
  top: ResolvedPlan,
  grouped: ResolvedAggregate,
  settings: Settings,
): SparkError | undefined {
  const open = openAggregates.get(top);
  const seesThrough = kind === "sort" && !isBefore("4.0", settings);
  const isOpen = open !== undefined && (!open.isFiltered || seesThrough);
  const shadowed = kind === "sort" ? shadowedName(written, top, grouped, settings) : undefined;
  if (isOpen) {
    if (shadowed === undefined) return undefined;
    return new SparkError(
      "MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_APPEAR_IN_OPERATION",
      `The sort aggregates ${quoted(shadowed)}, but that name now means the selected column, ` +
        "not the original one. Select the aggregate under an alias, and sort by the alias.",
    );
  }
  const advice = `Select what the ${kind} needs under an alias, and use that.`;
  const gone = new Set(columnsWithHidden(grouped.input).map(({ id }) => id));
  for (const { expression } of grouped.keys)
    if (expression.kind === "attribute") gone.delete(expression.id);
  const unreachable = values
    .flatMap(attributesIn)
    .find(({ id, name }) => gone.has(id) && name !== shadowed);
  if (unreachable) {
    const reason =
      `Column ${quoted(unreachable.name)} is not available to this ${kind}, because a window, ` +
      `a HAVING or another step comes between the aggregation and the ${kind}.`;
    return new SparkError("UNRESOLVED_COLUMN.WITH_SUGGESTION", `${reason} ${advice}`);
  }
  const aggregate = values.map((value) => findRole(value, "aggregate")).find(Boolean);
  if (!aggregate) return undefined;
  return new SparkError(
    kind === "sort" ? "UNSUPPORTED_EXPR_FOR_OPERATOR" : "INVALID_WHERE_CONDITION",
    `${aggregate.name} can be used in a ${kind} only directly after the aggregation. ${advice}`,
  );
}
