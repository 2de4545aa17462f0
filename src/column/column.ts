import type {
  Apply,
  Built,
  Cast,
  CheckedType,
  columnName,
  Equated,
  EquatedAll,
  Exactly,
  FieldName,
  FieldPath,
  FieldPathList,
  FieldValue,
  Frame,
  HasKeys,
  Held,
  Inner,
  IsIn,
  Item,
  Kept,
  Key,
  Lambda,
  LastCase,
  Logical,
  NextCase,
  Numerical,
  Operand,
  Operated,
  Ordered,
  Renamed,
  Returns,
  TestedElement,
  TextTest,
  Two,
  Typed,
  TypeOf,
  valueType,
  Windowed,
} from "../../types/index.js";
import { describeJsValue } from "../common/errors/phrases.js";
import { invalidArgument } from "../common/errors/spark-error.js";
import type { DataType } from "../data/schema/data-type.js";
import type { Metadata } from "../data/schema/metadata.js";
import { callOf, negation, sortOrder, type Call, type Expression } from "../plan/expression.js";
import { dataTypeFrom } from "../sql/parser/data-types.js";
import { columnSql, columnText } from "../sql/printer/column-text.js";
import { withAlias } from "./alias.js";
import { noteBuilt } from "./dropped-conditions.js";
import {
  captureLambda,
  checkedString,
  columnOrLiteral,
  EXPRESSION,
  INSPECT,
  listed,
  planIn,
  requireColumn,
  type HasExpression,
} from "./operands.js";
import { definitionOf } from "./window.js";

/** The border between static and run-time types: the caller's signature says what the column is. */
export function columnOf(expression: Expression): never {
  return new Column(expression) as never;
}

function expressionOf(column: Typed): Expression {
  return (column as unknown as HasExpression)[EXPRESSION];
}

/** A call of a function on a column and on other operands. */
function called(name: string, first: Typed, others: readonly unknown[] = []): never {
  return columnOf(callOf(name, [expressionOf(first), ...others.map(columnOrLiteral)]));
}

function cast(self: Typed, type: unknown, orNull: boolean): never {
  return columnOf({ kind: "cast", child: expressionOf(self), to: dataTypeFrom(type), orNull });
}

function openCases(self: Typed, methodName: string): Call {
  const cases = expressionOf(self);
  if (cases.kind === "call" && cases.name === "when" && cases.args.length % 2 === 0) return cases;
  throw invalidArgument(
    `${methodName} can only be called on the result of when(…), and not after otherwise(…).`,
  );
}

/**
 * An expression over a frame's columns, such as `col("price").gt(10)`. `T` is the type of its
 * values. For a column such as `col("price")`, that type is worked out from the frame in which it
 * is used.
 *
 * @example
 * const doubled = (n: Column<number>) => n.multiply(2);
 * createDataFrame([{ qty: 6 }]).withColumn("qty", (c) => doubled(c.qty)); // [{ qty: 12 }]
 */
export class Column<T = unknown, Name extends string = string> implements Typed<T, Name> {
  declare readonly [valueType]: T;
  declare readonly [columnName]: Name;
  /** @internal */
  readonly [EXPRESSION]: Expression;

  /** Columns come from `col`, `lit`, `expr` and the functions, not from `new`. */
  constructor(notForUse: never);
  /** @internal */
  constructor(expression: Expression);
  constructor(expression: Expression) {
    this[EXPRESSION] = expression;
    noteBuilt(expression);
  }

  /**
   * Whether this value equals the other, like SQL's `=`. The result is null if either is null.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.filter(col("qty").equalTo(3)); // [{ qty: 3 }]
   */
  equalTo<Self extends Typed, const O extends Operand, In = unknown>(
    this: Self,
    other: Equated<O, Self, In>,
  ): Operated<"equalTo", "comparison", Self, O, In> {
    return called("=", this, [other]);
  }

