import type { Datum } from "../../data/values/datum.js";
import { directed, type Comparator } from "../../data/values/ordering.js";
import { pack } from "../../data/vectors/pack.js";
import { readAll, takeRows } from "../../data/vectors/tables.js";
import type { Table, Vector } from "../../data/vectors/vector.js";
import type { ResolvedWindow } from "../../plan/resolved-plan.js";
import type { Attribute, Resolved, ResolvedCall } from "../../plan/resolved.js";
import type { Partition, ResolvedBound, WindowedRole } from "../../plan/roles.js";
import { computing } from "../failures/failure.js";
import type { Runner } from "../runner.js";
import { feederOf } from "./feeding.js";
import { frameAggregator } from "./frame-aggregation.js";
import { compute, isAmong, notAmong, pick } from "./inputs.js";
import { sortedPositions } from "./radix-sort.js";
import { sortWords, type Word } from "./sort-words.js";

const RISING = { descending: false, nullsFirst: true };

/** For each sorted position, where its run of equal rows starts and ends. */
interface Runs {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

function tie(words: readonly Word[], a: number, b: number): boolean {
  for (let i = words.length - 1; i >= 0; i--) if (words[i][a] !== words[i][b]) return false;
  return true;
}

function runsOf(order: Int32Array, words: readonly Word[]): Runs {
  const starts = new Int32Array(order.length);
  const ends = new Int32Array(order.length);
  for (let start = 0, end = 1; start < order.length; end++) {
    if (end < order.length && tie(words, order[start], order[end])) continue;
    for (let i = start; i < end; i++) {
      starts[i] = start;
      ends[i] = end;
    }
    start = end;
  }
  return { starts, ends };
}

interface Layout {
  /** The input's positions, by partition and then by the window's order. */
  readonly order: Int32Array;
  readonly partitions: Runs;
  readonly peers: Runs;
  /** The first sort key, which a RANGE frame measures. */
  readonly key?: { readonly values: ArrayLike<Datum>; readonly compare: Comparator };
}

/** The roles share their partitions and their order, but not their frames. */
function layOut(
  roles: readonly WindowedRole[],
  keys: readonly Resolved[],
  vectors: readonly Vector[],
  length: number,
): Layout {
  const { partitionArity, directions } = roles[0];
  const words = keys.map(({ type }, i) =>
    sortWords(type, vectors[i], length, directions[i - partitionArity] ?? RISING),
  );
  const order = sortedPositions(length, words.flat());
  const measures = roles.some(({ start, end }) => start.kind === "value" || end.kind === "value");
  return {
    order,
    partitions: runsOf(order, words.slice(0, partitionArity).flat()),
    peers: runsOf(order, words.flat()),
    key:
      measures ?
        {
          values: readAll(vectors[partitionArity], length),
          compare: directed(keys[partitionArity].type, directions[0]),
        }
      : undefined,
  };
}

function partitionAt(
  { order, partitions, peers, key }: Layout,
  first: number,
  role: WindowedRole,
  args: readonly ArrayLike<Datum>[],
): Partition {
  const length = partitions.ends[first] - first;
  const argument = (position: number, row: number): Datum => args[position][order[first + row]];
  const peersStart = (row: number): number => peers.starts[first + row] - first;
  const peersEnd = (row: number): number => peers.ends[first + row] - first;
  /** The first row that is past a bound, or that reaches it where the bound starts the frame. */
  const search = (bound: Datum, isEnd: boolean): number => {
    const { values, compare } = key as NonNullable<Layout["key"]>;
    let [low, high] = [0, length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const side = compare(values[order[first + middle]], bound);
      if (side < 0 || (isEnd && side === 0)) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const edge = (bound: ResolvedBound, isEnd: boolean): ((row: number) => number) => {
    switch (bound.kind) {
      case "unbounded":
        return () => (isEnd ? length : 0);
      case "peers":
        return isEnd ? peersEnd : peersStart;
      case "rows":
        return (row) => Math.max(0, Math.min(length, row + bound.offset + Number(isEnd)));
      case "value":
        return (row) => search(argument(bound.argument, row), isEnd);
    }
  };
  return {
    length,
    argument,
    peersStart,
    peersEnd,
    frameStart: edge(role.start, false),
    frameEnd: edge(role.end, true),
  };
}

/** The call's values, in sorted order. */
function evaluateOver(call: ResolvedCall, vectors: readonly Vector[], layout: Layout): Vector {
  const role = call.role as WindowedRole;
  const { inner } = role;
  const { order, partitions } = layout;
  const args = vectors.map((vector) => readAll(vector, order.length));
  const feed =
    inner.kind === "aggregate" && feederOf(inner, vectors.slice(0, role.innerArity), order.length);
  const results = new Array<Datum>(order.length);
  for (let first = 0; first < order.length; first = partitions.ends[first]) {
    const partition = partitionAt(layout, first, role, args);
    const valueAt =
      inner.kind === "ranking" ?
        inner.over(partition)
      : frameAggregator(
          inner.aggregateFunction,
          (state, row) => feed && feed(state, order[first + row]),
          partition,
        );
    for (let row = 0; row < partition.length; row++) results[first + row] = valueAt(row);
  }
  return pack(call.type, results);
}

export function window(node: ResolvedWindow, columns: readonly Attribute[], runner: Runner): Table {
  const isWanted = isAmong(columns);
  const definitions = node.definitions.filter(({ attribute }) => isWanted(attribute));
  if (definitions.length === 0) return runner.execute(node.input, columns);
  const own = definitions.map(({ attribute }) => attribute);
  const calls = definitions.map(({ expression }) => expression);
  const passed = columns.filter(notAmong(own));
  const {
    length,
    lists: [passedVectors, ...argLists],
  } = compute(runner, node.input, passed, ...calls.map(({ args }) => args));
  const roles = calls.map((call) => call.role as WindowedRole);
  const [role] = roles;
  const keysOf = <Item>(items: readonly Item[]): Item[] =>
    items.slice(role.innerArity, role.innerArity + role.partitionArity + role.directions.length);
  const layout = layOut(roles, keysOf(calls[0].args), keysOf(argLists[0]), length);
  const results = calls.map((call, i) =>
    computing(call, () => evaluateOver(call, argLists[i], layout)),
  );
  return pick(
    columns,
    length,
    [passed, takeRows(passedVectors, layout.order).vectors],
    [own, results],
  );
}
