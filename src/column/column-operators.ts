import type {
  Apply,
  Exactly,
  IsIn,
  Logical,
  Numerical,
  Operand,
  Operated,
  TextTest,
  Typed,
  TypeOf,
  Unnamed,
} from "../../types/index.js";
import type { HasRows } from "../api/frame-state.js";
import { invalidArgument } from "../common/errors/spark-error.js";
import { callOf, negation, type Expression } from "../plan/expression.js";
import { columnOrLiteral, EXPRESSION, listed, planIn, type HasExpression } from "./operands.js";

export function expressionOf(column: Typed): Expression {
  return (column as unknown as HasExpression)[EXPRESSION];
}

/** Column extends the class below, so this file cannot import it, and takes it from a column. */
function columnLike(column: Typed, expression: Expression): never {
  return Reflect.construct(column.constructor, [expression]) as never;
}

/** A call of a function on a column and on other operands. */
export function called(name: string, first: Typed, others: readonly unknown[] = []): never {
  return columnLike(first, callOf(name, [expressionOf(first), ...others.map(columnOrLiteral)]));
}

/** The methods of a Column that compare, compute and test its values. */
export abstract class ColumnOperators {
  /** `=`. Null where either side is. */
  equalTo<S, const O extends Operand>(
    this: Typed<S>,
    other: O,
  ): Operated<"equalTo", "comparison", S, O> {
    return called("=", this, [other]);
  }

  /** `!=` */
  notEqual<S, const O extends Operand>(
    this: Typed<S>,
    other: O,
  ): Operated<"notEqual", "comparison", S, O> {
    return called("!=", this, [other]);
  }

  /** `<=>`: equality under which null equals null. */
  eqNullSafe<S, const O extends Operand>(
    this: Typed<S>,
    other: O,
  ): Operated<"eqNullSafe", "nullSafeComparison", S, O> {
    return called("<=>", this, [other]);
  }

  /** `>` */
  gt<S, const O extends Operand>(this: Typed<S>, other: O): Operated<"gt", "comparison", S, O> {
    return called(">", this, [other]);
  }

  /** `>=` */
  geq<S, const O extends Operand>(this: Typed<S>, other: O): Operated<"geq", "comparison", S, O> {
    return called(">=", this, [other]);
  }

  /** `<` */
  lt<S, const O extends Operand>(this: Typed<S>, other: O): Operated<"lt", "comparison", S, O> {
    return called("<", this, [other]);
  }

  /** `<=` */
  leq<S, const O extends Operand>(this: Typed<S>, other: O): Operated<"leq", "comparison", S, O> {
    return called("<=", this, [other]);
  }

  /** Whether the value is from `lower` to `upper`, both included. */
  between<S, const L extends Operand, const U extends Operand>(
    this: Typed<S>,
    lower: L,
    upper: U,
  ): Unnamed<Apply<"between", [], "comparison", [S, TypeOf<L>, TypeOf<U>]>> {
    return called("and", called(">=", this, [lower]), [called("<=", this, [upper])]);
  }

  /** Whether the value is among these, given one by one or as one array. */
  isin<S, const Values extends readonly Operand[]>(
    this: Typed<S>,
    ...values: Values
  ): IsIn<S, Values>;
  /** Whether the value is in a frame of one column. A `struct` is sought in a frame of its fields. */
  isin<S>(this: Typed<S>, frame: HasRows<unknown>): IsIn<S, [Typed]>;
  isin(this: Typed, ...values: unknown[]): unknown {
    const plan = values.length === 1 ? planIn(values[0]) : undefined;
    if (!plan) return called("in", this, listed(values));
    const sought = expressionOf(this);
    const parts = sought.kind === "call" && sought.name === "struct" ? sought.args : [sought];
    return columnLike(this, { kind: "subquery", form: "in", plan, values: parts });
  }

  /** `+` */
  plus<S, const O extends Operand>(this: Typed<S>, other: O): Operated<"plus", "sum", S, O> {
    return called("+", this, [other]);
  }

  /** `-` */
  minus<S, const O extends Operand>(
    this: Typed<S>,
    other: O,
  ): Operated<"minus", "difference", S, O> {
    return called("-", this, [other]);
  }

  /** `*` */
  multiply<S, const O extends Operand>(
    this: Typed<S>,
    other: O,
  ): Operated<"multiply", "product", S, O> {
    return called("*", this, [other]);
  }

  /** `/`. Integers divide into a double. */
  divide<S, const O extends Operand>(
    this: Typed<S>,
    other: O,
  ): Operated<"divide", "quotient", S, O> {
    return called("/", this, [other]);
  }

  /** `%`, with the sign of this side. */
  mod<S, const O extends Operand>(
    this: Typed<S>,
    other: O,
  ): Numerical<"mod", "numbersOrNull", S, O> {
    return called("%", this, [other]);
  }

