import { expect, test } from "vitest";
import { col, createSession, explode, explode_outer, raise_error, udf } from "flintframe";

const spark = createSession();
const numbers = spark.range(100_000);
const lists = spark.createDataFrame(
  [[], [1, 2], null, [3], [], [4, 5]].map((list, id) => ({ id, list })),
);
const few = spark.createDataFrame([1, 1, 3, 9].map((id) => ({ id })));

const FRAMES = {
  ...Object.fromEntries(
    (["inner", "left", "right", "full", "semi", "anti"] as const).flatMap((how) => [
      [`${how} join by a key`, lists.join(few, "id", how)],
      [`${how} join by a test`, lists.join(few.toDF("n"), col("id").gt(col("n")), how)],
    ]),
  ),
  explode: lists.select("id", explode("list")),
  explode_outer: lists.select("id", explode_outer("list")),
  union: few.filter(col("id").gt(1)).union(few).union(few.limit(1)),
  sort: lists.orderBy(col("id").desc()),
  offset: few.union(few).offset(3),
};

test.each(Object.keys(FRAMES))("a limit over %s gives the first rows of the whole", (name) => {
  const all = FRAMES[name].collectSync();
  for (let count = 0; count <= all.length + 1; count++)
    expect(FRAMES[name].limit(count).collectSync()).toEqual(all.slice(0, count));
});

test("a limit stops a join that is too large to build", () => {
  expect(numbers.crossJoin(numbers.toDF("other")).limit(2).collectSync()).toEqual([
    { id: 0, other: 0 },
    { id: 0, other: 1 },
  ]);
});

test("a limit does not reach the later sides of a union", () => {
  const failing = few.select(raise_error(col("id").cast("string")).cast("bigint").as("id"));
  expect(few.union(failing).limit(2).collectSync()).toEqual([{ id: 1 }, { id: 1 }]);
});

test("a limit stops a filter", () => {
  let calls = 0;
  const isEven = udf((id: number) => ++calls > 0 && id % 2 === 0, "boolean");
  expect(
    numbers
      .filter(isEven(col("id")))
      .limit(2)
      .collectSync(),
  ).toEqual([{ id: 0 }, { id: 2 }]);
  expect(calls).toBe(3);
});

test("a limit stops a filtered range that is too large to build", async () => {
  const sevenths = spark.range(5, 1e15, 3).filter(col("id").mod(7).eq(0));
  expect(sevenths.limit(2).collectSync()).toEqual([{ id: 14 }, { id: 35 }]);
  expect(sevenths.limit(2).orderBy(col("id").desc()).collectSync()).toEqual([
    { id: 35 },
    { id: 14 },
  ]);
  expect(await sevenths.limit(3).count()).toBe(3);
  expect(() => sevenths.limit(1e9).collectSync()).toThrow(/too many to hold/);
});
