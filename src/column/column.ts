import type {
  Apply,
  CastTarget,
  CheckedType,
  columnName,
  ElementLambda,
  LastCase,
  NameAfterCast,
  NextCase,
  Operand,
  Typed,
  TypeOf,
  Unnamed,
  valueType,
} from "../../types/index.js";
import { invalidArgument } from "../common/errors/spark-error.js";
import type { DataType } from "../data/schema/data-type.js";
import { aliased, callOf, sortOrder, type Call, type Expression } from "../plan/expression.js";
import { dataTypeFrom } from "../sql/parser/data-types.js";
import { columnSql } from "../sql/printer/column-text.js";
import { called, ColumnOperators, expressionOf } from "./column-operators.js";
import {
  captureLambda,
  checkedString,
  columnOrLiteral,
  EXPRESSION,
  requireColumn,
} from "./operands.js";
import { definitionOf, type WindowSpec } from "./window.js";

/** The border between static and run-time types: the caller's signature says what the column is. */
export function columnOf(expression: Expression): never {
  return new Column(expression) as never;
}

function cast(self: Typed, type: unknown, orNull: boolean): never {
  return columnOf({ kind: "cast", child: expressionOf(self), to: dataTypeFrom(type), orNull });
}

function openCases(self: Typed, methodName: string): Call {
  const cases = expressionOf(self);
  if (cases.kind === "call" && cases.name === "when" && cases.args.length % 2 === 0) return cases;
  throw invalidArgument(`${methodName} must follow when(…), with no otherwise between them.`);
}

/**
 * An expression over a frame's columns. `T` is the type of its values, or a term that resolves to
 * one in a frame. Methods take their column as `this`, which lets any column serve as a `Column`.
 */
