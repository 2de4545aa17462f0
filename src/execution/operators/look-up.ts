import { evaluate } from "../../codegen/emitter.js";
import { Meter } from "../../codegen/meter.js";
import { rowKeyOf, type HashKey } from "../../data/values/hash-key.js";
import { reader } from "../../data/vectors/read.js";
import { takeRows } from "../../data/vectors/tables.js";
import type { Table } from "../../data/vectors/vector.js";
import type { LookUp } from "../../plan/resolved-plan.js";
import type { Attribute } from "../../plan/resolved.js";
import type { Runner } from "../runner.js";
import { compute } from "./inputs.js";

/** Indexes the input. The result gives the rows for the outer row that is current when it is called. */
export function indexed(
  { input, keys, sought }: LookUp,
  columns: readonly Attribute[],
  runner: Runner,
): () => Table {
  const {
    length,
    lists: [keyVectors, vectors],
  } = compute(runner, input, keys, columns);
  const keyOf = rowKeyOf(keys.map(({ type }) => type));
  const readers = keyVectors.map(reader);
  const index = new Map<HashKey, number[]>();
  for (let row = 0; row < length; row++) {
    const key = keyOf(readers.map((read) => read(row)));
    const rows = index.get(key);
    if (rows) rows.push(row);
    else index.set(key, [row]);
  }
  return () => {
    const values = sought.map((value) => evaluate(value, new Meter(0), runner));
    return takeRows(vectors, index.get(keyOf(values)) ?? []);
  };
}
