// Chooses which two parts of a join of many inputs are joined next.

import { hasColumn, isEquality } from "../../plan/join-sides.js";
import type { ResolvedPlan, Scan } from "../../plan/resolved-plan.js";
import type { Resolved } from "../../plan/resolved.js";
import { attributesIn } from "../../plan/rewrite.js";
import type { Runner } from "../runner.js";
import { pick, scanOf } from "./inputs.js";
import { chanceOfEqualKeys } from "./join-selectivity.js";

/** Some of the inputs, already joined. */
export interface Part {
  /** Their numbers. The rows come by their position in the first of these, then in the second, and so on. */
  readonly inputs: readonly number[];
  readonly rows: Scan;
}

/** Conditions on the same inputs, and the share of pairs that their keys are expected to leave. */
export interface Link {
  readonly inputs: readonly number[];
  readonly selectivity: number;
}

/** The numbers of the inputs that an expression reads, rising. */
export function inputsReadBy(expression: Resolved, inputs: readonly ResolvedPlan[]): number[] {
  const columns = attributesIn(expression);
  return inputs.flatMap((input, i) =>
    columns.some((column) => hasColumn(input, column)) ? [i] : [],
  );
}

/** The keys between two inputs are sampled together, since they are seldom independent. */
export function linksOf(
  conditions: readonly Resolved[],
  inputs: readonly Scan[],
  runner: Runner,
): Link[] {
  const links: Link[] = [];
  const keysByPair = new Map<string, { pair: number[]; keys: Resolved[][] }>();
  for (const condition of conditions) {
    const read = inputsReadBy(condition, inputs);
    const operands = condition.kind === "call" && isEquality(condition) ? condition.args : [];
    const owners = operands.map((operand) => inputsReadBy(operand, inputs));
    if (read.length === 2 && owners.length === 2 && owners.every(({ length }) => length === 1)) {
      const known = keysByPair.get(read.join()) ?? { pair: read, keys: [[], []] };
      operands.forEach((operand, i) => known.keys[read.indexOf(owners[i][0])].push(operand));
      keysByPair.set(read.join(), known);
    } else {
      // `a.x + b.y = c.k` is a key once a and b are joined, so those two are linked as well.
      for (const linked of [read, ...owners]) links.push({ inputs: linked, selectivity: 1 });
    }
  }
  const chanceIn = ({ output, table }: Scan, keys: readonly Resolved[]): number => {
    const columns = keys.flatMap(attributesIn);
    const keyColumns = scanOf(columns, pick(columns, table.length, [output, table.vectors]));
    return chanceOfEqualKeys(keyColumns, keys, runner);
  };
  for (const { pair, keys } of keysByPair.values()) {
    // The side with fewer different keys is taken to have only keys that the other has too.
    const selectivity = Math.min(...pair.map((input, i) => chanceIn(inputs[input], keys[i])));
    links.push({ inputs: pair, selectivity });
  }
  return links;
}

export interface Choice {
  readonly pair: readonly [Part, Part];
  /** How many pairs of rows the join is expected to look at. */
  readonly work: number;
}

/** The linked pair whose join looks at the fewest pairs of rows. Parts with no link come last. */
export function cheapestJoin(parts: readonly Part[], links: readonly Link[]): Choice {
  const partOf = new Map(parts.flatMap(({ inputs }, i) => inputs.map((input) => [input, i])));
  const lengthOf = (part: Part): number => part.rows.table.length;
  const choices = new Map<string, Choice>();
  for (const { inputs, selectivity } of links) {
    const linked = [...new Set(inputs.map((input) => partOf.get(input) as number))].sort();
    if (linked.length !== 2) continue;
    const pair = [parts[linked[0]], parts[linked[1]]] as const;
    const work = choices.get(linked.join())?.work ?? lengthOf(pair[0]) * lengthOf(pair[1]);
    choices.set(linked.join(), { pair, work: work * selectivity });
  }
  if (choices.size > 0)
    return [...choices.values()].reduce((best, next) => (next.work < best.work ? next : best));
  const [smallest, second] = parts.toSorted((a, b) => lengthOf(a) - lengthOf(b));
  return { pair: [smallest, second], work: lengthOf(smallest) * lengthOf(second) };
}
