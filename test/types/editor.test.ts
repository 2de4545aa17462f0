// What TypeScript's language service shows someone who is writing a query.

import { describe, expect, test } from "vitest";
import { probesOf } from "./probes.js";

const COMPLETIONS = [
  ['df.select("id", "‸")', "qty"],
  ['df.select(["‸"])', "qty"],
  ['df.select("home.‸")', "home.geo.lat"],
  ['df.col("‸")', "home.town"],
  ['df.withColumn("‸", lit(1))', "qty"],
  ['df.withColumnRenamed("‸", "n")', "qty"],
  ["df.withColumnsRenamed({ ‸ })", "qty"],
  ['df.drop("‸")', "qty"],
  ['df.dropDuplicates(["‸"])', "qty"],
  ['df.orderBy("‸")', "qty"],
  ['df.orderBy(F.desc("‸"))', "qty"],
  ['df.describe("‸")', "qty"],
  ['df.repartition(4, "‸")', "qty"],
  ['df.groupBy("‸")', "status"],
  ['df.rollup("‸")', "status"],
  ['df.groupBy("id").sum("‸")', "qty"],
  ['df.groupBy("id").pivot("‸")', "status"],
  ['df.groupBy("id").pivot("status", ["‸"])', "paid"],
  ['df.groupBy("id").agg(F.sum("‸"))', "qty"],
  ['df.join(shops, "‸")', "id"],
  ['df.join(shops, ["‸"])', "id"],
  ['df.join(shops, "id", "‸")', "left_anti"],
  ['df.join(shops, "id").select("‸")', "region"],
  ['df.alias("o").select("‸")', "o.qty"],
  ['df.unpivot("id", ["‸"], "name", "value")', "qty"],
  ["df.na.fill({ ‸ })", "qty"],
  ['df.na.fill(0, ["‸"])', "qty"],
  ['df.na.drop(["‸"])', "qty"],
  ['df.write.partitionBy("‸")', "status"],
  ['df.filter(col("‸"))', "qty"],
  ['df.withColumn("n", F.round(F.coalesce(col("‸"), lit(0))))', "qty"],
  ['df.withColumn("n", col("id").plus(col("‸")))', "qty"],
  ['df.withColumn("n", F.transform("tags", (tag) => F.concat(tag, col("‸"))))', "status"],
  ['df.withColumn("n", F.row_number().over(Window.orderBy("‸")))', "qty"],
  ['df.withColumn("n", col("home").getField("‸"))', "town"],
  ['df.withColumn("n", col("home").dropFields("‸"))', "geo.lat"],
  ['df.select(col("qty").cast("‸"))', "double"],
  ['df.filter(col("status").equalTo("‸"))', "paid"],
  ['df.filter((c) => c.status.isin("open", "‸"))', "paid"],
  ["df.filter((c) => c.‸)", "qty"],
  ["df.groupBy((c) => c.id).agg((c) => F.sum(c.‸))", "qty"],
  ["df.join(shops, (left, right) => left.id.eq(right.‸))", "region"],
];

const inColumn = (call: string) => `df.withColumn("n", F.${call})`;

