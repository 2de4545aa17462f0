import { describe, expect, expectTypeOf, test } from "vitest";
import * as F from "flintframe";

const { col, createDataFrame, Window } = F;

const df = createDataFrame(
  [
    { id: 1, n: 4, name: "fig", at: new Date("2024-05-01T10:07Z") },
    { id: 2, n: null, name: null, at: new Date("2024-05-01T10:12Z") },
    { id: 3, n: 4, name: "fig", at: new Date("2024-05-01T10:31Z") },
  ],
  "id INT NOT NULL, n INT, name STRING, at TIMESTAMP NOT NULL",
);

const byId = Window.orderBy("id");

describe("window functions in the DSL", () => {
  test("are null only where a value or the default may be", () => {
    const rows = df
      .select(
        F.dense_rank().over(Window.orderBy("n")).as("rank"),
        F.lag("id").over(byId).as("before"),
        F.lead("id", 1, 0).over(byId).as("after"),
        F.lag("name", 2, "id").over(byId).as("name"),
        F.nth_value("n", 2, true).over(byId).as("second"),
      )
      .orderBy("before")
      .collectSync();
    expectTypeOf(rows[0]).toEqualTypeOf<{
      rank: number;
      before: number | null;
      after: number;
      name: string | null;
      second: number | null;
    }>();
    expect(rows).toEqual([
      { rank: 2, before: null, after: 2, name: "id", second: null },
      { rank: 1, before: 1, after: 3, name: "id", second: null },
      { rank: 2, before: 2, after: 0, name: "fig", second: 4 },
    ]);
  });

  test("name a time window, and slide it by its length where only the start is given", () => {
    const rows = df
      .groupBy(F.window("at", "30 minutes", undefined, "10 minutes"))
      .agg(F.count("*").as("rows"))
      .select(col("window.start"), F.window_time("window").as("last"), "rows")
      .orderBy("start")
      .collectSync();
    expectTypeOf(rows[0]).toEqualTypeOf<{ start: Date; last: Date; rows: number }>();
    expect(rows).toEqual([
      { start: new Date("2024-05-01T09:40Z"), last: new Date("2024-05-01T10:09:59.999Z"), rows: 1 },
      { start: new Date("2024-05-01T10:10Z"), last: new Date("2024-05-01T10:39:59.999Z"), rows: 2 },
    ]);
  });

  test("refuse a window of months, and window_time of any other struct", () => {
    expect(() => df.groupBy(F.window("at", "1 month")).count()).toThrow(/months differ in length/);
    const lookalike = F.struct(col("at").as("start"), col("at").as("end"));
    expect(() => df.select(F.window_time(lookalike))).toThrow(/a column that window\(…\) made/);
  });
});