  /**
   * Whether this value differs from the other, like SQL's `!=`. The result is null if either is
   * null.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.filter(col("qty").notEqual(3)); // [{ qty: 1 }]
   */
  notEqual<Self extends Typed, const O extends Operand, In = unknown>(
    this: Self,
    other: Equated<O, Self, In>,
  ): Operated<"notEqual", "comparison", Self, O, In> {
    return called("!=", this, [other]);
  }

  /**
   * Whether this value equals the other, where null equals null, like SQL's `<=>`. The result is
   * never null.
   *
   * @example
   * const df = createDataFrame([{ qty: 2 }, { qty: null }]);
   * df.filter(col("qty").eqNullSafe(null)); // [{ qty: null }]
   */
  eqNullSafe<Self extends Typed, const O extends Operand, In = unknown>(
    this: Self,
    other: Equated<O, Self, In>,
  ): Operated<"eqNullSafe", "nullSafeComparison", Self, O, In> {
    return called("<=>", this, [other]);
  }

  /**
   * Whether this is greater than the other.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.filter(col("qty").gt(1)); // [{ qty: 3 }]
   */
  gt<Self extends Typed, const O extends Operand, In = unknown>(
    this: Self,
    other: O | Inner<In>,
  ): Operated<"gt", "comparison", Self, O, In> {
    return called(">", this, [other]);
  }

  /**
   * Whether this is greater than the other, or equal to it.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.filter(col("qty").geq(3)); // [{ qty: 3 }]
   */
  geq<Self extends Typed, const O extends Operand, In = unknown>(
    this: Self,
    other: O | Inner<In>,
  ): Operated<"geq", "comparison", Self, O, In> {
    return called(">=", this, [other]);
  }

  /**
   * Whether this is less than the other.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.filter(col("qty").lt(3)); // [{ qty: 1 }]
   */
  lt<Self extends Typed, const O extends Operand, In = unknown>(
    this: Self,
    other: O | Inner<In>,
  ): Operated<"lt", "comparison", Self, O, In> {
    return called("<", this, [other]);
  }

  /**
   * Whether this is less than the other, or equal to it.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.filter(col("qty").leq(1)); // [{ qty: 1 }]
   */
  leq<Self extends Typed, const O extends Operand, In = unknown>(
    this: Self,
    other: O | Inner<In>,
  ): Operated<"leq", "comparison", Self, O, In> {
    return called("<=", this, [other]);
  }

  /**
   * Whether the value is from `lower` to `upper`, both included.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.filter(col("qty").between(2, 3)); // [{ qty: 3 }]
   */
  between<Self extends Typed, const L extends Operand, const U extends Operand, In = unknown>(
    this: Self,
    lower: L | Inner<In>,
    upper: U | Inner<In>,
  ): Built<Apply<"between", [], "comparison", [TypeOf<Self>, TypeOf<L>, TypeOf<U>]>, In> {
    return called("and", called(">=", this, [lower]), [called("<=", this, [upper])]);
  }

  /**
   * Whether the value is one of those given, as separate arguments or as one array. You can also
   * pass a frame of one column, to look for the value in that column. To look for a `struct`, pass
   * a frame with a column for each of its fields.
   *
   * @example
   * const df = createDataFrame([{ word: "tea" }, { word: "jam" }]);
   * df.filter(col("word").isin("tea", "milk")); // [{ word: "tea" }]
   */
  isin<
    Self extends Typed,
    const Values extends readonly Operand[] | readonly [Frame],
    In = unknown,
  >(
    this: Self,
    ...values: EquatedAll<Values, Self, In>
  ): IsIn<Self, Values extends readonly [Frame] ? [Typed] : Values, In> {
    const plan = values.length === 1 ? planIn(values[0]) : undefined;
    if (!plan) return called("in", this, listed(values));
    const sought = expressionOf(this);
    const parts = sought.kind === "call" && sought.name === "struct" ? sought.args : [sought];
    return columnOf({ kind: "subquery", form: "in", plan, values: parts });
  }

  /**
   * Adds the other value to this one.
   *
   * @example
   * const df = createDataFrame([{ qty: 6 }]);
   * df.select(col("qty").plus(1).as("more")); // [{ more: 7 }]
   */
  plus<Self extends Typed, const O extends Operand, In = unknown>(
    this: Self,
    other: O | Inner<In>,
  ): Operated<"plus", "sum", Self, O, In> {
    return called("+", this, [other]);
  }