const PARAMETERS = [
  [inColumn('map_filter(col("stock"), (‸k, v) => v.gt(0))'), "k: Column<string>"],
  [inColumn('map_filter(col("stock"), (k, ‸v) => v.gt(0))'), "v: Column<number>"],
  [inColumn('filter("tags", (‸x) => x.isNotNull())'), "x: Column<string>"],
  [inColumn('transform("tags", (x, ‸i) => i)'), "i: Column<number>"],
  [inColumn('exists("tags", (‸x) => x.eq("a"))'), "x: Column<string>"],
  [inColumn('forall("tags", (‸x) => x.eq("a"))'), "x: Column<string>"],
  [inColumn('aggregate("tags", lit(0), (‸n, x) => n.plus(1))'), "n: Column<number>"],
  [
    inColumn('aggregate("tags", lit(0), (n, x) => n.plus(1), (‸all) => all)'),
    "all: Column<number>",
  ],
  [inColumn('reduce("tags", lit(0), (n, ‸x) => n.plus(1))'), "x: Column<string>"],
  [inColumn('zip_with("tags", "tags", (‸a, b) => a.eq(b))'), "a: Column<string | null>"],
  [inColumn('array_sort("tags", (a, ‸b) => F.length(b))'), "b: Column<string>"],
  [inColumn('transform_keys("stock", (‸k, v) => F.upper(k))'), "k: Column<string>"],
  [inColumn('transform_values("stock", (k, ‸v) => v.plus(1))'), "v: Column<number>"],
  [inColumn('map_zip_with("stock", "stock", (k, ‸a, b) => a)'), "a: Column<number | null>"],
  [inColumn('transform(F.map_values("stock"), (‸x) => x.plus(1))'), "x: Column<number>"],
  ['df.select((c) => F.transform(c.tags, (‸x) => F.upper(x)).as("n"))', "x: Column<string>"],
];

const FRAMES = [
  ['df.select("id", col("qty").plus(1).as("next"))', "id: number; next: number | null;"],
  ['shops.withColumn("n", lit(1)).drop("id")', "region: string; n: number;"],
  ['df.join(shops, "id", "left").select("region")', "region: string | null;"],
  ['shops.groupBy("region").agg(F.count("*").as("n"))', "region: string; n: number;"],
  ['df.select("qty").filter(col("qty").isNotNull())', "qty: number;"],
].map(([frame, columns]) => [`const ‸out = ${frame}`, columns]);

const SLIPS = [
  ['df.select("id", "qyt")', '"qyt"', "There is no column 'qyt'. Did you mean 'qty'?"],
  ['shops.select("name")', '"name"', "There is no column 'name'. There are"],
  ['df.withColumn("n", F.upper("staus")).select("n")', '"staus"', "no column 'staus'"],
  ['df.withColumn("n", col("qyt").plus(1)).orderBy("n")', 'col("qyt")', "no column 'qyt'"],
  ["df.filter((c) => c.qyt.gt(1))", "qyt", "Property 'qyt' does not exist"],
  ['df.filter((c) => c.status.eq("piad"))', '"piad"', "never 'piad'. Did you mean 'paid'?"],
  ['df.join(shops, "region")', '"region"', "'region'"],
  ['df.groupBy("id").agg(col("qty").as("n"))', 'col("qty")', "'qty' is neither a key nor"],
  ['df.filter(F.sum("qty").gt(1))', "F.sum", "An aggregate cannot be in a filter"],
  ['df.withColumn("n", F.row_number())', "F.row_number", "needs over("],
  ['df.withColumn("n", F.rank().over(Window.partitionBy("id")))', "F.rank", "with an order"],
  ['df.select(col("id").desc())', 'col("id")', "asc and desc belong in orderBy"],
];

const editor = probesOf([...COMPLETIONS, ...PARAMETERS, ...FRAMES, ...SLIPS].map(([code]) => code));

test.for(COMPLETIONS)("%s offers %s", ([code, name]) => {
  expect(editor.completions(code)).toContain(name);
});

describe("a hover", () => {
  test.for(PARAMETERS)("in %s shows %s", ([code, shown]) => {
    expect(editor.hover(code)).toBe(`(parameter) ${shown}`);
  });

  test.for(FRAMES)("on %s shows its columns", ([code, columns]) => {
    const [, shown] = /^const out: DataFrame<\{ (.*) \}>$/.exec(editor.hover(code)) ?? [];
    const sorted = (text = "") => text.split(/; ?/).sort();
    expect(sorted(shown), editor.hover(code)).toEqual(sorted(columns));
  });
});

test.for(SLIPS)("%s gives one error, at %s, that starts with its cause", ([code, token, cause]) => {
  const errors = editor.errors(code);
  expect(errors).toHaveLength(1);
  expect(errors[0].marks.slice(0, token.length)).toBe(token);
  expect(errors[0].message.slice(0, 200)).toContain(cause);
});
