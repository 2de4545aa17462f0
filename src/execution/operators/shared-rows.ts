import type { Table } from "../../data/vectors/vector.js";
import { neededColumns } from "../../optimizer/needed-columns.js";
import type { Shared } from "../../plan/resolved-plan.js";
import type { Attribute } from "../../plan/resolved.js";
import { operatorsOf } from "../../plan/transform.js";
import type { Runner } from "../runner.js";
import { isAmong, pick, withoutRepeats } from "./inputs.js";

interface Stored {
  readonly columns: readonly Attribute[];
  readonly table: Table;
  /** The largest row limit that the table serves. */
  readonly rowLimit: number;
}

/**
 * A window sorts its rows, but only where one of its columns is read. This names the windows that
 * run for some columns. Readers that agree on them get their rows in the same order.
 */
function orderNamer({ input }: Shared): (columns: readonly Attribute[]) => string {
  const windows = operatorsOf(input).filter((plan) => plan.kind === "window");
  if (windows.length === 0) return () => "";
  return (columns) => {
    const needs = neededColumns(input, columns);
    return windows
      .map((window) =>
        window.definitions.some(({ attribute }) => needs.get(window)?.has(attribute.id)),
      )
      .join();
  };
}

/** The rows of a shared plan in one run. */
export class SharedRows {
  readonly #byOrder = new Map<string, Stored>();
  readonly #orderFor: (columns: readonly Attribute[]) => string;
  /** That of the columns which are computed ahead. */
  readonly #plannedOrder: string;

  constructor(
    private readonly node: Shared,
    private readonly runner: Runner,
  ) {
    this.#orderFor = orderNamer(node);
    this.#plannedOrder = this.#orderFor(node.columns);
  }

  /** The plan runs again only for a reader that wants more rows or columns than it gave so far. */
  read(wanted: readonly Attribute[], rowLimit: number): Table {
    const order = wanted.length === 0 ? this.#plannedOrder : this.#orderFor(wanted);
    let stored = this.#byOrder.get(order);
    if (!stored || stored.rowLimit < rowLimit || !wanted.every(isAmong(stored.columns))) {
      const ahead = order === this.#plannedOrder ? this.node.columns : [];
      const earlier = stored && stored.rowLimit <= rowLimit ? stored.columns : [];
      const columns = withoutRepeats([...ahead, ...earlier, ...wanted]);
      const table = this.runner.execute(this.node.input, columns, rowLimit);
      stored = { columns, table, rowLimit: table.length < rowLimit ? Infinity : rowLimit };
      this.#byOrder.set(order, stored);
    }
    return pick(wanted, stored.table.length, [stored.columns, stored.table.vectors]);
  }
}