  /**
   * Subtracts the other value from this one.
   *
   * @example
   * const df = createDataFrame([{ qty: 6 }]);
   * df.select(col("qty").minus(1).as("fewer")); // [{ fewer: 5 }]
   */
  minus<Self extends Typed, const O extends Operand, In = unknown>(
    this: Self,
    other: O | Inner<In>,
  ): Operated<"minus", "difference", Self, O, In> {
    return called("-", this, [other]);
  }

  /**
   * Multiplies this value by the other.
   *
   * @example
   * const df = createDataFrame([{ qty: 6 }]);
   * df.select(col("qty").multiply(2).as("double")); // [{ double: 12 }]
   */
  multiply<Self extends Typed, const O extends Operand, In = unknown>(
    this: Self,
    other: O | Inner<In>,
  ): Operated<"multiply", "product", Self, O, In> {
    return called("*", this, [other]);
  }

  /**
   * Divides this value by the other. Dividing two integers gives a double.
   *
   * @example
   * const df = createDataFrame([{ qty: 6 }]);
   * df.select(col("qty").divide(4).as("share")); // [{ share: 1.5 }]
   */
  divide<Self extends Typed, const O extends Operand, In = unknown>(
    this: Self,
    other: O | Inner<In>,
  ): Operated<"divide", "quotient", Self, O, In> {
    return called("/", this, [other]);
  }

  /**
   * The remainder of dividing this value by the other. It has the sign of this value.
   *
   * @example
   * const df = createDataFrame([{ qty: 6 }]);
   * df.select(col("qty").mod(4).as("rest")); // [{ rest: 2 }]
   */
  mod<Self extends Typed, const O extends Operand, In = unknown>(
    this: Self,
    other: O | Inner<In>,
  ): Numerical<"mod", "numbersOrNull", Self, O, In> {
    return called("%", this, [other]);
  }

  /**
   * The bitwise AND of two whole numbers.
   *
   * @example
   * const df = createDataFrame([{ flags: 6 }]);
   * df.select(col("flags").bitwiseAND(3).as("bits")); // [{ bits: 2 }]
   */
  bitwiseAND<Self extends Typed, const O extends Operand, In = unknown>(
    this: Self,
    other: O | Inner<In>,
  ): Numerical<"bitwiseAND", "numbers", Self, O, In> {
    return called("&", this, [other]);
  }

  /**
   * The bitwise OR of two whole numbers.
   *
   * @example
   * const df = createDataFrame([{ flags: 6 }]);
   * df.select(col("flags").bitwiseOR(3).as("bits")); // [{ bits: 7 }]
   */
  bitwiseOR<Self extends Typed, const O extends Operand, In = unknown>(
    this: Self,
    other: O | Inner<In>,
  ): Numerical<"bitwiseOR", "numbers", Self, O, In> {
    return called("|", this, [other]);
  }

  /**
   * The bitwise exclusive OR of two whole numbers.
   *
   * @example
   * const df = createDataFrame([{ flags: 6 }]);
   * df.select(col("flags").bitwiseXOR(3).as("bits")); // [{ bits: 5 }]
   */
  bitwiseXOR<Self extends Typed, const O extends Operand, In = unknown>(
    this: Self,
    other: O | Inner<In>,
  ): Numerical<"bitwiseXOR", "numbers", Self, O, In> {
    return called("^", this, [other]);
  }

  /**
   * Whether both conditions are true. If one is null, the result is null, unless the other is
   * false.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.filter(col("qty").gt(0).and(col("qty").lt(2))); // [{ qty: 1 }]
   */
  and<Self extends Typed, const O extends Operand, In = unknown>(
    this: Self,
    other: O | Inner<In>,
  ): Logical<"and", Self, O, In> {
    return called("and", this, [other]);
  }

