import type { Checked, PairedSchema, Schema, SchemaFault } from "../../types/index.js";
import { schemaFrom } from "../sql/parser/data-types.js";

/**
 * Pairs an interface with a schema. It is a compile error if they differ in names, types or
 * nullability. With the result, `createDataFrame` takes rows of the interface and gives a frame of
 * that type. Call it in two steps, `schemaFor<Order>()(schema)`, so that you can name the interface
 * while TypeScript infers the schema.
 *
 * @example
 * interface Order {
 *   id: number;
 *   status: "open" | "paid";
 * }
 * const schema = schemaFor<Order>()("id INT NOT NULL, status STRING NOT NULL");
 * const orders: DataFrame<Order> = createDataFrame([{ id: 1, status: "open" }], schema);
 * orders.schema.simpleString(); // "struct<id:int,status:string>"
 */
export function schemaFor<Row extends object>(): <const S extends Schema>(
  schema: Checked<S, SchemaFault<Row, S>>,
) => PairedSchema<Row, S> {
  return (schema) => schemaFrom(schema) as never;
}
