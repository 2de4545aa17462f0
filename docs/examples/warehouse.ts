// Which products need restocking, and which orders can ship today? Run it with `npm start`.

import "flintframe/typed-sql";
import {
  aggregate,
  col,
  createDataFrame,
  desc,
  explode,
  expr,
  filter,
  forall,
  lit,
  map_filter,
  size,
  sum,
  transform,
} from "flintframe";

const products = createDataFrame([
  {
    sku: "kettle",
    minimum: 5,
    stock: new Map([
      ["Oslo", 12],
      ["Turku", 2],
      ["Malmo", 0],
    ]),
  },
  {
    sku: "teapot",
    minimum: 3,
    stock: new Map([
      ["Oslo", 4],
      ["Turku", 9],
    ]),
  },
  {
    sku: "mug",
    minimum: 20,
    stock: new Map([
      ["Oslo", 18],
      ["Malmo", 41],
    ]),
  },
]);

// `city` is a string column and `units` a number column, so `city.lt(units)` would not compile.
const shortages = products
  .withColumn(
    "low",
    map_filter(col("stock"), (city, units) => units.lt(col("minimum"))),
  )
  .filter(size("low").gt(0))
  .select("sku", "minimum", "low");

console.log("Warehouses below a product's minimum");
await shortages.show(20, false);

const orders = createDataFrame(
  [
    {
      id: 1,
      lines: [
        { sku: "kettle", qty: 1, price: "39.90", packed: true },
        { sku: "mug", qty: 4, price: "6.50", packed: true },
      ],
    },
    {
      id: 2,
      lines: [
        { sku: "teapot", qty: 2, price: "24.00", packed: false },
        { sku: "mug", qty: 0, price: "6.50", packed: true },
      ],
    },
    { id: 3, lines: [{ sku: "mug", qty: 12, price: "5.75", packed: true }] },
  ],
  "id INT NOT NULL, lines ARRAY<STRUCT<sku: STRING, qty: INT, price: DECIMAL(8, 2), packed: BOOLEAN>>",
).withColumn(
  "lines",
  filter("lines", (line) => line.getField("qty").gt(0)),
);

const totals = orders.select(
  "id",
  transform("lines", (line) => line.getField("sku")).alias("skus"),
  aggregate("lines", lit(0), (total, line) =>
    total.plus(line.getField("price").multiply(line.getField("qty"))),
  )
    .cast("decimal(10, 2)")
    .alias("total"),
  forall("lines", (line) => line.getField("packed")).alias("ready"),
  expr("filter(lines.sku, (sku, i) -> i < size(lines) / 2)").alias("first_half"),
);

console.log("Orders, without their empty lines");
await totals.show();

console.log("Units ordered, beside each product's shortages");
await orders
  .select(explode("lines").alias("line"))
  .groupBy("line.sku")
  .agg(sum("line.qty").alias("ordered"))
  .join(shortages, "sku", "left")
  .orderBy(desc("ordered"))
  .show(20, false);

console.log("Rows come back as typed JS values");
const [first] = await shortages.collect();
console.log(`${first.sku}: restock ${[...first.low.keys()].join(" and ")}`);