  /**
   * Whether at least one of the conditions is true. If one is null, the result is null, unless the
   * other is true.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.filter(col("qty").lt(0).or(col("qty").gt(2))); // [{ qty: 3 }]
   */
  or<Self extends Typed, const O extends Operand, In = unknown>(
    this: Self,
    other: O | Inner<In>,
  ): Logical<"or", Self, O, In> {
    return called("or", this, [other]);
  }

  /**
   * Negates a condition. Null stays null.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.filter(col("qty").isin(1, 2).not()); // [{ qty: 3 }]
   */
  not<Self extends Typed, In = unknown>(
    this: Self,
  ): Built<Apply<"not", ["boolean"], "logic", [TypeOf<Self>]>, In> {
    return columnOf(negation(expressionOf(this)));
  }

  /**
   * Whether the value is null.
   *
   * @example
   * const df = createDataFrame([{ qty: 2 }, { qty: null }]);
   * df.filter(col("qty").isNull()); // [{ qty: null }]
   */
  isNull<Self extends Typed, In = unknown>(
    this: Self,
  ): Built<Apply<"isNull", [], "nullTest", [TypeOf<Self>]>, In> {
    return called("isnull", this);
  }

  /**
   * Whether the value is not null. After a filter on this condition, the column's TypeScript type
   * no longer includes null.
   *
   * @example
   * const df = createDataFrame([{ qty: 2 }, { qty: null }]);
   * df.filter(col("qty").isNotNull()); // [{ qty: 2 }]
   */
  isNotNull<Self extends Typed, In = unknown>(
    this: Self,
  ): Built<Apply<"isNotNull", [], "nullTest", [TypeOf<Self>]>, In> {
    return called("isnotnull", this);
  }

  /**
   * Whether the value is NaN. False for null.
   *
   * @example
   * const df = createDataFrame([{ ratio: 0.5 }, { ratio: NaN }]);
   * df.filter(col("ratio").isNaN()); // [{ ratio: NaN }]
   */
  isNaN<Self extends Typed, In = unknown>(
    this: Self,
  ): Built<Apply<"isNaN", ["number"], Exactly<boolean>, [TypeOf<Self>]>, In> {
    return called("isnan", this);
  }

  /**
   * Whether the text matches a pattern in which `%` is any text and `_` any one character.
   *
   * @example
   * const df = createDataFrame([{ word: "tea" }, { word: "jam" }]);
   * df.filter(col("word").like("t%")); // [{ word: "tea" }]
   */
  like<Self extends Typed, const O extends Operand, In = unknown>(
    this: Self,
    pattern: O | Inner<In>,
  ): TextTest<"like", Self, O, In> {
    return called("like", this, [pattern]);
  }

  /**
   * Whether the text matches a pattern, ignoring case. In the pattern, `%` is any text and `_` is
   * any one character.
   *
   * @example
   * const df = createDataFrame([{ word: "tea" }, { word: "jam" }]);
   * df.filter(col("word").ilike("T_A")); // [{ word: "tea" }]
   */
  ilike<Self extends Typed, const O extends Operand, In = unknown>(
    this: Self,
    pattern: O | Inner<In>,
  ): TextTest<"ilike", Self, O, In> {
    return called("ilike", this, [pattern]);
  }

  /**
   * Whether a Java regular expression matches somewhere in the text.
   *
   * @example
   * const df = createDataFrame([{ word: "tea" }, { word: "jam" }]);
   * df.filter(col("word").rlike("^t.a$")); // [{ word: "tea" }]
   */
  rlike<Self extends Typed, const O extends Operand, In = unknown>(
    this: Self,
    pattern: O | Inner<In>,
  ): TextTest<"rlike", Self, O, In> {
    return called("rlike", this, [pattern]);
  }

  /**
   * Whether the text contains the given text.
   *
   * @example
   * const df = createDataFrame([{ word: "tea" }, { word: "jam" }]);
   * df.filter(col("word").contains("e")); // [{ word: "tea" }]
   */
  contains<Self extends Typed, const O extends Operand, In = unknown>(
    this: Self,
    part: O | Inner<In>,
  ): TextTest<"contains", Self, O, In> {
    return called("contains", this, [part]);
  }