export class Column<T = unknown, Name extends string = string>
  extends ColumnOperators
  implements Typed<T, Name>
{
  declare readonly [valueType]: T;
  declare readonly [columnName]: Name;
  /** @internal */
  readonly [EXPRESSION]: Expression;

  /** Columns come from `col`, `lit`, `expr` and the functions, not from `new`. */
  constructor(notForUse: never);
  /** @internal */
  constructor(expression: Expression);
  constructor(expression: Expression) {
    super();
    this[EXPRESSION] = expression;
  }

  /** Names the column. */
  alias<S, const N extends string>(this: Typed<S>, name: N): Column<S, N>;
  /** Names the columns of a generator, such as `posexplode`. */
  alias<S, const Names extends readonly [string, string, ...string[]]>(
    this: Typed<S>,
    ...names: Names
  ): Unnamed<Apply<"alias", [], "renamed", [S, Names]>>;
  alias(this: Typed, ...given: unknown[]): unknown {
    if (given.length === 0) throw invalidArgument("alias needs a name.");
    const names = given.map((name) => checkedString(name, "An alias"));
    const child = expressionOf(this);
    return columnOf(
      names.length === 1 ? aliased(child, names[0]) : { kind: "multiAlias", child, names },
    );
  }

  /** Computes an aggregate or a window function over the rows of a window. */
  over<S, Keys extends readonly unknown[] = []>(
    this: Typed<S>,
    window?: WindowSpec<Keys>,
  ): Unnamed<Apply<"over", [], "windowed", [S, ...Keys]>> {
    return columnOf({ kind: "windowed", child: expressionOf(this), window: definitionOf(window) });
  }

  /** For a sort: rising, with nulls first. */
  asc<S>(this: Typed<S>): Unnamed<S> {
    return columnOf(sortOrder(expressionOf(this), false));
  }

  /** For a sort: rising, with nulls first. */
  asc_nulls_first<S>(this: Typed<S>): Unnamed<S> {
    return columnOf(sortOrder(expressionOf(this), false, true));
  }

  /** For a sort: rising, with nulls last. */
  asc_nulls_last<S>(this: Typed<S>): Unnamed<S> {
    return columnOf(sortOrder(expressionOf(this), false, false));
  }

  /** For a sort: falling, with nulls last. */
  desc<S>(this: Typed<S>): Unnamed<S> {
    return columnOf(sortOrder(expressionOf(this), true));
  }

  /** For a sort: falling, with nulls first. */
  desc_nulls_first<S>(this: Typed<S>): Unnamed<S> {
    return columnOf(sortOrder(expressionOf(this), true, true));
  }

  /** For a sort: falling, with nulls last. */
  desc_nulls_last<S>(this: Typed<S>): Unnamed<S> {
    return columnOf(sortOrder(expressionOf(this), true, false));
  }

  /** Adds a branch to `when(…)`. */
  when<S, C extends Typed, const V extends Operand>(
    this: Typed<S>,
    condition: C,
    value: V,
  ): NextCase<S, C, V> {
    const branch = [requireColumn(condition, "The condition of when"), columnOrLiteral(value)];
    return columnOf(callOf("when", openCases(this, "when").args.concat(branch)));
  }

  /** The value where no branch of `when(…)` holds. Without it that is null. */
  otherwise<S, const V extends Operand>(this: Typed<S>, value: V): LastCase<S, V> {
    return columnOf(callOf("when", [...openCases(this, "otherwise").args, columnOrLiteral(value)]));
  }

  /** Converts to a type such as "int" or "array<string>". A value that does not fit is an error. */
  cast<S, N extends string, const To extends string | DataType>(
    this: Typed<S, N>,
    type: CheckedType<To>,
  ): Column<Apply<"cast", [], "cast", [S, CastTarget<To>]>, NameAfterCast<S, N>> {
    return cast(this, type, false);
  }

  /** As `cast`, but a value that does not fit gives null. */
  try_cast<S, N extends string, const To extends string | DataType>(
    this: Typed<S, N>,
    type: CheckedType<To>,
  ): Column<Apply<"try_cast", [], "tryCast", [S, CastTarget<To>]>, NameAfterCast<S, N>> {
    return cast(this, type, true);
  }

  /** An array's element, counting from 0, or a map's value. */
  getItem<S, const K extends Operand>(
    this: Typed<S>,
    key: K,
  ): Unnamed<Apply<"getItem", [], "itemOrField", [S, TypeOf<K>, K extends string ? K : null]>> {
    return columnOf({ kind: "extraction", child: expressionOf(this), key: columnOrLiteral(key) });
  }

  /** A struct's field. On an array of structs, that field of each. */
  getField<S, const N extends string>(
    this: Typed<S>,
    name: N,
  ): Unnamed<Apply<"getField", [], "field", [S, N]>> {
    const key = columnOrLiteral(checkedString(name, "A field's name"));
    return columnOf({ kind: "extraction", child: expressionOf(this), key });
  }

  /** Adds or replaces a struct's field. "a.b" reaches into a nested struct. */
  withField<S, const N extends string, V extends Typed>(
    this: Typed<S>,
    path: N,
    value: V,
  ): Unnamed<Apply<"withField", ["struct"], "withField", [S, N, TypeOf<V>]>> {
    requireColumn(value, "The value of withField");
    return called("$with_field", this, [checkedString(path, "A field's name"), value]);
  }

  /** Removes fields from a struct. "a.b" reaches into a nested struct. */
  dropFields<S, const Paths extends readonly string[]>(
    this: Typed<S>,
    ...paths: Paths
  ): Unnamed<Apply<"dropFields", ["struct"], "dropFields", [S, Paths]>> {
    const names = paths.map((path) => checkedString(path, "A field's name"));
    return called("$drop_fields", this, names);
  }

  /** The elements of an array for which the lambda is true. The index counts from 0. */
  filter<S, Body>(
    this: Typed<S>,
    keep: ElementLambda<"filter", S, Body>,
  ): Unnamed<Apply<"filter", ["array"], "filtered", [S, TypeOf<Body>]>> {
    return columnOf(callOf("filter", [expressionOf(this), captureLambda(keep, [1, 2], columnOf)]));
  }

  /** The column as a Spark SQL expression. */
  toSQL(this: Typed): string {
    return columnSql(expressionOf(this));
  }

  /** The same as `alias`. */
  declare readonly as: Column["alias"];
  /** The same as `alias`. */
  declare readonly name: Column["alias"];
  /** The same as `cast`. */
  declare readonly astype: Column["cast"];

  static {
    const { alias, cast } = this.prototype;
    Object.assign(this.prototype, { as: alias, name: alias, astype: cast });
  }
}
