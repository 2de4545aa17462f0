// Analyzes a cluster's frames locally as far as that goes, and asks the server for the rest.
// What the server tells of a plan stands in for it, so that later steps are checked at once again.

import {
  analyze,
  analyzeFrame,
  assumeResolved,
  keepDecisions,
  resolvedFrame,
} from "../analyzer/analyze.js";
import { tempViewKey } from "../analyzer/catalog/names.js";
import { checkColumnOrder } from "../analyzer/column-order.js";
import type { Catalog, View } from "../analyzer/context.js";
import { noDecisions, type Decisions } from "../analyzer/decisions.js";
import { aliasOf } from "../analyzer/plans/columns.js";
import { resolveLocalRows } from "../analyzer/plans/sources.js";
import { checkTableSchema } from "../analyzer/plans/table-schema.js";
import type { Settings } from "../common/config.js";
import { withinLimits } from "../common/errors/limits.js";
import { RowTypeRefusal, SparkError } from "../common/errors/spark-error.js";
import type { SparkVersion } from "../common/versions.js";
import type { Field, StructOf } from "../data/schema/data-type.js";
import { structOf } from "../data/schema/types.js";
import { atOneInstant } from "../data/values/query-clock.js";
import type { Table } from "../data/vectors/vector.js";
import { queryTable } from "../execution/run-query.js";
import { CLUSTER_ONLY } from "../functions/cluster-only.js";
import { parsePath } from "../plan/path.js";
import type { NamedTable, Plan, ToSchema } from "../plan/plan.js";
import { schemaOf, type ResolvedPlan } from "../plan/resolved-plan.js";
import type { Attribute } from "../plan/resolved.js";
import { sourceOf } from "../sql/parser/sources.js";
import {
  assumeApproximation,
  approximationOf,
  nearestResolved,
  withoutFailingColumns,
} from "./approximation.js";
import { UnreadableType } from "./encode/data-types.js";
import { identifier, udfRefusal } from "./encode/expressions.js";
import { fieldsWithViews } from "./result-types.js";
import {
  expressionsOf,
  framesUnder,
  plansWithin,
  subqueriesOf,
  tablesWithin,
} from "./tree-search.js";

export interface SessionView extends View {
  /** A view from SQL text follows the views that it reads, where a frame's does not. */
  readonly isText: boolean;
}

/** What a frame is built under. */
export interface Surroundings {
  readonly settings: Settings;
  /** The version whose rules come nearest to the server's. */
  readonly version: SparkVersion;
  readonly views: ReadonlyMap<string, SessionView>;
  /** False where the session has config or variables that the local analyzer knows nothing of. */
  readonly isKnown: boolean;
}

type AskSchema = (plan: Plan) => Promise<StructOf>;

const standIns = new WeakSet<Plan>();

const ON_THE_CLUSTER: Table = { length: 0, vectors: [] };

function catalogOf({ views }: Surroundings): Catalog {
  const usable = [...views].filter(([, view]) => view.isText || resolvedFrame(view.plan));
  return { views: new Map(usable), functions: new Map(), execute: queryTable };
}

function standIn(fields: readonly Field[], tableName?: readonly string[]): ResolvedPlan {
  const scan = resolveLocalRows({
    kind: "localRows",
    schema: structOf(fields),
    table: ON_THE_CLUSTER,
  });
  return { ...scan, onCluster: { tableName } };
}

const CLUSTER_MAY_KNOW =
  /^(FLINTFRAME_UNSUPPORTED|TABLE_OR_VIEW_NOT_FOUND|UNRESOLVED_ROUTINE|UNRESOLVABLE_TABLE)/;

/** A stand-in has no hidden columns and no qualifiers, and Spark has some names of its own. */
function mayNameMore(plan: Plan): boolean {
  const plans = plansWithin(plan);
  const hasStandIn = plans.some((part) => standIns.has(part));
  return (sourceOf(plan) ? plans : [plan]).flatMap(expressionsOf).some((part) => {
    if (part.kind !== "reference" && part.kind !== "star") return false;
    const [name = ""] = part.path.map((word) => word.toLowerCase());
    const isQualified = part.path.length > (part.kind === "star" ? 0 : 1);
    const isIndirect = isQualified || part.frame !== undefined || name === "_metadata";
    return CLUSTER_ONLY.has(name) || (hasStandIn && isIndirect);
  });
}

