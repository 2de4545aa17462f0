import type { CheckedType, DeclaredColumn, SqlColumn } from "../../../types/index.js";
import { implicitCast } from "../../casts/cast.js";
import { columnOf } from "../../column/column.js";
import { checkedString } from "../../column/operands.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import { asNullable } from "../../data/schema/type-relations.js";
import { aliased, callOf, literal, type Expression } from "../../plan/expression.js";
import { dataTypeFrom } from "../../sql/parser/data-types.js";
import { parseExpression } from "../../sql/parser/parse.js";
import { anything } from "../kit/parameters.js";
import { define } from "../kit/registry.js";

// The second argument is a null of the declared type.
define("$declared", {
  takes: [anything, anything],
  resolve({ args: [value, declared], settings }) {
    const [actual, wanted] = [value, declared].map(({ type }) => type.simpleString());
    // The cast changes no value. It is how a bigint comes to be collected as the JS type that was named.
    if (actual === wanted) return implicitCast(value, asNullable(declared.type), settings);
    throw new SparkError(
      "FLINTFRAME_DECLARED_TYPE_MISMATCH",
      `The text of expr is declared as ${quoted(wanted)}, but it gives ${quoted(actual)}. ` +
        "Declare that type, or put a CAST in the text.",
    );
  },
});

function declaredAs(parsed: Expression, text: string, type: DataType): Expression {
  const checked = (value: Expression): Expression =>
    callOf("$declared", [value, literal(type, null)]);
  if (parsed.kind === "alias") return { ...parsed, child: checked(parsed.child) };
  return aliased(checked(parsed), text);
}

/**
 * A column from SQL text, with a type that you declare. It is an error at run time if the text does
 * not give exactly that type. Without an alias, the column is named after its text.
 *
 * @example
 * const df = createDataFrame([{ csv: "tea,jam" }]);
 * df.withColumn("items", expr("split(csv, ',')", "array<string>"));
 * // [{ csv: "tea,jam", items: ["tea", "jam"] }]
 */
export function expr<const Source extends string, const To extends string | DataType>(
  text: Source,
  type: CheckedType<To>,
): DeclaredColumn<Source, To>;
/**
 * A column from SQL text. Its TypeScript type is `unknown`, unless the project imports
 * "flintframe/typed-sql".
 *
 * @example
 * const df = createDataFrame([{ price: 4, qty: 3 }]);
 * df.select(expr("price * qty").as("cost")); // [{ cost: 12 }]
 */
export function expr<const Source extends string, In = unknown>(
  text: Source,
): SqlColumn<Source, In>;
export function expr(text: string, type?: unknown): unknown {
  const parsed = parseExpression(checkedString(text, "The text of expr"));
  // In `texts.map(expr)`, the second argument is an index.
  if (type === undefined || typeof type === "number") return columnOf(parsed);
  return columnOf(declaredAs(parsed, text, dataTypeFrom(type)));
}
