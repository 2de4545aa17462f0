import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import * as F from "flintframe";
import { failure } from "../support.js";

const { col } = F;

function warningsOf(build: (frame, spark: F.Session) => unknown): F.SparkWarning[] {
  const warnings: F.SparkWarning[] = [];
  const spark = F.createSession({ onWarning: (warning) => warnings.push(warning) });
  build(
    spark.createDataFrame([[1, [1], { a: 1 }]], "id INT, xs ARRAY<INT>, m MAP<STRING, INT>"),
    spark,
  );
  return warnings;
}

const dropping = (x) => x.isNotNull() && x.gt(0);

describe("a condition that && drops", () => {
  test("is named in a warning, with the line and the way out", () => {
    const [warning, ...others] = warningsOf((df) =>
      df.select(F.map_filter(col("m"), (k, v) => k.isNotNull() && v.gt(0))),
    );
    expect([warning.condition, others]).toEqual(["FLINTFRAME_CONDITION_DROPPED", []]);
    expect(warning.message).toMatch(
      /map_filter at .*dropped-conditions\.test\.ts:\d+.* x_1 IS NOT NULL.*&&.*\.and\(/,
    );
  });

  test.for([
    (df) => df.select(F.exists("xs", dropping)),
    (df) => df.select(col("xs").filter(dropping)),
    (df) => df.select(F.transform("xs", (x) => F.when(dropping(x), 1))),
    (df) => df.select(F.transform("xs", () => F.forall("xs", dropping))),
    (df) => df.select(F.aggregate("xs", F.lit(true), (all, x) => dropping(x).and(all))),
    (df) => df.filter((c) => dropping(c.id)),
    (df) => df.filter((c) => c.id.between(1, 2) && c.id.isin(1) && c.id.lt(3)),
    (df) => df.select((c) => [c.id, dropping(c.id)]),
    (df) => df.withColumns((c) => ({ ok: dropping(c.id) })),
    (df) => df.groupBy("id").agg((c) => F.count_if(dropping(c.id))),
    (df) => df.join(df, (a, b) => a.id.eq(b.id) && a.id.gt(0)),
    (df) => df.filter(F.exists("xs", dropping)).select("id").limit(1),
  ])("gives one warning in %s", (build) => {
    expect(warningsOf(build)).toHaveLength(1);
  });

  test.for([
    (df) => df.select(F.exists("xs", (x) => x.isNotNull().and(x.between(0, 5).not()))),
    (df) => df.select(F.transform("xs", (x) => F.when(x.gt(0), 1).when(x.lt(0), 2).otherwise(3))),
    (df) => df.select((c) => [c.id.gt(0).as("a").as("b"), F.struct(c.id.lt(0))]),
    (df) => df.withColumns((c) => ({ a: c.id.gt(0), b: c.id.lt(0) })),
    (df) => df.orderBy((c) => c.id.isNull().desc()),
    (df) => df.select((c) => F.sum(c.id).over(F.Window.partitionBy(c.id.gt(0)))),
    (df) =>
      df.filter((c) => {
        const big = c.id.gt(0);
        return F.exists(c.xs, (x) => big.and(x.gt(0)));
      }),
    (df, spark) => df.filter((c) => c.id.isin(spark.range(5).filter(col("id").gt(0)))),
    (df) => df.join(df, (a, b) => [a.id.eq(b.id), a.id.gt(0)]),
  ])("is not seen in %s", (build) => {
    expect(warningsOf(build)).toEqual([]);
  });
});

describe("as text", () => {
  const column = F.upper("name").eq("it's");

  test("a column is its SQL", () => {
    expect([String(column), `${column}`]).toEqual([column.toSQL(), column.toSQL()]);
    expect(inspect([column])).toBe(`[ Column<${column.toSQL()}> ]`);
  });

  test("a column with no SQL says why", () => {
    expect(String(F.udf(() => "")())).toMatch(/^<no SQL: .*udf/);
  });

  // eslint-disable-next-line eqeqeq -- Users may write it.
  test.for([(a) => a > a, (a) => a + 1, (a) => a + "", (a) => a == 1, (a) => -a])(
    "%s still fails",
    (operate) => {
      expect(failure(() => operate(column)).reason).toMatch(/^JS operators do not work/);
    },
  );

  test("a frame is its schema", () => {
    const frame = F.createDataFrame([], "id INT, tags ARRAY<STRING>");
    const text = "DataFrame[id: int, tags: array<string>]";
    expect([String(frame), inspect(frame)]).toEqual([text, text]);
  });
});