  /**
   * Whether the text starts with the given text.
   *
   * @example
   * const df = createDataFrame([{ word: "tea" }, { word: "jam" }]);
   * df.filter(col("word").startsWith("te")); // [{ word: "tea" }]
   */
  startsWith<Self extends Typed, const O extends Operand, In = unknown>(
    this: Self,
    prefix: O | Inner<In>,
  ): TextTest<"startsWith", Self, O, In> {
    return called("startswith", this, [prefix]);
  }

  /**
   * Whether the text ends with the given text.
   *
   * @example
   * const df = createDataFrame([{ word: "tea" }, { word: "jam" }]);
   * df.filter(col("word").endsWith("ea")); // [{ word: "tea" }]
   */
  endsWith<Self extends Typed, const O extends Operand, In = unknown>(
    this: Self,
    suffix: O | Inner<In>,
  ): TextTest<"endsWith", Self, O, In> {
    return called("endswith", this, [suffix]);
  }

  /**
   * Part of the text, given by a start position that counts from 1, and a length.
   *
   * @example
   * const df = createDataFrame([{ word: "teapot" }]);
   * df.select(col("word").substr(4, 3).as("end")); // [{ end: "pot" }]
   */
  substr<Self extends Typed, const P extends Operand, const L extends Operand, In = unknown>(
    this: Self,
    position: P | Inner<In>,
    length: L | Inner<In>,
  ): Built<
    Apply<
      "substr",
      ["string" | "binary", "number", "number"],
      "piece",
      [TypeOf<Self>, TypeOf<P>, TypeOf<L>]
    >,
    In
  > {
    return called("substr", this, [position, length]);
  }

  /**
   * Names the column. It keeps the metadata of a column or field, unless other metadata is given.
   *
   * @example
   * const df = createDataFrame([{ qty: 6 }]);
   * df.select(col("qty").alias("units")); // [{ units: 6 }]
   */
  alias<Self extends Typed, const N extends string, In = unknown>(
    this: Self,
    name: N,
    options?: { readonly metadata: Metadata },
  ): Renamed<Self, N, In>;
  /**
   * Names the columns of a generator, such as `posexplode`.
   *
   * @example
   * const df = createDataFrame([{ tags: ["new"] }]);
   * df.select(posexplode("tags").alias("at", "tag")); // [{ at: 0, tag: "new" }]
   */
  alias<
    Self extends Typed,
    const Names extends readonly [string, string, ...string[]],
    In = unknown,
  >(this: Self, ...names: Names): Built<Apply<"alias", [], "renamed", [TypeOf<Self>, Names]>, In>;
  alias(this: Typed, ...given: unknown[]): unknown {
    return columnOf(withAlias(expressionOf(this), given));
  }

  /**
   * Computes an aggregate or a window function over the rows of a window.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.withColumn("running", sum("qty").over(Window.orderBy("qty")));
   * // [{ qty: 1, running: 1 }, { qty: 3, running: 4 }]
   */
  over<Self extends Typed, Spec extends HasKeys | undefined = undefined, In = unknown>(
    this: Self,
    window?: Spec | Inner<In>,
  ): Built<Windowed<Self, Spec>, In> {
    return columnOf({ kind: "windowed", child: expressionOf(this), window: definitionOf(window) });
  }

  /**
   * Sorts by this column in ascending order, with nulls first.
   *
   * @example
   * const df = createDataFrame([{ n: 2 }, { n: null }, { n: 1 }]);
   * df.orderBy(col("n").asc()); // [{ n: null }, { n: 1 }, { n: 2 }]
   */
  asc<Self extends Typed, In = unknown>(this: Self): Ordered<Held<Self>, In> {
    return columnOf(sortOrder(expressionOf(this), false));
  }

  /**
   * Sorts by this column in ascending order, with nulls first.
   *
   * @example
   * const df = createDataFrame([{ n: 2 }, { n: null }, { n: 1 }]);
   * df.orderBy(col("n").asc_nulls_first()); // [{ n: null }, { n: 1 }, { n: 2 }]
   */
  asc_nulls_first<Self extends Typed, In = unknown>(this: Self): Ordered<Held<Self>, In> {
    return columnOf(sortOrder(expressionOf(this), false, true));
  }

