import { checkTableSize } from "../../common/errors/limits.js";
import type { DataType } from "../../data/schema/data-type.js";
import { INT } from "../../data/schema/types.js";
import { gatherIntegers } from "../../data/vectors/gather.js";
import { positionsFrom, takeRows } from "../../data/vectors/tables.js";
import type { FlatVector, Table, Vector } from "../../data/vectors/vector.js";
import {
  passing,
  type OuterRow,
  type ResolvedJoin,
  type ResolvedPlan,
  type Scan,
} from "../../plan/resolved-plan.js";
import { newAttribute, type Attribute, type Resolved } from "../../plan/resolved.js";
import { attributesIn } from "../../plan/rewrite.js";
import { planJoin, type JoinPlan, type Side } from "../join-plan.js";
import type { Runner } from "../runner.js";
import { compute, inLists, pick, projecting, scanOf, type Computed } from "./inputs.js";
import { equalKeys, type Pairs } from "./join-candidates.js";
import { joinedRows, TESTED_PAIRS, type Matching } from "./join-matches.js";
import { searched } from "./join-search.js";
import { runForEach } from "./lateral.js";
import { filteredLeftRows } from "./semi-join.js";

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

/** The pairs of a batch that pass the rest of the condition. */
function passingPairs(
  { residual }: JoinPlan,
  left: Columns,
  right: Columns,
  pairs: Pairs,
  runner: Runner,
): Pairs {
  const { length } = pairs.left;
  const positions = positionsFrom(0, length);
  const position = newAttribute("position", { type: INT, nullable: false });
  const vectors: Vector[] = [
    { layout: "flat", values: positions, nulls: null },
    ...takeRows(left.vectors, pairs.left).vectors,
    ...takeRows(right.vectors, pairs.right).vectors,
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
  const [vector] = runner.execute(filtered, [position]).vectors;
  const passed = (vector as FlatVector).values as Int32Array;
  return { left: gatherIntegers(pairs.left, passed), right: gatherIntegers(pairs.right, passed) };
}

function testedRows({ length, tested: { attributes, vectors } }: Input): Scan {
  return scanOf(attributes, { length, vectors });
}

function isEveryRow(rows: Int32Array, length: number): boolean {
  if (rows.length !== length) return false;
  for (let i = 0; i < length; i++) if (rows[i] !== i) return false;
  return true;
}

function wantedAt(
  { wanted: { attributes, vectors }, length }: Input,
  rows: Int32Array,
): [readonly Attribute[], readonly Vector[]] {
  const staysAsItIs = vectors.length === 0 || isEveryRow(rows, length);
  return [attributes, staysAsItIs ? vectors : takeRows(vectors, rows).vectors];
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
  const isTested = plan.residual.length > 0;
  const withEqualKeys = equalKeys(
    left.keyTypes.map((keyType, i) => ({
      type: keyType,
      nullsMatch: plan.keys.at(i)?.nullsMatch ?? false,
    })),
    { length: left.length, vectors: left.keys },
    { length: right.length, vectors: right.keys },
    filtersLeft && !isTested,
  );
  const matching: Matching = {
    type,
    lengths: { left: left.length, right: right.length },
    candidates: searched(node, withEqualKeys, testedRows(left), testedRows(right), runner),
    test:
      isTested ?
        (pairs) => passingPairs(plan, left.tested, right.tested, pairs, runner)
      : undefined,
    rowLimit,
    checkSize(rows) {
      const inWholeBatches = rows - (rows % TESTED_PAIRS);
      checkTableSize(inWholeBatches, columns.length, left.length + right.length, "A join");
    },
  };
  if (filtersLeft) {
    const rows = filteredLeftRows(matching);
    return pick(columns, rows.length, wantedAt(left, rows));
  }
  const pairs = joinedRows(matching);
  return pick(columns, pairs.left.length, wantedAt(left, pairs.left), wantedAt(right, pairs.right));
}
