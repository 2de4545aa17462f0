// `freqItems`, by the one-pass count of Misra and Gries.

import type { DataType } from "../../data/schema/data-type.js";
import { arrayOf } from "../../data/schema/types.js";
import type { Datum } from "../../data/values/datum.js";
import { hashKeyOf, type HashKey } from "../../data/values/hash-key.js";
import type { Counted } from "../../functions/aggregates/tally.js";
import { aggregated } from "../../functions/kit/roles.js";
import { parsePath } from "../../plan/path.js";
import type { FreqItems } from "../../plan/plan.js";
import type { ResolvedPlan } from "../../plan/resolved-plan.js";
import type { AggregateFunction } from "../../plan/roles.js";
import { noSql } from "../../plan/written.js";
import type { Context } from "../context.js";
import { resolveReference, scopeOf } from "../scope.js";
import { defined } from "./columns.js";
import { planSelection } from "./selection.js";

/** A value that finds all places taken lowers every count by one, which frees the places of the rare. */
function candidates(type: DataType, places: number): AggregateFunction<Map<HashKey, Counted>> {
  const keyOf = hashKeyOf(type);
  return {
    start: () => new Map(),
    add(counts, value: Datum) {
      const key = keyOf(value);
      const known = counts.get(key);
      if (known) known.count++;
      else if (counts.size < places) counts.set(key, { value, count: 1 });
      else for (const [other, entry] of counts) if (--entry.count === 0) counts.delete(other);
      return counts;
    },
    result: (counts) => Array.from(counts.values(), ({ value }) => value),
  };
}

export function resolveFreqItems(
  { names, support }: FreqItems,
  input: ResolvedPlan,
  context: Context,
): ResolvedPlan {
  const scope = scopeOf(context, input);
  const places = Math.trunc(1 / support);
  const columns = names.map((name) => {
    const column = resolveReference(scope, { kind: "reference", path: parsePath(name) });
    const frequent = aggregated(
      { name: "freqItems", args: [column] },
      {
        detail: String(places),
        type: arrayOf(column.type, column.nullable),
        nullable: false,
        seesNulls: true,
        written: noSql("freqItems", "Use groupBy and count."),
        aggregateFunction: candidates(column.type, places),
      },
    );
    return defined(`${name}_freqItems`, frequent);
  });
  return planSelection({ input, columns, generators: [] }, context);
}