  /**
   * Sorts by this column in ascending order, with nulls last.
   *
   * @example
   * const df = createDataFrame([{ n: 2 }, { n: null }, { n: 1 }]);
   * df.orderBy(col("n").asc_nulls_last()); // [{ n: 1 }, { n: 2 }, { n: null }]
   */
  asc_nulls_last<Self extends Typed, In = unknown>(this: Self): Ordered<Held<Self>, In> {
    return columnOf(sortOrder(expressionOf(this), false, false));
  }

  /**
   * Sorts by this column in descending order, with nulls last.
   *
   * @example
   * const df = createDataFrame([{ n: 2 }, { n: null }, { n: 1 }]);
   * df.orderBy(col("n").desc()); // [{ n: 2 }, { n: 1 }, { n: null }]
   */
  desc<Self extends Typed, In = unknown>(this: Self): Ordered<Held<Self>, In> {
    return columnOf(sortOrder(expressionOf(this), true));
  }

  /**
   * Sorts by this column in descending order, with nulls first.
   *
   * @example
   * const df = createDataFrame([{ n: 2 }, { n: null }, { n: 1 }]);
   * df.orderBy(col("n").desc_nulls_first()); // [{ n: null }, { n: 2 }, { n: 1 }]
   */
  desc_nulls_first<Self extends Typed, In = unknown>(this: Self): Ordered<Held<Self>, In> {
    return columnOf(sortOrder(expressionOf(this), true, true));
  }

  /**
   * Sorts by this column in descending order, with nulls last.
   *
   * @example
   * const df = createDataFrame([{ n: 2 }, { n: null }, { n: 1 }]);
   * df.orderBy(col("n").desc_nulls_last()); // [{ n: 2 }, { n: 1 }, { n: null }]
   */
  desc_nulls_last<Self extends Typed, In = unknown>(this: Self): Ordered<Held<Self>, In> {
    return columnOf(sortOrder(expressionOf(this), true, false));
  }

  /**
   * Adds a branch to `when(…)`.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * const amount = when(col("qty").gt(2), "many").when(col("qty").gt(0), "few");
   * df.select(amount.as("amount")); // [{ amount: "few" }, { amount: "many" }]
   */
  when<Self extends Typed, C extends Typed, const V extends Operand, In = unknown>(
    this: Self,
    condition: C | Inner<In>,
    value: V | Inner<In>,
  ): NextCase<Self, C, V, In> {
    const branch = [requireColumn(condition, "The condition of when"), columnOrLiteral(value)];
    return columnOf(callOf("when", openCases(this, "when").args.concat(branch)));
  }

  /**
   * Sets the value to use when no condition of `when(…)` is true. Without `otherwise`, that value
   * is null.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * const amount = when(col("qty").gt(2), "many").otherwise("few");
   * df.select(amount.as("amount")); // [{ amount: "few" }, { amount: "many" }]
   */
  otherwise<Self extends Typed, const V extends Operand, In = unknown>(
    this: Self,
    value: V | Inner<In>,
  ): LastCase<Self, V, In> {
    return columnOf(callOf("when", [...openCases(this, "otherwise").args, columnOrLiteral(value)]));
  }

  /**
   * Converts to a type such as "int" or "array<string>". A value that does not fit is an error.
   *
   * @example
   * const df = createDataFrame([{ qty: "12" }]);
   * df.select(col("qty").cast("int")); // [{ qty: 12 }]
   */
  cast<Self extends Typed, const To extends string | DataType, In = unknown>(
    this: Self,
    type: CheckedType<To>,
  ): Cast<"cast", "cast", Self, To, In> {
    return cast(this, type, false);
  }

