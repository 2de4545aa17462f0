import type {
  CheckedFills,
  CheckedSubset,
  DropOptions,
  Filled,
  FilledByName,
  FillValue,
  NullsDropped,
  Replaced,
  rowType,
  Subset,
} from "../../types/index.js";
import { columnOrLiteral, listed } from "../column/operands.js";
import { describeJsValue } from "../common/errors/phrases.js";
import { invalidArgument } from "../common/errors/spark-error.js";
import { isMap, isPlainObject } from "../data/from-js/js-kind.js";
import type { Literal } from "../plan/expression.js";
import type { DataFrame } from "./data-frame.js";
import { derive, nameList, type HasRows } from "./frame-state.js";

type How = "any" | "all";
type Replacement = FillValue | null;

export interface DropNulls {
  /** Drops the rows that have a null or NaN in any of these columns, or of all. */
  <R, const Names extends readonly string[] | undefined = undefined>(
    this: HasRows<R>,
    subset?: CheckedSubset<Names, R>,
  ): DataFrame<NullsDropped<R, "any", null, Names>>;
  /** Drops the rows where any or all of the columns are missing. A number is how many values a row needs. */
  <R, H extends How | number, const Names extends Subset | undefined = undefined>(
    this: HasRows<R>,
    how: H,
    subset?: CheckedSubset<Names, R>,
  ): DataFrame<NullsDropped<R, H, null, Names>>;
  /** PySpark's order of arguments. */
  <R, H extends How, T extends number | null, const Names extends Subset | undefined = undefined>(
    this: HasRows<R>,
    how: H,
    thresh: T,
    subset?: CheckedSubset<Names, R>,
  ): DataFrame<NullsDropped<R, H, T, Names>>;
  /** PySpark's arguments by name. */
  <
    R,
    H extends How = "any",
    T extends number | null = null,
    const Names extends Subset | undefined = undefined,
  >(
    this: HasRows<R>,
    options: DropOptions<H, T, Names> & { readonly subset?: NoInfer<CheckedSubset<Names, R>> },
  ): DataFrame<NullsDropped<R, H, T, Names>>;
}

/** Puts a value in place of null and NaN in the columns of its kind, or one in each column that an object names. */
export type FillNulls = <
  R,
  const V extends FillValue | Readonly<Record<string, FillValue>>,
  const Names extends Subset | undefined = undefined,
>(
  this: HasRows<R>,
  value: V extends FillValue ? V : CheckedFills<V, R>,
  subset?: CheckedSubset<Names, R>,
) => DataFrame<V extends FillValue ? Filled<R, V, Names> : FilledByName<R, V>>;

export interface ReplaceValues {
  /** Replaces a value, or each of a list, in the columns of its kind. */
  <
    R,
    From extends FillValue | readonly FillValue[],
    To extends Replacement | readonly Replacement[],
    const Names extends Subset | undefined = undefined,
  >(
    this: HasRows<R>,
    from: From,
    to: To,
    subset?: CheckedSubset<Names, R>,
  ): DataFrame<Replaced<R, From, To, Names>>;
  /** Replaces each key of a Map, or of an object, by its value. */
  <
    R,
    To extends Replacement,
    From extends FillValue = string,
    const Names extends Subset | undefined = undefined,
  >(
    this: HasRows<R>,
    replacements: ReadonlyMap<From, To> | Readonly<Record<string, To>>,
    subset?: CheckedSubset<Names, R>,
  ): DataFrame<Replaced<R, From, To, Names>>;
}

/** `df.na` */
export interface MissingValues<Row> {
  readonly [rowType]: Row;
  /** Drops rows that have null or NaN. */
  readonly drop: DropNulls;
  /** Puts a value in place of null and NaN. */
  readonly fill: FillNulls;
  /** Puts values in place of others. */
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
    throw invalidArgument("na.replace needs old and new values that are all of one kind.");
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
