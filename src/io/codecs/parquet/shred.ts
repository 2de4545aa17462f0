// Takes vectors apart into Parquet's columns: the values of each leaf, with their levels.

import type { Datum } from "../../../data/values/datum.js";
import { reader } from "../../../data/vectors/read.js";
import type { ListVector, NullMask, Vector } from "../../../data/vectors/vector.js";
import type { SchemaElement, StoredField } from "./stored-schema.js";

/** One for each value, each null and each empty array. */
interface Entries {
  /** Where each is in the vector at hand, or ENDED below a null or an empty array. */
  readonly positions: number[];
  readonly definitionLevels: number[];
  readonly repetitionLevels: number[];
}

export interface LeafColumn extends Omit<Entries, "positions"> {
  /** From the root to the leaf. */
  readonly path: SchemaElement[];
  readonly values: Datum[];
}

const ENDED = -1;

function pastNulls(entries: Entries, nulls: NullMask): Entries {
  const positions =
    nulls ?
      entries.positions.map((at) => (at === ENDED || nulls[at] ? ENDED : at))
    : entries.positions;
  const definitionLevels = entries.definitionLevels.map((level, i) =>
    positions[i] === ENDED ? level : level + 1,
  );
  return { ...entries, positions, definitionLevels };
}

function intoElements(lists: Entries, { offsets }: ListVector, depth: number): Entries {
  const elements: Entries = { positions: [], definitionLevels: [], repetitionLevels: [] };
  const add = (position: number, definition: number, repetition: number): void => {
    elements.positions.push(position);
    elements.definitionLevels.push(definition);
    elements.repetitionLevels.push(repetition);
  };
  lists.positions.forEach((at, i) => {
    const definition = lists.definitionLevels[i];
    const repetition = lists.repetitionLevels[i];
    if (at === ENDED || offsets[at] === offsets[at + 1]) return add(ENDED, definition, repetition);
    add(offsets[at], definition + 1, repetition);
    for (let next = offsets[at] + 1; next < offsets[at + 1]; next++)
      add(next, definition + 1, depth);
  });
  return elements;
}

function* leavesOf(
  { element, children }: StoredField,
  vector: Vector,
  given: Entries,
  parents: readonly SchemaElement[],
): Generator<LeafColumn> {
  const path = [...parents, element];
  const entries = element.repetition_type === "OPTIONAL" ? pastNulls(given, vector.nulls) : given;
  if (vector.layout === "struct") {
    for (const [i, child] of children.entries())
      yield* leavesOf(child, vector.fields[i], entries, path);
  } else if (vector.layout === "list") {
    const [repeated] = children;
    const inner = [...path, repeated.element];
    const depth = inner.filter((it) => it.repetition_type === "REPEATED").length;
    const elements = intoElements(entries, vector, depth);
    const parts = vector.keys ? [vector.keys, vector.values] : [vector.values];
    for (const [i, part] of parts.entries())
      yield* leavesOf(repeated.children[i], part, elements, inner);
  } else {
    const { positions, ...levels } = entries;
    const read = reader(vector);
    yield { ...levels, path, values: positions.map((at) => (at === ENDED ? null : read(at))) };
  }
}

/** The columns of the rows from `start` up to `end`, one by one. */
export function* shredded(
  root: StoredField,
  vectors: readonly Vector[],
  start: number,
  end: number,
): Generator<LeafColumn> {
  const positions = Array.from({ length: end - start }, (_, i) => start + i);
  const zeros = positions.map(() => 0);
  const rows = { positions, definitionLevels: zeros, repetitionLevels: zeros };
  yield* leavesOf(root, { layout: "struct", fields: vectors, nulls: null }, rows, []);
}
