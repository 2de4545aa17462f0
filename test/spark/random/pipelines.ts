// Random chains of steps whose rows Spark promises, whatever order it works in.

import * as flintframe from "flintframe";
import { unchecked } from "../../sql/printer/answers.js";
import type { Chance } from "./chance.js";
import { Expressions, leavesOf } from "./expressions.js";
import { KINDS, randomFrame } from "./rows.js";

const F = unchecked(flintframe);
const { col, Window } = F;

/** Rows cannot be compared by a map. */
const COMPARABLE = Object.keys(KINDS).filter((kind) => kind !== "m");
const SUMMABLE = ["i", "l", "n", "y"];

class Pipeline {
  #names = 0;

  constructor(
    private readonly spark,
    private readonly chance: Chance,
  ) {}

  frame(steps: number) {
    const kinds = [...new Set(["i", "s", ...this.chance.some(COMPARABLE, 4)])];
    let frame = randomFrame(this.spark, this.chance, kinds, false);
    for (let step = 0; step < steps; step++) frame = this.chance.pick(this.#steps)(frame);
    return frame;
  }

  #name = (): string => `c${++this.#names}`;

  #value(frame, kind = this.chance.pick(COMPARABLE)) {
    return new Expressions(this.chance, leavesOf(frame), false).of(kind, this.chance.below(3));
  }

