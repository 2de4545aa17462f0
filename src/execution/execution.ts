import { unsupported } from "../common/errors/spark-error.js";
import type { Datum } from "../data/values/datum.js";
import { positionsFrom, takeRows } from "../data/vectors/tables.js";
import type { Table } from "../data/vectors/vector.js";
import { freeReferences } from "../plan/free-references.js";
import { passing, type LookUp, type ResolvedPlan, type Shared } from "../plan/resolved-plan.js";
import type { Attribute, OuterReference, ResolvedSubquery } from "../plan/resolved.js";
import { aggregate } from "./operators/aggregate.js";
import { FileScans } from "./operators/file-scan.js";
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
import type { UdfKernels } from "./udf-calls.js";

/** One run of a query. Each operator asks its input for the columns that it needs, and no others. */
export class Execution implements Runner {
  seedShift = 0;
  readonly #indexes = new Map<LookUp, Map<string, () => Table>>();
  readonly #sharedRows = new Map<Shared, SharedRows>();
  readonly #subqueryKernels = new Map<ResolvedSubquery, (...args: Datum[]) => Datum>();
  readonly #outerRows = new Map<number, readonly Datum[]>();
  readonly #loopLevels = new Map<number, Table>();
  #fileScans?: FileScans;

  constructor(readonly udfKernel: UdfKernels = (udf) => udf) {}

  execute(plan: ResolvedPlan, columns: readonly Attribute[], rowLimit = Infinity): Table {
    // A switch, since `match` with this many cases takes a tenth of a small query's time.
    switch (plan.kind) {
      case "project":
      case "filter":
      case "limit":
        return runToTable(
          rowLimit === Infinity ? plan : { kind: "limit", ...passing(plan), count: rowLimit },
          columns,
          this,
        );
      case "scan":
        if (plan.onCluster)
          throw unsupported("Reading a cluster's rows in a local session", "Collect them first.");
        return pick(columns, plan.table.length, [plan.output, plan.table.vectors]);
      case "fileScan":
        return (this.#fileScans ??= new FileScans(this)).read(plan, columns, rowLimit);
      case "range":
        return range({ ...plan, length: Math.min(plan.length, rowLimit) }, columns);
      case "aggregate":
        return aggregate(plan, columns, this);
      case "pivot":
        return pivot(plan, columns, this);
      case "join":
        return join(plan, columns, this, rowLimit);
      case "multiJoin":
        return multiJoin(plan, columns, this, rowLimit);
      case "shared":
        return this.#rowsOf(plan).read(columns, rowLimit);
      case "sort":
        return sort(plan, columns, this, rowLimit);
      case "window":
        return window(plan, columns, this);
      case "generate":
        return generate(plan, columns, this, rowLimit);
      case "deduplicate":
        return deduplicate(plan, columns, this);
      case "setOperation":
        return setOperation(plan, columns, this, rowLimit);
      case "unionLoop":
        return unionLoop(plan, columns, this, rowLimit);
      case "unionLoopRef": {
        const { length, vectors } = this.#loopLevels.get(plan.loopId) as Table;
        return pick(columns, length, [plan.output, vectors]);
      }
      case "lookUp":
        return this.#lookUp(plan, columns);
      case "offset": {
        const { length, vectors } = this.execute(plan.input, columns, plan.count + rowLimit);
        return takeRows(vectors, positionsFrom(plan.count, length));
      }
    }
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
