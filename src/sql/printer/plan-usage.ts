// What must be known about a whole plan before any part of it is written.

import { unsupported } from "../../common/errors/spark-error.js";
import { columnsWithHidden, inputsOf, type ResolvedPlan } from "../../plan/resolved-plan.js";
import type { Attribute } from "../../plan/resolved.js";
import { expressionsOf } from "../../plan/transform.js";
import { columnsRead, shownWithin } from "./unresolve.js";

export function refuseRecursion(): never {
  throw unsupported(
    "Calling toSQL on a query with WITH RECURSIVE",
    "Use the original SQL text instead.",
  );
}

function plansUnder(plan: ResolvedPlan): ResolvedPlan[] {
  if (plan.kind === "unionLoop") refuseRecursion();
  const subqueries = shownWithin(expressionsOf(plan)).flatMap((part) =>
    part.kind === "call" && part.subquery ? [part.subquery.writtenPlan] : [],
  );
  return [...inputsOf(plan), ...subqueries];
}

function definedBy(plan: ResolvedPlan): readonly Attribute[] {
  if (plan.kind === "generate") return plan.generated;
  return "definitions" in plan ? plan.definitions.map(({ attribute }) => attribute) : [];
}

function idsOf(columns: readonly Attribute[]): Set<number> {
  return new Set(columns.map(({ id }) => id));
}

/** Which parts of a plan are read more than once, by what names, and for which columns. */
export class PlanUsage {
  /** The first names of the cluster's tables that the plan reads. */
  readonly clusterTables: string[] = [];
  readonly #readers = new Map<ResolvedPlan, number>();
  readonly #labels = new Map<ResolvedPlan, string>();
  /** The columns that are read through a plan though its output lacks them, by id. */
  readonly #wanted = new Map<ResolvedPlan, Map<number, Attribute>>();

  constructor(root: ResolvedPlan) {
    const under = new Map([[root, plansUnder(root)]]);
    for (const parts of under.values()) {
      for (const part of parts) {
        this.#readers.set(part, (this.#readers.get(part) ?? 0) + 1);
        if (!under.has(part)) under.set(part, plansUnder(part));
      }
    }
    // A plan is visited once all of its readers have said what they want from it.
    const waiting = new Map(this.#readers);
    const ready = [root];
    for (const plan of ready) {
      this.#passDown(plan);
      for (const part of under.get(plan) ?? []) {
        waiting.set(part, (waiting.get(part) ?? 0) - 1);
        if (waiting.get(part) === 0) ready.push(part);
      }
    }
  }

  isShared(plan: ResolvedPlan): boolean {
    return (this.#readers.get(plan) ?? 0) > 1;
  }

  /** The view, table or alias that a plan was known as. */
  labelOf(plan: ResolvedPlan): string | undefined {
    return this.#labels.get(plan);
  }

  /** A plan's output, and then the other columns that a later step reads through it. */
  carriedBy(plan: ResolvedPlan): Attribute[] {
    return [...plan.output, ...(this.#wanted.get(plan)?.values() ?? [])];
  }

  #passDown(plan: ResolvedPlan): void {
    const label = plan.kind === "project" && plan.purpose === "alias" && plan.output[0]?.qualifier;
    if (label && !this.#labels.has(plan.input)) this.#labels.set(plan.input, label);
    if (plan.kind === "scan" && plan.onCluster?.tableName)
      this.clusterTables.push(plan.onCluster.tableName[0]);
    if (plan.kind === "setOperation") return;
    const made = idsOf(definedBy(plan));
    const passed = plan.kind === "aggregate" ? [] : this.carriedBy(plan);
    const columns = [...passed, ...columnsRead(expressionsOf(plan))].filter(
      ({ id }) => !made.has(id),
    );
    for (const input of inputsOf(plan)) {
      if (plan.kind === "join") {
        const own = idsOf(columnsWithHidden(input));
        this.#want(
          input,
          columns.filter(({ id }) => own.has(id)),
        );
      } else {
        this.#want(input, columns);
      }
    }
  }

  #want(plan: ResolvedPlan, columns: readonly Attribute[]): void {
    const shown = idsOf(plan.output);
    const wanted = this.#wanted.get(plan) ?? new Map<number, Attribute>();
    for (const column of columns) if (!shown.has(column.id)) wanted.set(column.id, column);
    this.#wanted.set(plan, wanted);
  }
}
