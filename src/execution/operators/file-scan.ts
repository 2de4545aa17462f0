// Reads files while a query runs. The source finds the rows, and the scan's filters are run here.

import { INT } from "../../data/schema/types.js";
import { positionsFrom, readAll } from "../../data/vectors/tables.js";
import type { Table, Vector } from "../../data/vectors/vector.js";
import { filteredBy } from "../../optimizer/expressions.js";
import type { RowFilter } from "../../plan/file-source.js";
import type { FileScan } from "../../plan/resolved-plan.js";
import { newAttribute, type Attribute, type Resolved } from "../../plan/resolved.js";
import { attributesIn } from "../../plan/rewrite.js";
import type { Runner } from "../runner.js";
import { pick, scanOf, withoutRepeats } from "./inputs.js";
import { mayPass } from "./row-skipping.js";

/** The positions of the first rows that pass all the conditions. */
function passingRows(
  { length, vectors }: Table,
  columns: readonly Attribute[],
  conditions: readonly Resolved[],
  most: number,
  runner: Runner,
): ArrayLike<number> {
  const position = newAttribute("", { type: INT, nullable: false });
  const positions: Vector = { layout: "flat", values: positionsFrom(0, length), nulls: null };
  const numbered = scanOf([position, ...columns], { length, vectors: [positions, ...vectors] });
  const passed = runner.execute(filteredBy(numbered, conditions), [position], most);
  return readAll(passed.vectors[0], passed.length) as ArrayLike<number>;
}

function positionsIn({ output }: FileScan): (column: Attribute) => number {
  const positions = new Map(output.map(({ id }, i) => [id, i]));
  return ({ id }) => positions.get(id) as number;
}

function chosenFiles(scan: FileScan, runner: Runner): ArrayLike<number> | undefined {
  const { source, output, partitionFilters } = scan;
  if (partitionFilters.length === 0) return undefined;
  const columns = source.partitionColumns.map((i) => output[i]);
  return passingRows(source.partitions, columns, partitionFilters, Infinity, runner);
}

function rowFilter(scan: FileScan, runner: Runner): RowFilter | undefined {
  const { dataFilters } = scan;
  if (dataFilters.length === 0) return undefined;
  const positionOf = positionsIn(scan);
  const columns = withoutRepeats(dataFilters.flatMap(attributesIn));
  return {
    columns: columns.map(positionOf),
    mayMatch: (boundsOf) =>
      dataFilters.every((condition) =>
        mayPass(condition, (column) => boundsOf(positionOf(column))),
      ),
    select: (rows, most) => passingRows(rows, columns, dataFilters, most, runner),
  };
}

/** The scans of one run. A subquery or a recursive table may ask for the same rows many times. */
export class FileScans {
  readonly #runner: Runner;
  readonly #lastRows = new Map<FileScan, { key: string; table: Table }>();

  constructor(runner: Runner) {
    this.#runner = runner;
  }

  read(scan: FileScan, wanted: readonly Attribute[], rowLimit: number): Table {
    const columns = withoutRepeats(wanted);
    const key = `${columns.map(({ id }) => id).join()} ${rowLimit}`;
    const last = this.#lastRows.get(scan);
    const table =
      last?.key === key ?
        last.table
      : scan.source.scan({
          columns: columns.map(positionsIn(scan)),
          files: chosenFiles(scan, this.#runner),
          filter: rowFilter(scan, this.#runner),
          rowLimit,
        });
    this.#lastRows.set(scan, { key, table });
    return pick(wanted, table.length, [columns, table.vectors]);
  }
}