  #columns(frame, most: number): string[] {
    return this.chance.some(frame.columns, most);
  }

  #orders(names: readonly string[]) {
    const directions = ["asc", "desc", "asc_nulls_last", "desc_nulls_first"];
    return names.map((name) => col(name)[this.chance.pick(directions)]());
  }

  #aggregate(frame) {
    const { chance } = this;
    if (chance.oneIn(2))
      return F[chance.pick(["min", "max", "count"])](col(chance.pick(frame.columns)));
    if (chance.oneIn(4)) return F[chance.pick(["bool_and", "count_if"])](this.#value(frame, "b"));
    return F[chance.pick(["sum", "avg", "try_sum"])](this.#value(frame, chance.pick(SUMMABLE)));
  }

  #group = (frame) => {
    const { chance } = this;
    const any = col(chance.pick(frame.columns));
    const extra = chance.pick([
      F.count_distinct(any),
      F.sort_array(F.collect_set(any)),
      F.count("*"),
      F.median(this.#value(frame, "i")),
      F.sort_array(F.collect_list(any), false),
      F.sum_distinct(this.#value(frame, "n")),
      F.bit_xor(this.#value(frame, "l")),
      F.percentile(this.#value(frame, "i"), [0.25, 1]),
      F.mode(any, true),
      F.max_by(any, any),
      F.approx_count_distinct(this.#value(frame, "s")),
      F.round(F.var_pop(this.#value(frame, "y")), 3),
      F.avg(this.#value(frame, "span")),
    ]);
    const aggregates = [this.#aggregate(frame), extra].map((one) => one.as(this.#name()));
    if (chance.oneIn(6)) return frame.agg(...aggregates);
    const computed = chance.oneIn(3) ? [this.#value(frame).as(this.#name())] : [];
    const method = chance.pick(["groupBy", "groupBy", "rollup", "cube"]);
    return frame[method](...this.#columns(frame, 2), ...computed).agg(...aggregates);
  };

  #window = (frame) => {
    const { chance } = this;
    const parts = Window.partitionBy(chance.oneIn(3) ? [] : this.#columns(frame, 1));
    const withTies = parts.orderBy(this.#orders(this.#columns(frame, 2)));
    // Rows that tie on every column are alike, so their order does not show.
    const total = parts.orderBy(this.#orders(frame.columns));
    const [start, any] = [chance.below(4) - 2, chance.pick(frame.columns)];
    const sliding = total.rowsBetween(start, start + chance.below(3));
    const value = chance.pick([
      () => F[chance.pick(["rank", "dense_rank", "percent_rank", "cume_dist"])]().over(withTies),
      () => this.#aggregate(frame).over(chance.pick([parts, withTies, sliding])),
      () => F.count(any).over(parts.orderBy(this.#value(frame, "i")).rangeBetween(start, 1)),
      () => chance.pick([F.row_number(), F.ntile(3), F.lag(any, 2), F.lead(any)]).over(total),
      () =>
        chance
          .pick([F.first(any, true), F.last(any), F.nth_value(any, 2), F.collect_list(any)])
          .over(sliding),
    ])();
    return frame.withColumn(this.#name(), value);
  };

  #join = (frame) => {
    const { chance } = this;
    const key = chance.pick<string>(frame.columns);
    const type = chance.pick(["inner", "left", "right", "full", "semi", "anti"]);
    const fewer = frame.filter(this.#value(frame, "b")).distinct();
    if (chance.oneIn(2))
      return frame.join(fewer.select(key, this.#value(frame).as(this.#name())), key, type);
    const [otherKey, other] = [this.#name(), this.#name()];
    const right = fewer.select(col(key).as(otherKey), this.#value(frame).as(other));
    const keys = col(key)[chance.pick(["eq", "eq", "eqNullSafe", "lt"])](right.col(otherKey));
    const more = this.#value(frame.crossJoin(right), "b");
    return frame.join(right, chance.oneIn(3) ? keys.and(more) : keys, type);
  };

  #combine = (frame) => {
    const { chance } = this;
    const other = frame.filter(this.#value(frame, "b"));
    if (chance.oneIn(4)) return frame.unionByName(other.select(this.#columns(frame, 3)), true);
    return frame[chance.pick(["union", "intersect", "intersectAll", "except", "exceptAll"])](other);
  };

  readonly #steps = [
    (frame) => frame.withColumn(this.#name(), this.#value(frame)),
    (frame) => frame.withColumn(this.chance.pick(frame.columns), this.#value(frame)),
    (frame) => frame.select(...this.#columns(frame, 4), this.#value(frame).as(this.#name())),
    (frame) => frame.select(this.#columns(frame, 3)).filter(this.#value(frame, "b")),
    (frame) => frame.filter(this.#value(frame, "b").or(this.#value(frame, "b"))),
    (frame) => frame.withColumnRenamed(this.chance.pick(frame.columns), this.#name()),
    (frame) => frame.select(this.#columns(frame, 3)).distinct(),
    (frame) => frame.orderBy(this.#orders(frame.columns)).offset(this.chance.below(2)).limit(5),
    (frame) => {
      const generator = F[this.chance.pick(["explode", "explode_outer"])];
      return frame.withColumn(
        this.#name(),
        generator(this.#value(frame, this.chance.pick(["is", "ss"]))),
      );
    },
    (frame) => frame.na.fill(this.chance.pick([7, "?", true])),
    (frame) => frame.na.drop("any", this.#columns(frame, 2)),
    (frame) => {
      const [key] = this.#columns(frame, 1);
      const pivoted = frame
        .withColumn("side", this.#value(frame, "b"))
        .groupBy(key)
        .pivot("side", [true, false]);
      return pivoted.agg(this.#aggregate(frame)).toDF(key, this.#name(), this.#name());
    },
    (frame) =>
      frame.na.replace(
        ...this.chance.pick([
          [1, 9],
          ["a", null],
          [
            [0.5, 2],
            [3, 2.5],
          ],
        ]),
      ),
    (frame) => frame.na.drop({ thresh: this.chance.below(frame.columns.length + 1) }),
    (frame) => frame.select(F.struct("*").as("all")).select("all.*"),
    (frame) =>
      frame
        .withColumn("extra", this.#value(frame))
        .drop(col(this.chance.pick(frame.columns)))
        .withColumnRenamed("extra", this.#name()),
    (frame) =>
      frame.select(
        "*",
        F.posexplode_outer(this.#value(frame, "ds")).as(this.#name(), this.#name()),
      ),
    (frame) => frame.select("*", F.inline(this.#value(frame, "rs")).as(this.#name(), this.#name())),
    (frame) => frame.repartition(2).sortWithinPartitions(this.#columns(frame, 1)),
    (frame) => {
      const key = this.chance.pick<string>(frame.columns);
      const isThere = col(key).isin(frame.filter(this.#value(frame, "b")).select(key));
      return frame.filter(this.chance.oneIn(2) ? isThere : isThere.not());
    },
    (frame) => {
      const [a, b] = [this.#name(), this.#name()];
      const both = frame.withColumns({
        [a]: this.#value(frame, "i"),
        [b]: this.#value(frame, "n"),
      });
      return both.unpivot(this.#columns(frame, 2), [a, b], this.#name(), this.#name());
    },
    ...[this.#group, this.#window, this.#join, this.#combine].flatMap((step) => [step, step, step]),
  ];
}

export function randomPipeline(spark, chance: Chance) {
  return new Pipeline(spark, chance).frame(2 + chance.below(4));
}
