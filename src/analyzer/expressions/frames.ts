// The frame of a window: which rows around the current one an aggregate reads.

import { implicitCast } from "../../casts/cast.js";
import { evaluate } from "../../codegen/emitter.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import {
  isDatetime,
  isIntegral,
  isInterval,
  isNumeric,
  isOrderable,
} from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import { INT } from "../../data/schema/types.js";
import { rangeTest } from "../../data/values/int64.js";
import type { TimeZone } from "../../data/values/time-zone.js";
import { invoke } from "../../functions/kit/arguments.js";
import { mismatch } from "../../functions/kit/call-errors.js";
import type { FrameBound, WindowFrame } from "../../plan/expression.js";
import { defaultName } from "../../plan/resolved-text.js";
import { isFoldable, type Resolved, type SortKey } from "../../plan/resolved.js";
import type { ResolvedBound } from "../../plan/roles.js";
import type { Context } from "../context.js";
import type { Scope } from "../scope.js";
import type { Resolver } from "./resolver.js";

interface ResolvedFrame {
  readonly text: string;
  readonly start: ResolvedBound;
  readonly end: ResolvedBound;
  /** For each bound of the kind "value", the sort key moved by its offset. */
  readonly values: readonly Resolved[];
}

export function defaultFrame(isOrdered: boolean): WindowFrame {
  const start = { kind: "unboundedPreceding" } as const;
  return isOrdered ?
      { unit: "range", start, end: { kind: "currentRow" } }
    : { unit: "rows", start, end: { kind: "unboundedFollowing" } };
}

const BOUND_WORDS = {
  unboundedPreceding: "UNBOUNDED PRECEDING",
  unboundedFollowing: "UNBOUNDED FOLLOWING",
  currentRow: "CURRENT ROW",
  preceding: "PRECEDING",
  following: "FOLLOWING",
};

function rowOffset(signed: Resolved): number {
  const offset = isIntegral(signed.type) ? evaluate(signed) : null;
  if (typeof offset === "number" && rangeTest("int")(offset)) return offset;
  throw mismatch(
    "SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE",
    "A ROWS frame needs whole numbers that fit an INT.",
  );
}

function offsetType(key: DataType, offset: DataType): DataType {
  if (isNumeric(key) && (isNumeric(offset) || offset.kind === "string")) return key;
  if (key.kind === "date" && isIntegral(offset)) return INT;
  const keepsDates =
    offset.kind === "year_month" || (offset.kind === "day_time" && offset.end === "day");
  const movesDatetime = key.kind === "date" ? keepsDates : isInterval(offset);
  if (isDatetime(key) ? movesDatetime : isInterval(key) && key.kind === offset.kind) return offset;
  const subcondition =
    isNumeric(offset) || isInterval(offset) ?
      "RANGE_FRAME_INVALID_TYPE"
    : "SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE";
  throw mismatch(
    subcondition,
    `A RANGE frame cannot have an offset of type ${sqlText(offset)} when the window is ` +
      `ordered by ${sqlText(key)}.`,
  );
}

/** A decimal bound may have more whole digits than its key, and still compares with it. */
function hasSameForm(a: DataType, b: DataType): boolean {
  return a.kind === "decimal" && b.kind === "decimal" ? a.scale === b.scale : a.kind === b.kind;
}

/** Where Spark casts the offset to the key's type, it prints a step back as a negative step forward. */
function boundText(
  kind: "preceding" | "following",
  offset: Resolved,
  key: SortKey | undefined,
  zone: TimeZone,
): string {
  const text = defaultName(offset, zone);
  const isCast =
    key && isNumeric(key.value.type) && sqlText(key.value.type) !== sqlText(offset.type);
  return isCast && kind === "preceding" ? `(- ${text}) FOLLOWING` : `${text} ${BOUND_WORDS[kind]}`;
}

export function isWholePartition({ start, end }: WindowFrame): boolean {
  return start.kind === "unboundedPreceding" && end.kind === "unboundedFollowing";
}