/** Throws an error of local analysis, unless the cluster may well accept the plan. */
function leaveToCluster(error: unknown, plan: Plan, { isKnown }: Surroundings): undefined {
  if (!(error instanceof SparkError) || error instanceof RowTypeRefusal) throw error;
  if (!isKnown || CLUSTER_MAY_KNOW.test(error.condition)) return undefined;
  if (/^(UNRESOLVED_COLUMN|CANNOT_RESOLVE)/.test(error.condition) && mayNameMore(plan))
    return undefined;
  throw error;
}

/** The server would cast a column of another type, and fill a missing one with null. */
function checkTypedTable({ table, input, schema }: ToSchema, { settings }: Surroundings): void {
  const output = nearestResolved(input)?.output;
  if (table !== undefined && output) checkTableSchema(table, schemaOf(output), schema, settings);
}

function locally<Result>(work: () => Result): Result {
  return withinLimits(() => atOneInstant(work));
}

/** The server's schema of a plan. Where that cannot be read, its approximation and the error. */
async function askLeniently(
  ask: AskSchema,
  plan: Plan,
): Promise<{ fields: readonly Field[]; unreadable?: UnreadableType }> {
  try {
    return { fields: (await ask(plan)).fields };
  } catch (error) {
    if (!(error instanceof UnreadableType)) throw error;
    return { fields: error.approximation.fields, unreadable: error };
  }
}

export class FrameAnalysis {
  /** The frames that wait for the server. */
  readonly #waiting = new WeakMap<Plan, Surroundings>();
  readonly #settling = new WeakMap<Plan, Promise<void>>();

