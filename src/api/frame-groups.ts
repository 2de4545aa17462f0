import type {
  CheckedAll,
  CheckedIds,
  CheckedKeys,
  CheckedUnpivot,
  ColumnOrName,
  Entries,
  KeyColumn,
  KeyEntries,
  NullableEntries,
  RowOf,
  SelectedAll,
  SelectedRow,
  SummaryRow,
  Typed,
  Unpivoted,
} from "../../types/index.js";
import { checkedString, listed, selectable } from "../column/operands.js";
import { counted } from "../common/errors/phrases.js";
import { SparkError, unsupported } from "../common/errors/spark-error.js";
import { orOrdinal, type Expression } from "../plan/expression.js";
import { cubeSets, rollupSets } from "../plan/grouping-sets.js";
import type { DataFrame } from "./data-frame.js";
import { FramePairs } from "./frame-pairs.js";
import { checkedName, derive, outputOf, stateOf, type HasRows } from "./frame-state.js";
import { aggregateList, GroupedData } from "./grouped-data.js";

type Keys = readonly (KeyColumn | readonly KeyColumn[])[];
type Columns = ColumnOrName | readonly ColumnOrName[];

/** In a row that is a total, the keys are null, and so is what an aggregate's expression reads of them. */
type WithTotals<Row, K> = GroupedData<
  RowOf<NullableEntries<Entries<Row>>>,
  NullableEntries<KeyEntries<K, Row>>
>;

function groupKey(frame: object, key: unknown): Expression {
  if (typeof key !== "number") return selectable(key);
  const output = outputOf(frame);
  const { plan } = stateOf(frame);
  if (output[key - 1]) return { kind: "reference", path: [output[key - 1].name], frame: plan };
  const reason = `Position ${key} is outside the frame's ${counted(output.length, "column")}, which count from 1.`;
  throw new SparkError("GROUP_BY_POS_OUT_OF_RANGE", reason);
}

/** Spark takes `lit(2)` for a position among the result's columns. That of a key changes no group. */
function checkBareIntegers(keys: readonly Expression[], hasTotals: boolean): void {
  for (const key of keys.map(orOrdinal)) {
    if (key.kind !== "ordinal") continue;
    const wayOut = `To group by the constant, name it: lit(${key.position}).as("key").`;
    if (key.position < 1 || key.position > keys.length) {
      const reason = `Spark takes lit(${key.position}) for a position, and no key is there. ${wayOut}`;
      throw new SparkError("GROUP_BY_POS_OUT_OF_RANGE", reason);
    }
    if (hasTotals) throw unsupported("A bare integer as a key of rollup or cube", wayOut);
  }
}

function grouped(
  frame: object,
  given: readonly unknown[],
  setsOf?: (positions: number[]) => number[][],
): never {
  const keys = listed(given).map((key) => groupKey(frame, key));
  checkBareIntegers(keys, setsOf !== undefined);
  // Resolving the keys now makes this call the one that fails on a wrong name.
  derive(frame, { kind: "aggregate", keys, aggregates: [] });
  return new GroupedData({ frame, keys, sets: setsOf?.([...keys.keys()]) }) as never;
}

const DESCRIBED = ["count", "mean", "stddev", "min", "max"];
const SUMMARIZED = ["count", "mean", "stddev", "min", "25%", "50%", "75%", "max"];

/** The methods of a DataFrame that aggregate and reshape it. */
export abstract class FrameGroups<Row> extends FramePairs<Row> {
  /** Puts rows with equal keys in groups, for `agg`, `count` or `pivot`. */
  groupBy<R, const K extends Keys>(
    this: HasRows<R>,
    ...keys: CheckedKeys<K, R>
  ): GroupedData<R, KeyEntries<K, R>> {
    return grouped(this, keys);
  }

  /** As `groupBy`, with a total for each prefix of the keys. */
  rollup<R, const K extends Keys>(this: HasRows<R>, ...keys: CheckedKeys<K, R>): WithTotals<R, K> {
    return grouped(this, keys, rollupSets);
  }

  /** As `groupBy`, with a total for each subset of the keys. */
  cube<R, const K extends Keys>(this: HasRows<R>, ...keys: CheckedKeys<K, R>): WithTotals<R, K> {
    return grouped(this, keys, cubeSets);
  }

  /** One row of aggregates over the whole frame. */
  agg<R, const Aggregates extends readonly (Typed | Readonly<Record<string, string>>)[]>(
    this: HasRows<R>,
    ...aggregates: CheckedAll<Aggregates, R>
  ): DataFrame<SelectedRow<Aggregates, R>> {
    return derive(this, { kind: "aggregate", keys: [], aggregates: aggregateList(aggregates) });
  }

  /** Turns columns into rows of a name and a value. With null for `values`, it takes all but the ids. */
  unpivot<
    R,
    const Ids extends Columns,
    const Values extends Columns | null,
    const Label extends string,
    const Value extends string,
  >(
    this: HasRows<R>,
    ids: CheckedIds<Ids, R>,
    values: CheckedUnpivot<R, Ids, Values>,
    variableColumnName: Label,
    valueColumnName: Value,
  ): DataFrame<Unpivoted<R, Ids, Values, Label, Value>> {
    return derive(this, {
      kind: "unpivot",
      ids: listed([ids]).map(selectable),
      groups:
        values === null ? undefined : (
          listed([values]).map((column) => ({ columns: [selectable(column)] }))
        ),
      labelName: checkedName(variableColumnName),
      valueNames: [checkedName(valueColumnName)],
      keepsNulls: true,
    });
  }

  /** The count, mean, deviation, least and greatest value of numeric and string columns, as text. */
  describe<R, const Names extends readonly string[]>(
    this: HasRows<R>,
    ...names: CheckedAll<Names, R>
  ): DataFrame<SummaryRow<Names extends readonly [] ? Entries<R> : SelectedAll<Names, R>>> {
    const chosen =
      names.length > 0 ?
        derive(this, { kind: "select", columns: listed(names).map(selectable) })
      : this;
    return derive(chosen, { kind: "summary", statistics: DESCRIBED });
  }

  /** As `describe` with quartiles, or with the statistics named, such as "count" and "90%". */
  summary<R>(
    this: HasRows<R>,
    ...statistics: readonly string[]
  ): DataFrame<SummaryRow<Entries<R>>> {
    const given = listed(statistics).map((statistic) => checkedString(statistic, "A statistic"));
    return derive(this, { kind: "summary", statistics: given.length > 0 ? given : SUMMARIZED });
  }

  /** The same as `groupBy`. */
  declare readonly groupby: FrameGroups<unknown>["groupBy"];
  /** The same as `unpivot`. */
  declare readonly melt: FrameGroups<unknown>["unpivot"];

  static {
    Object.assign(this.prototype, {
      groupby: this.prototype.groupBy,
      melt: this.prototype.unpivot,
    });
  }
}
