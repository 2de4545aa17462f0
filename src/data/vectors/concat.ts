import type { DataType } from "../schema/data-type.js";
import { childTypes, storageType } from "../schema/type-relations.js";
import type { Datum } from "../values/datum.js";
import { pack } from "./pack.js";
import { reader } from "./read.js";
import type { FlatValues, FlatVector, ListVector, NullMask, Vector } from "./vector.js";

/** The cells of a vector from `start` up to `end`. */
export interface Run<Kind extends Vector = Vector> {
  readonly vector: Kind;
  readonly start: number;
  readonly end: number;
}

type TypedValues = Uint8Array | Int32Array | Float64Array;

function haveLayout<Layout extends Vector["layout"]>(
  runs: readonly Run[],
  layout: Layout,
): runs is readonly Run<Extract<Vector, { layout: Layout }>>[] {
  return runs.every(({ vector }) => vector.layout === layout);
}

/** Copies each run of a buffer into `target`. One that is null leaves zeros. */
function filled<Target extends TypedValues, Kind extends Vector>(
  target: Target,
  runs: readonly Run<Kind>[],
  bufferOf: (vector: Kind) => TypedValues | null,
): Target {
  let next = 0;
  for (const { vector, start, end } of runs) {
    const buffer = bufferOf(vector);
    if (buffer) target.set(buffer.subarray(start, end), next);
    next += end - start;
  }
  return target;
}

function joinedNulls(runs: readonly Run[], length: number): NullMask {
  if (runs.every(({ vector }) => !vector.nulls)) return null;
  const nulls = filled(new Uint8Array(length), runs, (vector) => vector.nulls);
  return nulls.includes(1) ? nulls : null;
}

function joinedLists(type: DataType, runs: readonly Run<ListVector>[], length: number): ListVector {
  const offsets = new Int32Array(length + 1);
  let next = 0;
  for (const { vector, start, end } of runs) {
    const shift = offsets[next] - vector.offsets[start];
    for (let i = start; i < end; i++) offsets[++next] = vector.offsets[i + 1] + shift;
  }
  const children = (childType: DataType, part: "keys" | "values"): Vector =>
    concatRuns(
      childType,
      runs.map(({ vector, start, end }) => ({
        vector: vector[part] as Vector,
        start: vector.offsets[start],
        end: vector.offsets[end],
      })),
    );
  const [first, second] = childTypes(type);
  const keys = second ? children(first, "keys") : null;
  const values = children(second ?? first, "values");
  return { layout: "list", offsets, keys, values, nulls: joinedNulls(runs, length) };
}

function copyRun(
  source: readonly Datum[],
  { start, end }: Run,
  target: Datum[],
  at: number,
): number {
  for (let i = start; i < end; i++) target[at + i - start] = source[i];
  return at + end - start;
}

/** Gives nothing where some runs are in typed arrays and others are not. */
function joinedValues(runs: readonly Run<FlatVector>[], length: number): FlatValues | undefined {
  const buffers = runs.map(({ vector }) => vector.values);
  if (buffers.every((buffer) => ArrayBuffer.isView(buffer))) {
    const Numbers =
      buffers.every((buffer) => buffer instanceof Int32Array) ? Int32Array : Float64Array;
    return filled(new Numbers(length), runs, (vector) => vector.values as TypedValues);
  }
  if (!buffers.every((buffer) => Array.isArray(buffer))) return undefined;
  const values = new Array<Datum>(length);
  runs.reduce((at, run, i) => copyRun(buffers[i], run, values, at), 0);
  return values;
}

function repacked(type: DataType, runs: readonly Run[], length: number): Vector {
  const values = new Array<Datum>(length);
  let next = 0;
  for (const { vector, start, end } of runs) {
    const read = reader(vector);
    for (let i = start; i < end; i++) values[next++] = read(i);
  }
  return pack(type, values);
}

/** Runs of one type as one vector. Buffers are copied whole where the runs are stored alike. */
export function concatRuns(dataType: DataType, runs: readonly Run[]): Vector {
  const type = storageType(dataType);
  const length = runs.reduce((cells, { start, end }) => cells + end - start, 0);
  if (length === 0) return pack(type, []);
  if (haveLayout(runs, "list")) return joinedLists(type, runs, length);
  if (haveLayout(runs, "struct")) {
    const fields = childTypes(type).map((fieldType, i) =>
      concatRuns(
        fieldType,
        runs.map((run) => ({ ...run, vector: run.vector.fields[i] })),
      ),
    );
    return { layout: "struct", fields, nulls: joinedNulls(runs, length) };
  }
  if (haveLayout(runs, "flat")) {
    const values = joinedValues(runs, length);
    if (values) return { layout: "flat", values, nulls: joinedNulls(runs, length) };
  }
  return repacked(type, runs, length);
}
