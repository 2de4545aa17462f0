import type {
  AnyHelper,
  Argument,
  Built,
  ColumnFunction,
  LastName,
  Lit,
  RefIn,
  Typed,
} from "../../../types/index.js";
import { columnOf, type Column } from "../../column/column.js";
import {
  checkedString,
  columnNamed,
  columnOrLiteral,
  columnOrName,
} from "../../column/operands.js";
import { describeJsValue } from "../../common/errors/phrases.js";
import { invalidArgument } from "../../common/errors/spark-error.js";
import { callOf } from "../../plan/expression.js";

/**
 * A column by its name, or a nested field by its path. The name is checked against the frame in
 * which the column is used.
 *
 * @example
 * const df = createDataFrame([{ name: "Ada", address: { city: "Oslo" } }]);
 * df.select(col("name"), col("address.city")); // [{ name: "Ada", city: "Oslo" }]
 */
export function col<const Path extends string, In = unknown>(
  name: Argument<Path, In>,
): Built<RefIn<Path, In>, In, LastName<Path>> {
  return columnOf(columnNamed(checkedString(name, "A column's name")));
}

/**
 * A column by its name, or a nested field by its path. The same as `col`.
 *
 * @example
 * const df = createDataFrame([{ name: "Ada", address: { city: "Oslo" } }]);
 * df.select(column("name"), column("address.city")); // [{ name: "Ada", city: "Oslo" }]
 */
export const column = col;

/**
 * A JS value as a column. A whole number is an int or a long, and any other number a double.
 *
 * @example
 * const df = createDataFrame([{ price: 4 }]);
 * df.withColumn("currency", lit("EUR")); // [{ price: 4, currency: "EUR" }]
 */
export function lit<const Value, In = unknown>(value: Value): Lit<Value, In> {
  return columnOf(columnOrLiteral(value));
}

/**
 * Calls a SQL function by its name. The result's TypeScript type is `unknown`.
 *
 * @example
 * const df = createDataFrame([{ name: "Ada" }]);
 * df.select(call_function("upper", "name").as("loud")); // [{ loud: "ADA" }]
 */
export function call_function(
  name: string,
  ...args: readonly (Typed | string)[]
): Column<unknown, never> {
  return columnOf(
    callOf(checkedString(name, "A function's name").toLowerCase(), args.map(columnOrName)),
  );
}

type HelperColumns<Wanted> = { [I in keyof Wanted]: Column<Wanted[I]> };

/**
 * Wraps your own function of columns, whose parameters have plain types such as `Column<number>`,
 * so that it also accepts `col("x")`.
 *
 * @example
 * const withTax = columnFunction((net: Column<number>) => net.multiply(1.25));
 * const df = createDataFrame([{ net: 8 }]);
 * df.select(withTax(col("net")).as("gross")); // [{ gross: 10 }]
 */
export function columnFunction<
  Wanted extends unknown[] = unknown[],
  Result = unknown,
  Body extends AnyHelper = (...columns: HelperColumns<Wanted>) => Typed<Result>,
>(body: Body): ColumnFunction<Body> {
  if (typeof body !== "function") {
    throw invalidArgument(`columnFunction takes a function, not ${describeJsValue(body)}.`);
  }
  return body as never;
}
