import type {
  After,
  Carries,
  Dropping,
  Fills,
  HasRows,
  ReplacementOrSubset,
  Replacements,
  rowType,
  scopeType,
  Seen,
  Sees,
  SubsetOf,
  SubsetOrThreshold,
} from "../../types/index.js";
import { columnOrLiteral, listed } from "../column/operands.js";
import { describeJsValue } from "../common/errors/phrases.js";
import { invalidArgument } from "../common/errors/spark-error.js";
import { isMap, isPlainObject } from "../data/from-js/js-kind.js";
import type { Literal } from "../plan/expression.js";
import type { DataFrame } from "./data-frame.js";
import { derive, nameList } from "./frame-state.js";

export type DropNulls = <
  Self extends HasRows,
  S,
  const First = undefined,
  const Second = undefined,
  const Third = undefined,
>(
  this: Self & Sees<S>,
  how?: Dropping<First, S>,
  subsetOrThreshold?: SubsetOrThreshold<Second, S>,
  subset?: SubsetOf<Third, S>,
) => DataFrame<After<"dropNulls", Self, S, [First, Second, Third]>>;

export type FillNulls = <Self extends HasRows, S, const Value, const Names = undefined>(
  this: Self & Sees<S>,
  value: Fills<Value, S>,
  subset?: SubsetOf<Names, S>,
) => DataFrame<After<"fill", Self, S, [Value, Names]>>;

export type ReplaceValues = <
  Self extends HasRows,
  S,
  From extends Replacements,
  const Second = undefined,
  const Names = undefined,
>(
  this: Self & Sees<S>,
  from: From,
  to?: ReplacementOrSubset<From, Second, S>,
  subset?: SubsetOf<Names, S>,
) => DataFrame<After<"replace", Self, S, [From, Second, Names]>>;

/** The methods of `df.na`, which drop, fill and replace missing values. */
export interface MissingValues<Row> {
  readonly [rowType]: Carries<Row>;
  readonly [scopeType]: Seen<Row>;
  /**
   * Drops the rows that have a null or NaN. Pass a list of columns to check only those. Before the
   * list, you can pass "any", "all", or the number of values that a row needs to be kept. It also
   * takes `{ how, thresh, subset }`.
   *
   * @example
   * const df = createDataFrame([{ qty: 2 }, { qty: null }]);
   * df.na.drop(["qty"]); // [{ qty: 2 }]
   */
  readonly drop: DropNulls;
  /**
   * Replaces null and NaN with a value. A single value fills the columns whose type it matches. An
   * object gives a value for each column that it names.
   *
   * @example
   * const df = createDataFrame([{ qty: 2 }, { qty: null }]);
   * df.na.fill({ qty: 0 }); // [{ qty: 2 }, { qty: 0 }]
   */
  readonly fill: FillNulls;
  /**
   * Replaces a value with another, in the columns whose type it matches. To replace several, pass
   * two lists, or a Map or an object from old values to new ones. An optional last argument names
   * the columns.
   *
   * @example
   * const df = createDataFrame([{ word: "tea" }, { word: "jam" }]);
   * df.na.replace({ jam: "honey" }); // [{ word: "tea" }, { word: "honey" }]
   */
  readonly replace: ReplaceValues;
}

function dropOptions([first, second, third]: readonly unknown[]): Record<string, unknown> {
  if (isPlainObject(first)) return first;
  if (Array.isArray(first)) return { subset: first };
  if (typeof first === "number") return { thresh: first, subset: second };
  const hasThreshold = typeof second === "number" || third !== undefined;
  if (hasThreshold) return { how: first, thresh: second, subset: third };
  return { how: first, subset: second };
}

export function dropNulls(frame: object, args: readonly unknown[]): never {
  const { how = "any", thresh = null, subset, ...others } = dropOptions(args);
  if (
    (how !== "any" && how !== "all") ||
    (thresh !== null && !Number.isInteger(thresh)) ||
    Object.keys(others).length > 0
  ) {
    throw invalidArgument(
      'na.drop takes how ("any" or "all"), a whole number as thresh, and a subset of columns.',
    );
  }
  return derive(frame, {
    kind: "dropNulls",
    names: nameList(subset),
    least: (thresh as number | null) ?? (how === "any" ? "all" : 1),
  });
}

function plainLiteral(value: unknown, method: string): Literal {
  if (["string", "number", "bigint", "boolean"].includes(typeof value))
    return columnOrLiteral(value) as Literal;
  throw invalidArgument(
    `${method} takes strings, numbers and booleans, not ${describeJsValue(value)}.`,
  );
}

export function fillNulls(frame: object, [given, subset]: readonly unknown[]): never {
  if (isPlainObject(given)) {
    const fills = Object.entries(given).map(([name, value]) => ({
      name,
      value: plainLiteral(value, "na.fill"),
    }));
    return derive(frame, { kind: "fillNulls", fills, matchingOnly: false });
  }
  const value = plainLiteral(given, "na.fill");
  const fills = nameList(subset)?.map((name) => ({ name, value })) ?? [{ value }];
  return derive(frame, { kind: "fillNulls", fills, matchingOnly: true });
}

function replacementPairs(from: unknown, to: unknown): (readonly [unknown, unknown])[] {
  if (isMap(from)) return [...from];
  if (isPlainObject(from)) return Object.entries(from);
  const olds = listed([from]);
  if (Array.isArray(to) && to.length !== olds.length)
    throw invalidArgument("na.replace needs as many new values as old ones.");
  return olds.map((old, i) => [old, Array.isArray(to) ? to[i] : to]);
}

export function replaceValues(frame: object, [from, to, subset]: readonly unknown[]): never {
  const pairs = replacementPairs(from, to);
  const kinds = pairs
    .flat()
    .filter((value) => value !== null)
    .map((value) => (typeof value === "bigint" ? "number" : typeof value));
  if (new Set(kinds).size > 1)
    throw invalidArgument(
      "na.replace needs old and new values of the same type: all strings, all numbers or all booleans.",
    );
  const replacements = pairs.map(([old, replacement]) => {
    const value =
      replacement === null ?
        (columnOrLiteral(null) as Literal)
      : plainLiteral(replacement, "na.replace");
    return [plainLiteral(old, "na.replace"), value] as const;
  });
  const isPaired = isMap(from) || isPlainObject(from);
  return derive(frame, {
    kind: "replace",
    replacements,
    names: nameList(isPaired ? (subset ?? to) : subset),
  });
}