  /** `&` */
  bitwiseAND<S, const O extends Operand>(
    this: Typed<S>,
    other: O,
  ): Numerical<"bitwiseAND", "numbers", S, O> {
    return called("&", this, [other]);
  }

  /** `|` */
  bitwiseOR<S, const O extends Operand>(
    this: Typed<S>,
    other: O,
  ): Numerical<"bitwiseOR", "numbers", S, O> {
    return called("|", this, [other]);
  }

  /** `^` */
  bitwiseXOR<S, const O extends Operand>(
    this: Typed<S>,
    other: O,
  ): Numerical<"bitwiseXOR", "numbers", S, O> {
    return called("^", this, [other]);
  }

  /** False where either side is false, and otherwise null where either is null. */
  and<S, const O extends Operand>(this: Typed<S>, other: O): Logical<"and", S, O> {
    return called("and", this, [other]);
  }

  /** True where either side is true, and otherwise null where either is null. */
  or<S, const O extends Operand>(this: Typed<S>, other: O): Logical<"or", S, O> {
    return called("or", this, [other]);
  }

  /** The opposite. Null stays null. */
  not<S>(this: Typed<S>): Unnamed<Apply<"not", ["boolean"], "logic", [S]>> {
    return columnLike(this, negation(expressionOf(this)));
  }

  /** Whether the value is null. */
  isNull<S>(this: Typed<S>): Unnamed<Apply<"isNull", [], "nullTest", [S]>> {
    return called("isnull", this);
  }

  /** Whether the value is not null. A filter by it takes the null out of the row type. */
  isNotNull<S>(this: Typed<S>): Unnamed<Apply<"isNotNull", [], "nullTest", [S]>> {
    return called("isnotnull", this);
  }

  /** Whether the value is NaN. False for null. */
  isNaN<S>(this: Typed<S>): Unnamed<Apply<"isNaN", ["number"], Exactly<boolean>, [S]>> {
    return called("isnan", this);
  }

  /** Matches a pattern in which `%` is any text and `_` any one character. */
  like<S, const O extends Operand>(this: Typed<S>, pattern: O): TextTest<"like", S, O> {
    return called("like", this, [pattern]);
  }

  /** `like`, whatever the case. */
  ilike<S, const O extends Operand>(this: Typed<S>, pattern: O): TextTest<"ilike", S, O> {
    return called("ilike", this, [pattern]);
  }

  /** Whether a Java regular expression matches somewhere in the text. */
  rlike<S, const O extends Operand>(this: Typed<S>, pattern: O): TextTest<"rlike", S, O> {
    return called("rlike", this, [pattern]);
  }

  /** Whether the text has this part in it. */
  contains<S, const O extends Operand>(this: Typed<S>, part: O): TextTest<"contains", S, O> {
    return called("contains", this, [part]);
  }

  /** Whether the text starts with this. */
  startsWith<S, const O extends Operand>(this: Typed<S>, prefix: O): TextTest<"startsWith", S, O> {
    return called("startswith", this, [prefix]);
  }

  /** Whether the text ends with this. */
  endsWith<S, const O extends Operand>(this: Typed<S>, suffix: O): TextTest<"endsWith", S, O> {
    return called("endswith", this, [suffix]);
  }

  /** Some characters, from a position that counts from 1. */
  substr<S, const P extends Operand, const L extends Operand>(
    this: Typed<S>,
    position: P,
    length: L,
  ): Unnamed<
    Apply<"substr", ["string" | "binary", "number", "number"], "piece", [S, TypeOf<P>, TypeOf<L>]>
  > {
    return called("substr", this, [position, length]);
  }

  /** The same as `equalTo`. */
  declare readonly eq: ColumnOperators["equalTo"];
  /** The same as `notEqual`. */
  declare readonly neq: ColumnOperators["notEqual"];
  /** The same as `geq`. */
  declare readonly gte: ColumnOperators["geq"];
  /** The same as `leq`. */
  declare readonly lte: ColumnOperators["leq"];
  /** The same as `startsWith`. */
  declare readonly startswith: ColumnOperators["startsWith"];
  /** The same as `endsWith`. */
  declare readonly endswith: ColumnOperators["endsWith"];

  static {
    const { equalTo, notEqual, geq, leq, startsWith, endsWith } = this.prototype;
    Object.assign(this.prototype, {
      eq: equalTo,
      neq: notEqual,
      gte: geq,
      lte: leq,
      startswith: startsWith,
      endswith: endsWith,
    });
  }

  /** @internal Stops `k > v` and `k + 1`, which JS would otherwise answer without Spark. */
  [Symbol.toPrimitive](): never {
    throw invalidArgument(
      "JS operators do not work on a Column. Use its methods: gt, geq, lt, leq and equalTo for " +
        ">, >=, <, <= and ==; plus, minus, multiply, divide and mod for +, -, *, / and %; " +
        "and concat(…) to join text.",
    );
  }
}
