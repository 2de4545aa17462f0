import { match, P } from "ts-pattern";
import { unsupported } from "../common/errors/spark-error.js";
import type { Datum } from "../data/values/datum.js";
import { positionsFrom, takeRows } from "../data/vectors/tables.js";
import type { Table } from "../data/vectors/vector.js";
import { freeReferences } from "../plan/free-references.js";
import { passing, type LookUp, type ResolvedPlan, type Shared } from "../plan/resolved-plan.js";
import type { Attribute, OuterReference, ResolvedSubquery } from "../plan/resolved.js";
import { aggregate } from "./operators/aggregate.js";
import { generate } from "./operators/generate.js";
import { pick } from "./operators/inputs.js";
import { join } from "./operators/join.js";
import { indexed } from "./operators/look-up.js";
import { multiJoin } from "./operators/multi-join.js";
import { pivot } from "./operators/pivot.js";
import { range } from "./operators/range.js";
import { deduplicate, setOperation } from "./operators/set-operations.js";
import { SharedRows } from "./operators/shared-rows.js";
import { sort } from "./operators/sort.js";
import { subqueryKernel } from "./operators/subquery.js";
import { unionLoop } from "./operators/union-loop.js";
import { window } from "./operators/window.js";
import { runToTable } from "./row-wise.js";
import type { Runner } from "./runner.js";

/** One run of a query. Each operator asks its input for the columns that it needs, and no others. */
export class Execution implements Runner {
  readonly #indexes = new Map<LookUp, Map<string, () => Table>>();
  readonly #sharedRows = new Map<Shared, SharedRows>();
  readonly #subqueryKernels = new Map<ResolvedSubquery, (...args: Datum[]) => Datum>();
  readonly #outerRows = new Map<number, readonly Datum[]>();
  readonly #loopLevels = new Map<number, Table>();

  execute(plan: ResolvedPlan, columns: readonly Attribute[], rowLimit = Infinity): Table {
    return match(plan)
      .with({ kind: P.union("project", "filter", "limit") }, (node) =>
        runToTable(
          rowLimit === Infinity ? node : { kind: "limit", ...passing(node), count: rowLimit },
          columns,
          this,
        ),
      )
      .with({ kind: "scan" }, ({ output, table, onCluster }) => {
        if (onCluster)
          throw unsupported("Reading a cluster's rows in a local session", "Collect them first.");
        return pick(columns, table.length, [output, table.vectors]);
      })
      .with({ kind: "range" }, (node) =>
        range({ ...node, length: Math.min(node.length, rowLimit) }, columns),
      )
      .with({ kind: "aggregate" }, (node) => aggregate(node, columns, this))
      .with({ kind: "join" }, (node) => join(node, columns, this, rowLimit))
      .with({ kind: "multiJoin" }, (node) => multiJoin(node, columns, this, rowLimit))
      .with({ kind: "shared" }, (node) => this.#rowsOf(node).read(columns, rowLimit))
      .with({ kind: "sort" }, (node) => sort(node, columns, this, rowLimit))
      .with({ kind: "window" }, (node) => window(node, columns, this))
      .with({ kind: "generate" }, (node) => generate(node, columns, this, rowLimit))
      .with({ kind: "deduplicate" }, (node) => deduplicate(node, columns, this))
      .with({ kind: "setOperation" }, (node) => setOperation(node, columns, this, rowLimit))
      .with({ kind: "unionLoop" }, (node) => unionLoop(node, columns, this, rowLimit))
      .with({ kind: "unionLoopRef" }, ({ loopId, output }) => {
        const { length, vectors } = this.#loopLevels.get(loopId) as Table;
        return pick(columns, length, [output, vectors]);
      })
      .with({ kind: "pivot" }, (node) => pivot(node, columns, this))
      .with({ kind: "lookUp" }, (node) => this.#lookUp(node, columns))
      .with({ kind: "offset" }, ({ input, count }) => {
        const { length, vectors } = this.execute(input, columns, count + rowLimit);
        return takeRows(vectors, positionsFrom(count, length));
      })
      .exhaustive();
  }

  setOuterRow(id: number, values: readonly Datum[]): void {
    this.#outerRows.set(id, values);
  }

  outerValue({ outerRowId, position }: OuterReference): Datum {
    return this.#outerRows.get(outerRowId)?.[position] ?? null;
  }

  setLoopLevel(id: number, level: Table): void {
    this.#loopLevels.set(id, level);
  }

  subqueryKernel(subquery: ResolvedSubquery): (...args: Datum[]) => Datum {
    const known = this.#subqueryKernels.get(subquery);
    if (known) return known;
    const kernel = subqueryKernel(subquery, this);
    // A kernel remembers its answers, which hold for the whole run unless it reads an enclosing row.
    if ([...freeReferences(subquery.plan)].every((id) => id === subquery.outerRowId))
      this.#subqueryKernels.set(subquery, kernel);
    return kernel;
  }

  #rowsOf(node: Shared): SharedRows {
    const rows = this.#sharedRows.get(node) ?? new SharedRows(node, this);
    this.#sharedRows.set(node, rows);
    return rows;
  }

  #lookUp(node: LookUp, columns: readonly Attribute[]): Table {
    const byColumns = this.#indexes.get(node) ?? new Map<string, () => Table>();
    const key = columns.map(({ id }) => id).join();
    const find = byColumns.get(key) ?? indexed(node, columns, this);
    this.#indexes.set(node, byColumns.set(key, find));
    return find();
  }
}