  /** A new frame's columns, where they can be told here. */
  begin(plan: Plan, surroundings: Surroundings): readonly Attribute[] | undefined {
    if (resolvedFrame(plan) || this.#waiting.has(plan)) return resolvedFrame(plan)?.output;
    for (const part of expressionsOf(plan)) {
      if (part.kind === "userCall") throw udfRefusal(part.callee.name);
    }
    const waits = framesUnder(plan).some((input) => this.#waiting.has(input));
    const resolved = waits || !surroundings.isKnown ? undefined : this.#attempt(plan, surroundings);
    if (!resolved) this.#waiting.set(plan, surroundings);
    return resolved?.output;
  }

  /** Checks the query of a view from SQL text, without fixing what its names mean. */
  checkView(name: string, plan: Plan, surroundings: Surroundings): void {
    try {
      const catalog = catalogOf(surroundings);
      locally(() => analyze(plan, surroundings.settings, catalog, [name.toLowerCase()]));
    } catch (error) {
      leaveToCluster(error, plan, surroundings);
    }
  }

  /** Lets a plan that only the cluster can run be analyzed as one with this schema. */
  assume(plan: Plan, { fields }: StructOf): void {
    assumeResolved(plan, standIn(fields));
    standIns.add(plan);
  }

  /** Resolves a frame that waits, and first those that it is built on. */
  async settle(plan: Plan, ask: AskSchema): Promise<void> {
    // Two actions must not both resolve it, and the abort of one must not fail the other.
    while (this.#settling.has(plan)) await this.#settling.get(plan)?.catch(() => undefined);
    const surroundings = this.#waiting.get(plan);
    if (!surroundings) return;
    const work = this.#resolve(plan, surroundings, ask);
    this.#settling.set(plan, work);
    await work.finally(() => this.#settling.delete(plan));
    this.#waiting.delete(plan);
  }

  /** As `settle`, where the frame's own columns need not be ones that JS can hold. */
  async settleIfPossible(plan: Plan, ask: AskSchema): Promise<void> {
    try {
      await this.settle(plan, ask);
    } catch (error) {
      if (!(error instanceof UnreadableType)) throw error;
    }
  }

  #attempt(plan: Plan, surroundings: Surroundings): ResolvedPlan | undefined {
    const { settings, version } = surroundings;
    const under = (rules: Settings): ResolvedPlan =>
      locally(() => analyzeFrame(plan, rules, catalogOf(surroundings)));
    try {
      if (version !== settings.version) return under({ ...settings, version });
    } catch (error) {
      // A vendor's Spark may have more than its version says, so only the newest rules refuse here.
      if (!(error instanceof SparkError)) throw error;
    }
    try {
      return under(settings);
    } catch (error) {
      return leaveToCluster(error, plan, surroundings);
    }
  }

  async #resolve(plan: Plan, surroundings: Surroundings, ask: AskSchema): Promise<void> {
    // A long chain of steps must not become as deep a stack.
    await Promise.resolve();
    const inputs = framesUnder(plan);
    for (const input of inputs) await this.settleIfPossible(input, ask);
    const outputs = inputs
      .flatMap((input) => resolvedFrame(input) ?? [])
      .map(({ output }) => output);
    if (plan.kind === "setOperation" && !plan.byName && outputs.length === 2)
      checkColumnOrder(outputs[0], outputs[1], plan.operator);
    if (plan.kind === "toSchema") checkTypedTable(plan, surroundings);
    const written = subqueriesOf(plan).filter((query) => !inputs.includes(query));
    const queries = inputs.length > 0 ? written : [plan];
    for (const table of queries.flatMap(tablesWithin)) {
      await this.#resolveTable(table, table === plan && !sourceOf(plan), surroundings, ask);
    }
    const isReady = surroundings.isKnown && outputs.length === inputs.length;
    if (resolvedFrame(plan) || (isReady && this.#attempt(plan, surroundings))) return;
    await this.#resolveOnServer(plan, outputs.flat(), surroundings, ask);
  }

  /** Takes the server's schema for a plan, with the JS views of its types as found here. */
  async #resolveOnServer(
    plan: Plan,
    inputColumns: readonly Attribute[],
    surroundings: Surroundings,
    ask: AskSchema,
  ): Promise<void> {
    // This also finds what the plan needs in order to be sent.
    let expected = this.#expect(plan, surroundings);
    const { fields, unreadable } = await askLeniently(ask, plan);
    if (plan.kind === "pivot") expected = this.#expect(plan, surroundings, fields.length);
    const viewed =
      expected ?
        fieldsWithViews(fields, expected)
      : fieldsWithViews(fields, schemaOf(inputColumns).fields, "name");
    if (!unreadable) return this.assume(plan, structOf(viewed));
    assumeApproximation(plan, standIn(viewed));
    throw unreadable;
  }

  /** `isWholeName` marks a name from `spark.table`, which may have dots and backticks of its own. */
  async #resolveTable(
    table: NamedTable,
    isWholeName: boolean,
    surroundings: Surroundings,
    ask: AskSchema,
  ): Promise<void> {
    const written = [...(table.namespace ?? []), table.name];
    const key = tempViewKey(written);
    const view = key === undefined ? undefined : surroundings.views.get(key);
    if (view && !view.isText) return this.settleIfPossible(view.plan, ask);
    if (resolvedFrame(table) || (view && this.#attempt(table, surroundings))) return;
    const name = isWholeName ? table.name : identifier(written);
    // The error of a wrong name comes with the answer for the whole plan.
    const schema = await askLeniently(ask, { kind: "namedTable", name }).catch((error: unknown) => {
      if (error instanceof SparkError && /NOT_FOUND|UNSUPPORTED/.test(error.condition)) return;
      throw error;
    });
    if (!schema) return;
    const path = parsePath(name);
    const resolved = aliasOf(standIn(schema.fields, path), path.at(-1), path.slice(0, -1));
    if (schema.unreadable) return assumeApproximation(table, resolved);
    assumeResolved(table, resolved);
    standIns.add(table);
  }

  /** The columns that the local analyzer would give a plan, as near as it can tell. */
  #expect(plan: Plan, surroundings: Surroundings, width?: number): readonly Field[] | undefined {
    const catalog = catalogOf(surroundings);
    const attempt = (
      approximate: Plan,
    ): { fields: readonly Field[]; decisions: Decisions } | undefined => {
      const decisions = noDecisions();
      try {
        const { output } = locally(() =>
          analyze(approximate, surroundings.settings, catalog, [], decisions),
        );
        return { fields: schemaOf(output).fields, decisions };
      } catch (error) {
        if (error instanceof SparkError) return undefined;
        throw error;
      }
    };
    const approximate = approximationOf(plan, width);
    const resolves = (step: Plan): boolean => attempt(step) !== undefined;
    const found = attempt(approximate) ?? attempt(withoutFailingColumns(approximate, resolves));
    if (found) keepDecisions(plan, found.decisions);
    return found?.fields;
  }
}
