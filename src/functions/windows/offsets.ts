import { implicitCast } from "../../casts/cast.js";
import type { ArrayOf, DataType } from "../../data/schema/data-type.js";
import {
  asNullable,
  childTypes,
  isNested,
  sameStructure,
} from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import { INT, VOID } from "../../data/schema/types.js";
import { callText } from "../../plan/resolved-text.js";
import type { Resolved } from "../../plan/resolved.js";
import type { Partition, RankingRole } from "../../plan/roles.js";
import { ignoresNulls, optionValue, positiveCount } from "../aggregates/options.js";
import { wrongType } from "../kit/call-errors.js";
import { windowing, type Custom } from "../kit/declare.js";
import {
  anything,
  boolean,
  castsImplicitly,
  constant,
  defaulting,
  int,
  optional,
  text,
  uncast,
} from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { withRole } from "../kit/roles.js";

/** The rows that an offset counts: all of them, or those whose value is not null. */
interface Counting {
  /** How many of them come before a row. */
  before(row: number): number;
  /** The row of the one with this many before it, if there is such. */
  rowOf(count: number): number | undefined;
}

function counting(partition: Partition, skipsNulls: boolean): Counting {
  const { length } = partition;
  if (!skipsNulls) {
    return { before: (row) => row, rowOf: (row) => (row >= 0 && row < length ? row : undefined) };
  }
  const rows: number[] = [];
  const counts = new Int32Array(length + 1);
  for (let row = 0; row < length; row++) {
    if (partition.argument(0, row) !== null) rows.push(row);
    counts[row + 1] = rows.length;
  }
  return { before: (row) => counts[row], rowOf: (count) => rows[count] };
}

function shifted(offset: number, skipsNulls: boolean): RankingRole["over"] {
  return (partition) => {
    if (offset === 0) return (row) => partition.argument(0, row);
    const { before, rowOf } = counting(partition, skipsNulls);
    return (row) => {
      const source = rowOf(offset < 0 ? before(row) + offset : before(row + 1) + offset - 1);
      return source === undefined ? partition.argument(1, row) : partition.argument(0, source);
    };
  };
}

/** For each part of a nested type, whether it may be null. */
function allowsNull(type: DataType): boolean[] {
  if (type.kind === "struct") return type.fields.map(({ nullable }) => nullable);
  return type.kind === "map" ? [false, type.valueContainsNull] : [(type as ArrayOf).containsNull];
}

function canStandFor(given: DataType, wanted: DataType): boolean {
  if (sameStructure(given, wanted)) return true;
  if (!isNested(given)) return castsImplicitly(given, wanted);
  const [parts, wantedParts] = [childTypes(given), childTypes(wanted)];
  if (given.kind !== wanted.kind || parts.length !== wantedParts.length) return false;
  const [nulls, wantedNulls] = [allowsNull(given), allowsNull(wanted)];
  return parts.every(
    (part, i) => canStandFor(part, wantedParts[i]) && (wantedNulls[i] || !nulls[i]),
  );
}

/** The default takes the type of the values, even where that loses digits, but may bring nulls into it. */
function fallbackOf(site: CallSite): Resolved {
  const [{ type }, , fallback] = site.args;
  if (!canStandFor(fallback.type, type)) {
    throw wrongType(site, 2, `a default of type ${sqlText(type)}`);
  }
  return implicitCast(
    fallback,
    fallback.type.kind === "void" ? type : asNullable(type),
    site.settings,
  );
}

const SHIFT = [
  anything,
  defaulting(constant(uncast(int)), INT, 1),
  defaulting(text(anything), VOID, null),
  optional(uncast(boolean)),
] as const;

function shifting(direction: 1 | -1): Custom<typeof SHIFT, "shifted"> {
  function resolve(site: CallSite): Resolved {
    const [value, distance] = site.args;
    const offset = direction * (optionValue(site, distance, "an offset") as number) + 0;
    const skipsNulls = ignoresNulls(site, 3);
    const fallback = fallbackOf(site);
    const frameText = `ROWS BETWEEN ${offset} FOLLOWING AND ${offset} FOLLOWING`;
    return withRole(
      site,
      { kind: "ranking", frameText, over: shifted(offset, skipsNulls) },
      {
        args: [value, fallback],
        shownArgs: site.args.slice(0, 3),
        type: fallback.type,
        detail: `${offset} ${skipsNulls}`,
      },
    );
  }
  return { clauses: ["ignoreNulls"], takes: SHIFT, result: "shifted", resolve };
}

/**
 * The value `offset` rows earlier in the window partition, or a default where there is no such row.
 *
 * @example
 * const df = createDataFrame([{ day: 1, sold: 5 }, { day: 2, sold: 3 }]);
 * df.select(lag("sold").over(Window.orderBy("day")).as("before"));
 * // [{ before: null }, { before: 5 }]
 */
export const lag = windowing("lag", shifting(-1));

/**
 * The value `offset` rows later in the window partition, or a default where there is no such row.
 *
 * @example
 * const df = createDataFrame([{ day: 1, sold: 5 }, { day: 2, sold: 3 }]);
 * df.select(lead("sold").over(Window.orderBy("day")).as("after"));
 * // [{ after: 3 }, { after: null }]
 */
export const lead = windowing("lead", shifting(1));

/**
 * The value in the nth row of the window frame, counting from 1. Pass `true` as the third argument
 * to skip nulls.
 *
 * @example
 * const df = createDataFrame([{ name: "Ada", time: 52 }, { name: "Bo", time: 55 }]);
 * df.select(nth_value("name", 2).over(Window.orderBy("time")).as("second"));
 * // [{ second: null }, { second: "Bo" }]
 */
export const nth_value = windowing("nth_value", {
  clauses: ["ignoreNulls"],
  takes: [anything, constant(int), optional(uncast(boolean))],
  result: "picked",
  resolve(site) {
    const [value, position] = site.args;
    const nth = positiveCount(site, position, "a position");
    const skipsNulls = ignoresNulls(site, 2);
    const over: RankingRole["over"] = (partition) => {
      const { before, rowOf } = counting(partition, skipsNulls);
      return (row) => {
        const source = rowOf(before(partition.frameStart(row)) + nth - 1) ?? Infinity;
        return source < partition.frameEnd(row) ? partition.argument(0, source) : null;
      };
    };
    return withRole(
      site,
      { kind: "ranking", over },
      {
        args: [value],
        shownArgs: [value, position],
        type: value.type,
        nullable: true,
        detail: `${nth} ${skipsNulls}`,
        text: (args) => callText(site.name)(args) + (skipsNulls ? " ignore nulls" : ""),
      },
    );
  },
});
