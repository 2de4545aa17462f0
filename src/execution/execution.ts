import { match, P } from "ts-pattern";
import { unsupported } from "../common/errors/spark-error.js";
import { positionsFrom, takeRows } from "../data/vectors/tables.js";
import type { Table } from "../data/vectors/vector.js";
import { passing, type LookUp, type ResolvedPlan, type Runner } from "../plan/resolved-plan.js";
import type { Attribute } from "../plan/resolved.js";
import { aggregate } from "./operators/aggregate.js";
import { generate } from "./operators/generate.js";
import { pick } from "./operators/inputs.js";
import { join } from "./operators/join.js";
import { indexed } from "./operators/look-up.js";
import { range } from "./operators/range.js";
import { recursion } from "./operators/recursion.js";
import { deduplicate, setOperation } from "./operators/set-operations.js";
import { sort } from "./operators/sort.js";
import { window } from "./operators/window.js";
import { runToObjects, runToTable } from "./row-wise.js";

/** One run of a query. Each operator asks its input for the columns that it needs, and no others. */
export class Execution implements Runner {
  readonly #indexes = new Map<LookUp, Map<string, () => Table>>();

  collect(plan: ResolvedPlan): unknown[] {
    return runToObjects(plan, this);
  }

  execute(plan: ResolvedPlan, columns: readonly Attribute[], enough = Infinity): Table {
    return match(plan)
      .with({ kind: P.union("project", "filter", "limit") }, (node) =>
        runToTable(
          enough === Infinity ? node : { kind: "limit", ...passing(node), count: enough },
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
        range({ ...node, length: Math.min(node.length, enough) }, columns),
      )
      .with({ kind: "aggregate" }, (node) => aggregate(node, columns, this))
      .with({ kind: "join" }, (node) => join(node, columns, this, enough))
      .with({ kind: "sort" }, (node) => sort(node, columns, this, enough))
      .with({ kind: "window" }, (node) => window(node, columns, this))
      .with({ kind: "generate" }, (node) => generate(node, columns, this, enough))
      .with({ kind: "deduplicate" }, (node) => deduplicate(node, columns, this))
      .with({ kind: "setOperation" }, (node) => setOperation(node, columns, this, enough))
      .with({ kind: "recursion" }, (node) => recursion(node, columns, this, enough))
      .with({ kind: "lookUp" }, (node) => this.#lookUp(node, columns))
      .with({ kind: "offset" }, ({ input, count }) => {
        const { length, vectors } = this.execute(input, columns, count + enough);
        return takeRows(vectors, positionsFrom(count, length));
      })
      .exhaustive();
  }

  #lookUp(node: LookUp, columns: readonly Attribute[]): Table {
    const byColumns = this.#indexes.get(node) ?? new Map<string, () => Table>();
    const key = columns.map(({ id }) => id).join();
    const find = byColumns.get(key) ?? indexed(node, columns, this);
    this.#indexes.set(node, byColumns.set(key, find));
    return find();
  }
}