  /**
   * Converts to a type such as "int". Unlike `cast`, it gives null for a value that does not fit.
   *
   * @example
   * const df = createDataFrame([{ qty: "12" }, { qty: "many" }]);
   * df.select(col("qty").try_cast("int")); // [{ qty: 12 }, { qty: null }]
   */
  try_cast<Self extends Typed, const To extends string | DataType, In = unknown>(
    this: Self,
    type: CheckedType<To>,
  ): Cast<"try_cast", "tryCast", Self, To, In> {
    return cast(this, type, true);
  }

  /**
   * An array's element, counting from 0, or a map's value.
   *
   * @example
   * const df = createDataFrame([{ tags: ["new", "sale"] }]);
   * df.select(col("tags").getItem(1).as("tag")); // [{ tag: "sale" }]
   */
  getItem<Self extends Typed, const K extends Operand, In = unknown>(
    this: Self,
    key: Key<K, Self, In>,
  ): Item<Self, K, In> {
    return columnOf({ kind: "extraction", child: expressionOf(this), key: columnOrLiteral(key) });
  }

  /**
   * A field of a struct. On an array of structs, it gives an array with that field of each struct.
   *
   * @example
   * const df = createDataFrame([{ home: { town: "Oslo", zip: 150 } }]);
   * df.select(col("home").getField("town").as("town")); // [{ town: "Oslo" }]
   */
  getField<Self extends Typed, const N extends string, In = unknown>(
    this: Self,
    name: FieldName<N, Self, In>,
  ): FieldValue<Self, N, In> {
    const key = columnOrLiteral(checkedString(name, "A field's name"));
    return columnOf({ kind: "extraction", child: expressionOf(this), key });
  }

  /**
   * Adds or replaces a struct's field. "a.b" reaches into a nested struct.
   *
   * @example
   * const df = createDataFrame([{ home: { town: "Oslo", zip: 150 } }]);
   * df.withColumn("home", col("home").withField("zip", lit(151)));
   * // [{ home: { town: "Oslo", zip: 151 } }]
   */
  withField<Self extends Typed, const Path extends string, V extends Typed, In = unknown>(
    this: Self,
    path: FieldPath<Path, Self, In>,
    value: V | Inner<In>,
  ): Built<Apply<"withField", ["struct"], "withField", [TypeOf<Self>, `${Path}`, TypeOf<V>]>, In> {
    requireColumn(value, "The value of withField");
    return called("$with_field", this, [checkedString(path, "A field's name"), value]);
  }

  /**
   * Removes fields from a struct. "a.b" reaches into a nested struct.
   *
   * @example
   * const df = createDataFrame([{ home: { town: "Oslo", zip: 150 } }]);
   * df.withColumn("home", col("home").dropFields("zip")); // [{ home: { town: "Oslo" } }]
   */
  dropFields<Self extends Typed, const Paths extends readonly string[], In = unknown>(
    this: Self,
    ...paths: FieldPathList<Paths, Self, In>
  ): Built<Apply<"dropFields", ["struct"], "dropFields", [TypeOf<Self>, Paths]>, In> {
    const names = Array.from<unknown>(paths).map((path) => checkedString(path, "A field's name"));
    return called("$drop_fields", this, names);
  }

  /**
   * The elements of an array for which the lambda is true. The lambda's optional second parameter
   * is the element's index, counting from 0.
   *
   * @example
   * const df = createDataFrame([{ counts: [0, 4, 7] }]);
   * df.withColumn("counts", col("counts").filter((n) => n.gt(0))); // [{ counts: [4, 7] }]
   */
  filter<
    Self extends Typed,
    Body,
    In = unknown,
    Declared extends Two = TestedElement<Held<Self>, In>,
  >(
    this: Self,
    keep: Lambda<Declared, Body, In>,
  ): Kept<"filter", Self, Returns<TestedElement<Held<Self>, In>, Declared, Body>, In> {
    return columnOf(callOf("filter", [expressionOf(this), captureLambda(keep, [1, 2], columnOf)]));
  }

  /**
   * The column as a Spark SQL expression.
   *
   * @example
   * col("qty").gt(1).toSQL(); // "qty > 1"
   */
  toSQL(this: Typed): string {
    return columnSql(expressionOf(this));
  }

