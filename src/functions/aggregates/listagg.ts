import { evaluate } from "../../codegen/emitter.js";
import { isFloating, isNested } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import { VOID } from "../../data/schema/types.js";
import type { Datum, ListDatum } from "../../data/values/datum.js";
import { directed } from "../../data/values/ordering.js";
import { joinBytes } from "../../data/values/text.js";
import { Identities } from "../../plan/identity.js";
import { callText, directionText } from "../../plan/resolved-text.js";
import type { Resolved, SortKey } from "../../plan/resolved.js";
import type { AggregateFunction } from "../../plan/roles.js";
import { checkOrderable, differentTypes } from "../kit/call-errors.js";
import { alias, aggregating } from "../kit/declare.js";
import { bareNull, binary, constant, defaulting, either, string, text } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { aggregated } from "../kit/roles.js";
import { distinctly } from "./distinct.js";
import { withinGroupError } from "./options.js";

const TAKES = [
  either(string, binary),
  defaulting(text(constant(either(string, binary, bareNull))), VOID, null),
] as const;

/** With DISTINCT each value must have one place in the order, so it must be its own sort key. */
function checkDistinctOrder(site: CallSite, value: Resolved, keys: readonly SortKey[]): void {
  const identities = new Identities();
  const isKey = (node: Resolved): boolean =>
    keys.length === 1 && identities.of(node) === identities.of(keys[0].value);
  if (isKey(value)) return;
  if (value.kind !== "call" || value.name !== "cast" || !isKey(value.args[0])) {
    const reason = `${site.name} with DISTINCT can only be ordered by the values that it joins.`;
    throw withinGroupError("MISMATCH_WITH_DISTINCT_INPUT", reason);
  }
  const { type } = keys[0].value;
  if (!isFloating(type) && type.kind !== "timestamp" && !isNested(type)) return;
  throw withinGroupError(
    "MISMATCH_WITH_DISTINCT_INPUT_UNSAFE_CAST",
    `${site.name} with DISTINCT cannot be ordered by a ${sqlText(type)}. ` +
      "Cast the value to a string in ORDER BY.",
  );
}

/** Each row holds a value and then its sort keys. */
function joining(
  keys: readonly SortKey[],
  join: (values: ListDatum) => Datum,
): AggregateFunction<ListDatum[]> {
  const comparators = keys.map((key) => directed(key.value.type, key));
  const compareRows = (a: ListDatum, b: ListDatum): number =>
    comparators.reduce((order, compare, i) => order || compare(a[i + 1], b[i + 1]), 0);
  return {
    start: () => [],
    add(rows, ...row: Datum[]) {
      if (row[0] !== null) rows.push(row);
      return rows;
    },
    result: (rows) =>
      rows.length === 0 ? null : join(rows.sort(compareRows).map(([value]) => value)),
  };
}

function joiner(value: Resolved, delimiter: Datum): (values: ListDatum) => Datum {
  if (value.type.kind === "string") return (texts) => texts.join((delimiter ?? "") as string);
  const between = delimiter ?? new Uint8Array();
  return (parts) => joinBytes(parts.flatMap((part) => [between, part]).slice(1) as Uint8Array[]);
}

function resolve(site: CallSite): Resolved {
  const [value, delimiter] = site.args;
  const keys = site.withinGroup ?? [];
  if (delimiter.type.kind !== "void" && delimiter.type.kind !== value.type.kind) {
    throw differentTypes(site, "DATA_DIFF_TYPES");
  }
  const keyValues = keys.map((key) => key.value);
  for (const { type } of keyValues) checkOrderable(site, type);
  if (site.distinct && keys.length > 0) checkDistinctOrder(site, value, keys);
  function nameOf([joined, between, ...orders]: readonly string[]): string {
    const order = keys.map((key, i) => `${orders[i]} ${directionText(key)}`).join(", ");
    if (keys.length === 0) return callText(site.name)([joined, between]);
    return `listagg(${joined}, ${between}) WITHIN GROUP (ORDER BY ${order})`;
  }
  return aggregated(site, {
    args: [value, ...keyValues],
    shownArgs: [...site.args, ...keyValues],
    type: value.type,
    text: nameOf,
    seesNulls: true,
    wholePartitionOnly: keys.length > 0,
    aggregateFunction: joining(keys, joiner(value, evaluate(delimiter))),
  });
}

/**
 * Joins a group's strings or binary values into one, with an optional delimiter between them. Nulls
 * are left out.
 *
 * @example
 * const df = createDataFrame([{ item: "tea" }, { item: "jam" }, { item: "tea" }]);
 * df.agg(listagg("item", ", ").as("basket")); // [{ basket: "tea, jam, tea" }]
 */
export const listagg = aggregating("listagg", {
  since: "4.0",
  clauses: ["withinGroup"],
  takes: TAKES,
  result: "joined",
  resolve,
});

/**
 * Joins a group's strings or binary values into one, with an optional delimiter between them. Nulls
 * are left out.
 *
 * @example
 * const df = createDataFrame([{ item: "tea" }, { item: "jam" }, { item: "tea" }]);
 * df.agg(string_agg("item", ", ").as("basket")); // [{ basket: "tea, jam, tea" }]
 */
export const string_agg = alias("string_agg", listagg);

/**
 * Joins a group's distinct values into one, with an optional delimiter between them. Nulls are left
 * out.
 *
 * @example
 * const df = createDataFrame([{ item: "tea" }, { item: "jam" }, { item: "tea" }]);
 * df.agg(listagg_distinct("item", ", ").as("kinds")); // [{ kinds: "tea, jam" }]
 */
export const listagg_distinct = distinctly(listagg);

/**
 * Joins a group's distinct values into one, with an optional delimiter between them. Nulls are left
 * out.
 *
 * @example
 * const df = createDataFrame([{ item: "tea" }, { item: "jam" }, { item: "tea" }]);
 * df.agg(string_agg_distinct("item", ", ").as("kinds")); // [{ kinds: "tea, jam" }]
 */
export const string_agg_distinct = distinctly(string_agg);
