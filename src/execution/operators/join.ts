import { checkTableSize } from "../../common/errors/limits.js";
import type { DataType } from "../../data/schema/data-type.js";
import { INT } from "../../data/schema/types.js";
import { PositionList } from "../../data/vectors/position-list.js";
import { positionsFrom, readAll, takeRows } from "../../data/vectors/tables.js";
import type { Table, Vector } from "../../data/vectors/vector.js";
import type { JoinType } from "../../plan/plan.js";
import {
  passing,
  type OuterRow,
  type ResolvedJoin,
  type ResolvedPlan,
} from "../../plan/resolved-plan.js";
import { newAttribute, type Attribute, type Resolved } from "../../plan/resolved.js";
import { attributesIn } from "../../plan/rewrite.js";
import { planJoin, type JoinPlan, type Side } from "../join-plan.js";
import type { Runner } from "../runner.js";
import { compute, inLists, pick, projecting, type Computed } from "./inputs.js";
import { runForEach } from "./lateral.js";
import { RowNumbers, rowsByNumber } from "./row-numbers.js";

/** Pairs of rows are tested in batches of this many, so a join's memory follows its result. */
const BATCH = 65_536;

interface Columns {
  readonly attributes: readonly Attribute[];
  readonly vectors: readonly Vector[];
}

interface Input {
  readonly length: number;
  readonly keys: readonly Vector[];
  readonly keyTypes: readonly DataType[];
  readonly wanted: Columns;
  /** What the rest of the condition reads. */
  readonly tested: Columns;
}

type Pairs = Record<Side, PositionList>;

function noPairs(expectedLength = 0): Pairs {
  return { left: new PositionList(expectedLength), right: new PositionList(expectedLength) };
}

/** What is read of one side: its keys, its wanted columns, and those that are tested. */
type Reading = [keys: Resolved[], wanted: Attribute[], tested: Attribute[]];

function readingOf(plan: JoinPlan, side: Side, columns: readonly Attribute[]): Reading {
  const isHere = (column: Attribute): boolean => plan.sideOf(column) === side;
  const tested = plan.residual.flatMap(attributesIn).filter(isHere);
  return [plan.keys.map((key) => key[side]), columns.filter(isHere), tested];
}

function inputOf([keys, wanted, tested]: Reading, { length, lists }: Computed): Input {
  return {
    length,
    keys: lists[0],
    keyTypes: keys.map(({ type }) => type),
    wanted: { attributes: wanted, vectors: lists[1] },
    tested: { attributes: tested, vectors: lists[2] },
  };
}

function withLastKey(input: Input, values: Int32Array): Input {
  const keys = [...input.keys, { layout: "flat", values, nulls: null } as const];
  return { ...input, keys, keyTypes: [...input.keyTypes, INT] };
}

/** A lateral join has one more key, which pairs each left row with the rows that were run for it. */
function readSides(
  plan: JoinPlan,
  lateral: OuterRow | undefined,
  columns: readonly Attribute[],
  runner: Runner,
): [left: Input, right: Input] {
  const onLeft = readingOf(plan, "left", columns);
  const onRight = readingOf(plan, "right", columns);
  const computed = compute(runner, plan.left, ...onLeft, lateral?.columns ?? []);
  const left = inputOf(onLeft, computed);
  if (!lateral) return [left, inputOf(onRight, compute(runner, plan.right, ...onRight))];
  const outerRows = { length: left.length, vectors: computed.lists[onLeft.length] };
  const runs = runForEach(projecting(plan.right, onRight.flat()), lateral, outerRows, runner);
  const right = inputOf(onRight, inLists(runs.table, onRight));
  return [withLastKey(left, runs.left), withLastKey(right, runs.right)];
}

/** Gives false once it has seen enough. */
type Visit = (leftRow: number, rightRow: number) => boolean;

/** Visits the pairs whose keys are equal, which with no keys is all of them. */
function forEachCandidate(
  { keys }: JoinPlan,
  left: Input,
  right: Input,
  once: boolean,
  visit: Visit,
): void {
  const rowNumbers = new RowNumbers(left.keyTypes);
  const rightNumbers = rowNumbers.of(right.keys, right.length);
  const leftNumbers = rowNumbers.of(left.keys, left.length);
  const { starts, rows } = rowsByNumber(rightNumbers, rowNumbers.count);
  const nullMasks = left.keys.flatMap(({ nulls }, i) =>
    nulls && !keys[i].nullsMatch ? [nulls] : [],
  );
  const hasNullKey = (row: number): boolean => nullMasks.some((nulls) => nulls[row] === 1);
  for (let row = 0; row < left.length; row++) {
    if (nullMasks.length > 0 && hasNullKey(row)) continue;
    const number = leftNumbers[row];
    for (let i = starts[number]; i < starts[number + 1]; i++) {
      if (!visit(row, rows[i])) return;
      if (once) break;
    }
  }
}