  /**
   * The column's SQL, for people to read. Unlike `toSQL` it never fails.
   *
   * @example
   * col("qty").plus(1).toString(); // "qty + 1"
   */
  toString(this: Typed): string {
    return columnText(expressionOf(this));
  }

  /** @internal */
  [INSPECT](): string {
    return `Column<${columnText(this[EXPRESSION])}>`;
  }

  /**
   * Applies a function from a column to a column, so that helpers can be chained.
   *
   * @example
   * const df = createDataFrame([{ name: " ada " }]);
   * df.select(col("name").transform((name) => upper(trim(name))).as("clean")); // [{ clean: "ADA" }]
   */
  transform<Self extends Typed, Out extends Typed>(this: Self, helper: (column: Self) => Out): Out {
    if (typeof helper !== "function") {
      throw invalidArgument(
        `transform needs a function that takes a column, not ${describeJsValue(helper)}.`,
      );
    }
    const result = helper(this);
    requireColumn(result, "The result of the function passed to transform");
    return result;
  }

  /**
   * Whether this value equals the other. The same as `equalTo`.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.filter(col("qty").eq(3)); // [{ qty: 3 }]
   */
  declare readonly eq: Column["equalTo"];
  /**
   * Whether this value differs from the other. The same as `notEqual`.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.filter(col("qty").neq(3)); // [{ qty: 1 }]
   */
  declare readonly neq: Column["notEqual"];
  /**
   * Whether this value is greater than or equal to the other. The same as `geq`.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.filter(col("qty").gte(3)); // [{ qty: 3 }]
   */
  declare readonly gte: Column["geq"];
  /**
   * Whether this value is less than or equal to the other. The same as `leq`.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.filter(col("qty").lte(1)); // [{ qty: 1 }]
   */
  declare readonly lte: Column["leq"];
  /**
   * Whether the text starts with the given text. The same as `startsWith`.
   *
   * @example
   * const df = createDataFrame([{ word: "tea" }, { word: "jam" }]);
   * df.filter(col("word").startswith("te")); // [{ word: "tea" }]
   */
  declare readonly startswith: Column["startsWith"];
  /**
   * Whether the text ends with the given text. The same as `endsWith`.
   *
   * @example
   * const df = createDataFrame([{ word: "tea" }, { word: "jam" }]);
   * df.filter(col("word").endswith("ea")); // [{ word: "tea" }]
   */
  declare readonly endswith: Column["endsWith"];
  /**
   * Names the column. The same as `alias`.
   *
   * @example
   * const df = createDataFrame([{ qty: 6 }]);
   * df.select(col("qty").as("units")); // [{ units: 6 }]
   */
  declare readonly as: Column["alias"];
  /**
   * Names the column. The same as `alias`.
   *
   * @example
   * const df = createDataFrame([{ qty: 6 }]);
   * df.select(col("qty").name("units")); // [{ units: 6 }]
   */
  declare readonly name: Column["alias"];
  /**
   * Converts to another type. The same as `cast`.
   *
   * @example
   * const df = createDataFrame([{ qty: "12" }]);
   * df.select(col("qty").astype("int")); // [{ qty: 12 }]
   */
  declare readonly astype: Column["cast"];

  static {
    const { prototype } = this;
    Object.assign(prototype, {
      eq: prototype.equalTo,
      neq: prototype.notEqual,
      gte: prototype.geq,
      lte: prototype.leq,
      startswith: prototype.startsWith,
      endswith: prototype.endsWith,
      as: prototype.alias,
      name: prototype.alias,
      astype: prototype.cast,
    });
  }

  /** @internal Stops `k > v` and `k + 1`, which JS would otherwise answer without Spark. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === "string") return columnText(this[EXPRESSION]);
    throw invalidArgument(
      "JS operators do not work on a Column. Use its methods: gt, geq, lt, leq and equalTo for " +
        ">, >=, <, <= and ==; plus, minus, multiply, divide and mod for +, -, *, / and %; " +
        "and concat(…) to join text.",
    );
  }
}