function checkBounds(frame: WindowFrame, keys: readonly SortKey[]): void {
  const { unit, start, end } = frame;
  if (start.kind === "unboundedFollowing" || end.kind === "unboundedPreceding") {
    const reason =
      "A window frame cannot start at UNBOUNDED FOLLOWING or end at UNBOUNDED PRECEDING.";
    throw mismatch("SPECIFIED_WINDOW_FRAME_INVALID_BOUND", reason);
  }
  if (unit === "range" && keys.length === 0 && !isWholePartition(frame))
    throw mismatch(
      "RANGE_FRAME_WITHOUT_ORDER",
      "A RANGE frame needs an ordered window. Add orderBy to the window, or ORDER BY in SQL.",
    );
}

function onlyKey(keys: readonly SortKey[]): SortKey {
  if (keys.length === 1) return keys[0];
  const reason = `A RANGE frame with an offset needs one sort key, not ${keys.length}.`;
  throw mismatch("RANGE_FRAME_MULTI_ORDER", reason);
}

/** The bound of a RANGE frame: the sort key, moved by an offset along the order. */
function movedKey({ value, descending }: SortKey, signed: Resolved, context: Context): Resolved {
  const offset = implicitCast(signed, offsetType(value.type, signed.type), context.settings);
  const moved = invoke(context, descending ? "-" : "+", value, offset);
  if (hasSameForm(moved.type, value.type)) return moved;
  return implicitCast(moved, value.type, context.settings);
}

function checkOrder(offsets: readonly Resolved[], context: Context): void {
  if (offsets.length < 2) return;
  const [start, end] = offsets;
  const isComparable = isOrderable(start.type) && start.type.kind === end.type.kind;
  if (!isComparable || evaluate(invoke(context, ">", start, end)) !== true) return;
  throw mismatch(
    "SPECIFIED_WINDOW_FRAME_WRONG_COMPARISON",
    "A window frame cannot start after its end. Give the lower bound first.",
  );
}

function checkNoDateOffset(
  { start, end }: WindowFrame,
  keys: readonly SortKey[],
  { settings }: Context,
): void {
  if (keys.at(0)?.value.type.kind !== "date" || !("offset" in start || "offset" in end)) return;
  const reason =
    "rangeBetween cannot take a number as an offset when the window is ordered by a DATE. " +
    "Order by unix_date(…) to count in days.";
  settings.refuse(mismatch("RANGE_FRAME_INVALID_TYPE", reason));
}

/** `firstArgument` is the position that the first of `values` will have in the windowed call. */
export function resolveFrame(
  frame: WindowFrame,
  keys: readonly SortKey[],
  firstArgument: number,
  scope: Scope,
  resolve: Resolver,
): ResolvedFrame {
  checkBounds(frame, keys);
  const { context } = scope;
  if (frame.fromDsl) checkNoDateOffset(frame, keys, context);
  const values: Resolved[] = [];
  const offsets: Resolved[] = [];
  const texts: string[] = [];
  const resolveBound = (bound: FrameBound): ResolvedBound => {
    if (!("offset" in bound)) {
      texts.push(BOUND_WORDS[bound.kind]);
      if (bound.kind !== "currentRow") return { kind: "unbounded" };
      return frame.unit === "rows" ? { kind: "rows", offset: 0 } : { kind: "peers" };
    }
    const given = resolve(bound.offset, scope);
    if (!isFoldable(given))
      throw new SparkError(
        "INVALID_SQL_SYNTAX.INVALID_WINDOW_FRAME",
        "A window frame's bound must be a constant.",
      );
    const rangeKey = frame.unit === "range" ? keys[0] : undefined;
    texts.push(boundText(bound.kind, given, rangeKey, context.settings.zone));
    const signed = bound.kind === "preceding" ? invoke(context, "negative", given) : given;
    offsets.push(signed);
    if (frame.unit === "rows") return { kind: "rows", offset: rowOffset(signed) };
    const argument = firstArgument + values.length;
    values.push(movedKey(onlyKey(keys), signed, context));
    return { kind: "value", argument };
  };
  const [start, end] = [frame.start, frame.end].map(resolveBound);
  checkOrder(offsets, context);
  return {
    text: `${frame.unit.toUpperCase()} BETWEEN ${texts[0]} AND ${texts[1]}`,
    start,
    end,
    values,
  };
}