/** The positions in a batch of the pairs that pass the rest of the condition. */
function passingPairs(
  { residual }: JoinPlan,
  left: Columns,
  right: Columns,
  pairs: Pairs,
  runner: Runner,
): ArrayLike<number> {
  const { length } = pairs.left;
  const positions = positionsFrom(0, length);
  const position = newAttribute("position", { type: INT, nullable: false });
  const vectors: Vector[] = [
    { layout: "flat", values: positions, nulls: null },
    ...takeRows(left.vectors, pairs.left.all).vectors,
    ...takeRows(right.vectors, pairs.right.all).vectors,
  ];
  const scan: ResolvedPlan = {
    kind: "scan",
    output: [position, ...left.attributes, ...right.attributes],
    table: { length, vectors },
  };
  const filtered = residual.reduce<ResolvedPlan>(
    (input, condition) => ({ kind: "filter", ...passing(input), condition }),
    scan,
  );
  const passed = runner.execute(filtered, [position]);
  return readAll(passed.vectors[0], passed.length) as ArrayLike<number>;
}

/** Visits the matching pairs, in the order of the left rows. `once` lets it stop at a row's first. */
function forEachMatch(
  plan: JoinPlan,
  left: Input,
  right: Input,
  once: boolean,
  runner: Runner,
  visit: Visit,
): void {
  if (plan.residual.length === 0) return forEachCandidate(plan, left, right, once, visit);
  let pairs = noPairs();
  const flush = (): boolean => {
    const passed = passingPairs(plan, left.tested, right.tested, pairs, runner);
    const [leftRows, rightRows] = [pairs.left.all, pairs.right.all];
    pairs = noPairs();
    for (let i = 0; i < passed.length; i++)
      if (!visit(leftRows[passed[i]], rightRows[passed[i]])) return false;
    return true;
  };
  forEachCandidate(plan, left, right, false, (leftRow, rightRow) => {
    pairs.left.push(leftRow);
    pairs.right.push(rightRow);
    return pairs.left.length < BATCH || flush();
  });
  flush();
}

function keepsUnmatched(type: JoinType, side: Side): boolean {
  return type === side || type === "full" || (type === "anti" && side === "left");
}

export function join(
  node: ResolvedJoin,
  columns: readonly Attribute[],
  runner: Runner,
  rowLimit: number,
): Table {
  const { type } = node;
  const plan = planJoin(node);
  const [left, right] = readSides(plan, node.lateral, columns, runner);
  const filtersLeft = type === "semi" || type === "anti";
  const result = noPairs(left.length);
  const keepsLeft = keepsUnmatched(type, "left");
  const add = (leftRow: number, rightRow: number): void => {
    result.right.push(rightRow);
    result.left.push(leftRow);
    if (result.left.length % BATCH === 0)
      checkTableSize(result.left.length, columns.length, left.length + right.length, "A join");
  };
  const matchedRight = new Uint8Array(right.length);
  let nextLeft = 0;
  const passUnmatched = (upTo: number): void => {
    for (; keepsLeft && nextLeft < upTo; nextLeft++) add(nextLeft, -1);
  };
  forEachMatch(plan, left, right, filtersLeft, runner, (leftRow, rightRow) => {
    const isFirstMatch = leftRow >= nextLeft;
    passUnmatched(leftRow);
    nextLeft = leftRow + 1;
    matchedRight[rightRow] = 1;
    if (!filtersLeft || (type === "semi" && isFirstMatch)) add(leftRow, rightRow);
    return result.left.length < rowLimit;
  });
  if (result.left.length < rowLimit) {
    passUnmatched(left.length);
    if (keepsUnmatched(type, "right"))
      matchedRight.forEach((matched, row) => matched || add(-1, row));
  }
  return pick(
    columns,
    result.left.length,
    [left.wanted.attributes, takeRows(left.wanted.vectors, result.left.all).vectors],
    [right.wanted.attributes, takeRows(right.wanted.vectors, result.right.all).vectors],
  );
}
