import { checkTableSize } from "../../common/errors/limits.js";
import { takeRows } from "../../data/vectors/tables.js";
import { take } from "../../data/vectors/take.js";
import type { ListVector, StructVector, Table, Vector } from "../../data/vectors/vector.js";
import type { Generate } from "../../plan/resolved-plan.js";
import type { Attribute } from "../../plan/resolved.js";
import type { GeneratorRole } from "../../plan/roles.js";
import type { Runner } from "../runner.js";
import { compute, notAmong, pick } from "./inputs.js";

/** For each output row: its input row, its entry in the list's children, and that entry's index. -1 is none. */
function entriesOf(
  { offsets }: ListVector,
  rows: number,
  outer: boolean,
  width: number,
): Record<"parents" | "children" | "indexes", Int32Array> {
  let length = offsets[rows];
  for (let row = 0; outer && row < rows; row++) if (offsets[row] === offsets[row + 1]) length++;
  checkTableSize(length, width, rows, "A generator");
  const [parents, children, indexes] = [0, 1, 2].map(() => new Int32Array(length).fill(-1));
  for (let row = 0, next = 0; row < rows; row++) {
    if (outer && offsets[row] === offsets[row + 1]) parents[next++] = row;
    for (let child = offsets[row]; child < offsets[row + 1]; child++, next++) {
      parents[next] = row;
      children[next] = child;
      indexes[next] = child - offsets[row];
    }
  }
  return { parents, children, indexes };
}

function entryVectors({ keys, values }: ListVector, { spreads }: GeneratorRole): readonly Vector[] {
  if (keys) return [keys, values];
  return spreads ? (values as StructVector).fields : [values];
}

export function generate(
  node: Generate,
  columns: readonly Attribute[],
  runner: Runner,
  rowLimit: number,
): Table {
  const role = node.generator.role as GeneratorRole;
  const passed = columns.filter(notAmong(node.generated));
  const {
    length,
    lists: [passedVectors, [collection]],
  } = compute(runner, node.input, passed, node.generator.args);
  const list = collection as ListVector;
  let rows = length;
  while (rows > 0 && list.offsets[rows - 1] >= rowLimit) rows--;
  const { parents, children, indexes } = entriesOf(list, rows, role.outer, passed.length);
  const hasGaps = children.length > list.offsets[rows];
  const entries = entryVectors(list, role).map((vector) =>
    hasGaps || rows < length ? take(vector, children) : vector,
  );
  const nulls = hasGaps ? Uint8Array.from(indexes, (index) => Number(index < 0)) : null;
  const generated =
    role.numbered ? [{ layout: "flat", values: indexes, nulls } as const, ...entries] : entries;
  return pick(
    columns,
    parents.length,
    [passed, takeRows(passedVectors, parents).vectors],
    [node.generated, generated],
  );
}
