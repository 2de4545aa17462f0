// What Spark makes of `df.col(name)`. It searches the plan for `df`, and gives up
// more readily than `traceColumn` does.

import { quoted } from "../common/errors/phrases.js";
import { SparkError } from "../common/errors/spark-error.js";
import type { Versioned } from "../common/versions.js";
import { columnsWithHidden, inputsOf, type ResolvedPlan } from "../plan/resolved-plan.js";
import type { Attribute } from "../plan/resolved.js";
import { ambiguousFrameColumn, idAbove, isCopy, isFrame } from "./lineage.js";

/** What a plan holds of one column of a frame. */
interface Findings {
  /** Whether the frame stands in the plan. */
  readonly isThere: boolean;
  /** Whether it stands anywhere but under a union, where Spark does not look. */
  readonly isSeen: boolean;
  /** The ids that the column has here. Some may since have been dropped. */
  readonly ids: readonly number[];
  /** Whether the column came to some operator from both its sides. */
  readonly clashes: boolean;
  /** The same for a union. */
  readonly isUnited: boolean;
}

function hasColumn(columns: readonly Attribute[], wanted: number): boolean {
  return columns.some(({ id }) => id === wanted);
}

class Search {
  readonly #known = new Map<ResolvedPlan, Findings>();

  constructor(
    private readonly frame: ResolvedPlan,
    private readonly column: Attribute,
  ) {}

  /** In the inputs of one operator. `kept` are those whose columns it gives. */
  among(sides: readonly ResolvedPlan[], kept = sides): Findings {
    const found = sides.map((side) => this.#within(side));
    if (sides.length === 1) return found[0];
    const ids = sides.map((side, i) =>
      found[i].ids.filter((id) => hasColumn(columnsWithHidden(side), id)),
    );
    return {
      isThere: found.some(({ isThere }) => isThere),
      isSeen: found.some(({ isSeen }) => isSeen),
      ids: ids.slice(0, kept.length).flat(),
      clashes: ids.flat().length > 1 || found.some(({ clashes }) => clashes),
      isUnited: found.some(({ isUnited }) => isUnited),
    };
  }

  #within(plan: ResolvedPlan): Findings {
    const known = this.#known.get(plan);
    if (known) return known;
    const passed: ResolvedPlan[] = [];
    let node = plan;
    for (; "input" in node && !isFrame(node, this.frame); node = node.input) passed.push(node);
    const below = this.#at(node);
    const found = { ...below, ids: below.ids.map((id) => passed.reduceRight(idAbove, id)) };
    this.#known.set(plan, found);
    return found;
  }

  #at(node: ResolvedPlan): Findings {
    if (isFrame(node, this.frame))
      return {
        isThere: true,
        isSeen: true,
        ids: [this.column.id],
        clashes: false,
        isUnited: false,
      };
    const sides = inputsOf(node);
    if (node.kind === "setOperation" && node.operator === "union") {
      const { isThere, clashes, isUnited } = this.among(sides);
      return { isThere, isSeen: false, ids: [], clashes: false, isUnited: isUnited || clashes };
    }
    const keepsLeftOnly =
      node.kind === "setOperation" ||
      (node.kind === "join" && (node.type === "semi" || node.type === "anti"));
    return this.among(sides, keepsLeftOnly ? sides.slice(0, 1) : sides);
  }
}

function unseenFrame({ name }: Attribute, isUnderUnion: boolean): SparkError {
  const where =
    isUnderUnion ?
      "that went into a union, so it cannot be used after the union"
    : "that this frame was not built from";
  return new SparkError(
    "CANNOT_RESOLVE_DATAFRAME_COLUMN",
    `Column ${quoted(name)} was taken from a frame ${where}. Use col(${quoted(name)}).`,
  );
}

/** The id of a frame's column among `inputs`, Spark's error, or nothing where it has been dropped. */
export function findFrameColumn(
  inputs: readonly ResolvedPlan[],
  frame: ResolvedPlan,
  column: Attribute,
  target: Versioned,
): number | SparkError | undefined {
  const found = new Search(frame, column).among(inputs);
  if (!found.isSeen) return unseenFrame(column, found.isThere);
  // In a join's condition, the frame itself wins over one that was made from it.
  const direct = inputs.filter((input) => isFrame(isCopy(input) ? input.input : input, frame));
  if (direct.length === 1) return idAbove(column.id, direct[0]);
  // Spark 4.0 gives up at the join, before it sees what is selected. For 3.5, our client finds the column.
  if (found.clashes && target.version === "4.0") return ambiguousFrameColumn(column);
  const shown = found.ids.filter((id) => inputs.some(({ output }) => hasColumn(output, id)));
  const ids = shown.length > 0 ? shown : found.ids;
  return ids.length > 1 ? ambiguousFrameColumn(column) : ids[0];
}

/** For `df.col("*")`: whether all of a frame's columns reach some operator from both its sides. */
export function isFrameTwice(inputs: readonly ResolvedPlan[], frame: ResolvedPlan): boolean {
  return frame.output.every((column) => {
    const { clashes, isUnited } = new Search(frame, column).among(inputs);
    return clashes || isUnited;
  });
}
