// The unresolved tree that the DSL and the SQL parser both build. Nodes are never changed.

import type { DataType } from "../data/schema/data-type.js";
import type { Metadata } from "../data/schema/metadata.js";
import type { Datum } from "../data/values/datum.js";
import type { SortDirection } from "../data/values/ordering.js";
import type { Plan } from "./plan.js";

export interface Literal {
  readonly kind: "literal";
  readonly type: DataType;
  readonly value: Datum;
}

/** A literal such as `DATE'2024-01-01'`, whose value may depend on the session's time zone. */
export interface TypedText {
  readonly kind: "typedText";
  readonly type: DataType;
  readonly text: string;
}

/** A column, a lambda's parameter, or a path of fields into either. */
export interface Reference {
  readonly kind: "reference";
  readonly path: readonly string[];
  /** Set by `df.col`: the name means that frame's column. */
  readonly frame?: Plan;
}

/** All columns, or all of a table or struct. */
export interface Star {
  readonly kind: "star";
  /** The paths of the columns and fields to leave out. */
  readonly except?: readonly (readonly string[])[];
  /** Set by `colRegex`: only the columns whose whole name matches this. */
  readonly pattern?: string;
  readonly path: readonly string[];
  readonly frame?: Plan;
}

/** A function or operator, by the name of its definition. */
export interface Call {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly Expression[];
  /** Set on calls of DSL functions, some of which make up for literals that JS lacks. */
  readonly fromDsl?: boolean;
  /** Set where the DSL added the last argument by itself, and Spark 3.5 may have no place for it. */
  readonly lastIsImplied?: boolean;
  readonly distinct?: boolean;
  /** True for IGNORE NULLS, false for RESPECT NULLS. */
  readonly ignoreNulls?: boolean;
  readonly withinGroup?: readonly SortOrder[];
  readonly filter?: Expression;
}

export interface SortOrder extends SortDirection {
  readonly kind: "sortOrder";
  readonly child: Expression;
}

export interface Cast {
  readonly kind: "cast";
  readonly child: Expression;
  readonly to: DataType;
  /** Whether failure gives null, as in `try_cast`. */
  readonly orNull: boolean;
}

/** `child[key]` or `child.key`: an element, a map's value or a field. */
export interface Extraction {
  readonly kind: "extraction";
  readonly child: Expression;
  readonly key: Expression;
}

export interface Alias {
  readonly kind: "alias";
  readonly child: Expression;
  readonly name: string;
  /** In place of the child's. */
  readonly metadata?: Metadata;
}

/** A DSL lambda's body holds this very node, so no column's name can capture it. */
export interface LambdaParameter {
  readonly kind: "parameter";
  readonly name: string;
}

export interface Lambda {
  readonly kind: "lambda";
  readonly parameters: readonly LambdaParameter[];
  /** Whether references in the body find the parameters by name, as in SQL. */
  readonly byName: boolean;
  readonly body: Expression;
}

/** Names the columns of a generator. */
interface MultiAlias {
  readonly kind: "multiAlias";
  readonly child: Expression;
  readonly names: readonly string[];
}

/** A position in the select list, from 1, as GROUP BY and ORDER BY may give it. */
interface Ordinal {
  readonly kind: "ordinal";
  readonly position: number;
}

export interface NamedArgument {
  readonly kind: "namedArgument";
  readonly name: string;
  readonly child: Expression;
}

export type FrameBound =
  | { readonly kind: "unboundedPreceding" | "unboundedFollowing" | "currentRow" }
  | { readonly kind: "preceding" | "following"; readonly offset: Expression };

export interface WindowFrame {
  readonly unit: "rows" | "range";
  /** Set by `rangeBetween`, whose offsets are BIGINT in Spark's own DataFrame API. */
  readonly fromDsl?: boolean;
  readonly start: FrameBound;
  readonly end: FrameBound;
}

export interface WindowDefinition {
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortOrder[];
  readonly frame?: WindowFrame;
}

export interface Windowed {
  readonly kind: "windowed";
  readonly child: Expression;
  /** A string names a window of the query's WINDOW clause. */
  readonly window: WindowDefinition | string;
}

export interface Subquery {
  readonly kind: "subquery";
  readonly form: "scalar" | "exists" | "in" | "notIn";
  readonly plan: Plan;
  /** The plan as SQL, where that is known. */
  readonly text?: string;
  /** What stands before IN. */
  readonly values: readonly Expression[];
}

export interface UserFunction {
  readonly name: string;
  readonly returnType: DataType;
  run(...values: unknown[]): unknown;
}

interface UserCall {
  readonly kind: "userCall";
  readonly callee: UserFunction;
  readonly args: readonly Expression[];
}

export type Expression =
  | Literal
  | TypedText
  | Reference
  | Star
  | Call
  | Cast
  | Extraction
  | Alias
  | Lambda
  | LambdaParameter
  | MultiAlias
  | Ordinal
  | NamedArgument
  | SortOrder
  | Windowed
  | Subquery
  | UserCall;

export function literal(type: DataType, value: Datum): Literal {
  return { kind: "literal", type, value };
}

export function reference(...path: string[]): Reference {
  return { kind: "reference", path };
}

export function callOf(name: string, args: readonly Expression[]): Call {
  return { kind: "call", name, args };
}

/** Spark gives NOT directly on an IN subquery a meaning of its own, so the tree keeps them together. */
export function negation(operand: Expression): Expression {
  const isInSubquery = operand.kind === "subquery" && operand.form === "in";
  return isInSubquery ? { ...operand, form: "notIn" } : callOf("not", [operand]);
}

export function aliased(child: Expression, name: string, given?: Metadata): Alias {
  const metadata = given ?? (child.kind === "alias" ? child.metadata : undefined);
  return { kind: "alias", child: withoutAlias(child), name, metadata };
}

export function withoutAlias(expression: Expression): Expression {
  return expression.kind === "alias" ? expression.child : expression;
}

/** Nulls come first in a rising order, and last in a falling one. */
export function sortOrder(
  child: Expression,
  descending = false,
  nullsFirst = !descending,
): SortOrder {
  return {
    kind: "sortOrder",
    child: child.kind === "sortOrder" ? child.child : child,
    descending,
    nullsFirst,
  };
}

export function asSortOrder(expression: Expression): SortOrder {
  return expression.kind === "sortOrder" ? expression : sortOrder(expression);
}

/** As a key of a sort or a group, a bare integer is a position in the select list. */
export function orOrdinal(expression: Expression): Expression {
  const isPosition =
    expression.kind === "literal" && expression.type.kind === "int" && expression.value !== null;
  return isPosition ? { kind: "ordinal", position: expression.value as number } : expression;
}
