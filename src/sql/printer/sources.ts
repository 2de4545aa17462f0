// The tables that a query starts from.

import { unsupported } from "../../common/errors/spark-error.js";
import { storageType } from "../../data/schema/type-relations.js";
import { readAll } from "../../data/vectors/tables.js";
import type { Table as Rows } from "../../data/vectors/vector.js";
import type { Range } from "../../plan/resolved-plan.js";
import type { Attribute } from "../../plan/resolved.js";
import { indented } from "./layout.js";
import { castSql, literalSql, siblingsSql } from "./literals.js";
import { nameSql } from "./quoting.js";
import type { Table } from "./select.js";

export function clusterTable(
  path: readonly string[] | undefined,
  output: readonly Attribute[],
): Table {
  if (!path) {
    throw unsupported(
      "Writing SQL for a step that only the cluster can resolve",
      "Make a view of that step in SQL or save it as a table, and start from there.",
    );
  }
  return {
    name: path[path.length - 1],
    source: path.map(nameSql).join("."),
    columns: output.map(({ name }) => name),
    names: new Map(output.map(({ id, name }) => [id, name])),
  };
}

/** A local table's name, with its catalog only where that is not Spark's own. */
export function storedPath(id: readonly string[]): readonly string[] {
  return id[0] === "spark_catalog" ? id.slice(1) : id;
}

/** A query that gives stored rows, in columns of the right types. The caller names them. */
export function rowsSql({ length, vectors }: Rows, output: readonly Attribute[]): string {
  if (length === 0)
    return `SELECT ${output.map(({ type }) => literalSql(null, type)).join(", ")}\nLIMIT 0`;
  const columns = output.map(({ type }, i) => {
    const cells = siblingsSql(Array.from(readAll(vectors[i], length)), type);
    // A row that is just a struct would be spread into columns.
    const isSpread = output.length === 1 && storageType(type).kind === "struct";
    return isSpread ? cells.map((cell) => castSql(cell, type)) : cells;
  });
  const rows = Array.from(
    { length },
    (_, row) => `(${columns.map((cells) => cells[row]).join(", ")})`,
  );
  return `VALUES\n${indented(rows.join(",\n"))}`;
}

export function rangeSql({
  start,
  step,
  length,
}: Pick<Range, "start" | "step" | "length">): string {
  // Just past the last value, which is always within 64 bits.
  const last = BigInt(start) + BigInt(step) * BigInt(length - 1);
  const end = length === 0 ? start : last + (step > 0 ? 1n : -1n);
  if (step !== 1) return `range(${start}, ${end}, ${step})`;
  return start === 0 ? `range(${end})` : `range(${start}, ${end})`;
}
