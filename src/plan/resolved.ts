// Expressions after analysis: every name is bound, every type known, every cast explicit.

import type { DataType } from "../data/schema/data-type.js";
import type { Metadata } from "../data/schema/metadata.js";
import type { Datum } from "../data/values/datum.js";
import type { SortDirection } from "../data/values/ordering.js";
import type { Expression, Subquery } from "./expression.js";
import type { ResolvedPlan } from "./resolved-plan.js";
import type { Role } from "./roles.js";

interface Typed {
  readonly type: DataType;
  /** As Spark's schema reports it. */
  readonly nullable: boolean;
  /** That of the column or field which this is, perhaps under another name. */
  readonly metadata?: Metadata;
}

interface ResolvedLiteral extends Typed {
  readonly kind: "literal";
  readonly value: Datum;
}

/** A column. Its id stays the same through renames of case and through operators that keep it. */
export interface Attribute extends Typed {
  readonly kind: "attribute";
  readonly id: number;
  readonly name: string;
  /** The table alias that may stand before the name. */
  readonly qualifier?: string;
  /** The catalog and the database that may stand before the qualifier. */
  readonly namespace?: readonly string[];
  /** Set on the copy of a column that was selected twice. Beside the first, its name means that one. */
  readonly isRepeat?: boolean;
}

export interface LambdaVariable extends Typed {
  readonly kind: "variable";
  readonly id: number;
  readonly name: string;
}

/** Its type and nullability are those of its body. */
export interface ResolvedLambda extends Typed {
  readonly kind: "lambda";
  readonly parameters: readonly LambdaVariable[];
  readonly body: Resolved;
}

/** How to write a call again: its resolved parts, and the node that they were the parts of. */
export interface Written {
  parts(): readonly Resolved[];
  build(parts: readonly Expression[]): Expression;
}

/** The call's arguments are the values that IN tests, and then those of the outer row. */
export interface ResolvedSubquery {
  readonly form: Subquery["form"];
  /** For IN, its columns have the types of the tested values. */
  readonly plan: ResolvedPlan;
  /** The query before any casts and rewriting, for SQL text. */
  readonly writtenPlan: ResolvedPlan;
  readonly testedCount: number;
  readonly outerRowId: number;
  /** Outside a condition, Spark answers false to both IN and NOT IN where SQL's rules say null. */
  readonly nullIsFalse: boolean;
}

/** One value of the row that a subquery, or the right side of a lateral join, is being run for. */
export interface OuterReference {
  readonly outerRowId: number;
  readonly position: number;
  /** The column of the outer query that was named. */
  readonly column: Attribute;
}

/** What a function's definition says about one call. */
export interface CallSpec extends Typed {
  /** With `detail`, the type and the arguments, this tells whether two calls are the same. */
  readonly name: string;
  readonly detail?: string;
  readonly args: readonly Resolved[];
  /** Spark's default column name, from the texts of the arguments. */
  text(args: readonly string[]): string;
  /** The arguments as written, where `args` are a rewriting of them. `text` then gets theirs. */
  readonly shownArgs?: readonly Resolved[];
  /** Emits the code. A plan only carries it: its real type is codegen's `Emit`. */
  readonly emit: (...opaque: never[]) => unknown;
  /** Set where two evaluations may differ, as for `rand`. */
  readonly volatile?: boolean;
  /** Set where Spark does not treat the call as a constant, even if its arguments are. */
  readonly neverFolds?: boolean;
  /** The name that a select list or a struct gives this, in place of its text. */
  readonly ownName?: string;
  readonly role?: Role;
  readonly written?: Written;
  readonly subquery?: ResolvedSubquery;
  readonly outerReference?: OuterReference;
}

export interface ResolvedCall extends CallSpec {
  readonly kind: "call";
  readonly foldable: boolean;
  readonly deterministic: boolean;
  readonly height: number;
  /** Whether this call, or one inside it, has a role. */
  readonly hasRoles: boolean;
  /** Whether this call, or one inside it, is a subquery. */
  readonly hasSubqueries: boolean;
  /** Whether this call, or one inside it, is a udf. The plans of subqueries do not count. */
  readonly hasUdfs: boolean;
}

export type Resolved = ResolvedLiteral | Attribute | LambdaVariable | ResolvedLambda | ResolvedCall;

export interface SortKey extends SortDirection {
  readonly value: Resolved;
}

let lastId = 0;

export function newId(): number {
  return ++lastId;
}

export function newAttribute(name: string, { type, nullable, metadata }: Typed): Attribute {
  return {
    kind: "attribute",
    id: newId(),
    name,
    type,
    nullable,
    metadata,
    qualifier: undefined,
    namespace: undefined,
  };
}

export function newVariable(name: string, { type, nullable }: Typed): LambdaVariable {
  return { kind: "variable", id: newId(), name, type, nullable };
}

export function resolvedLiteral(type: DataType, value: Datum): ResolvedLiteral {
  return { kind: "literal", type, value, nullable: value === null };
}

export function resolvedLambda(
  parameters: readonly LambdaVariable[],
  body: Resolved,
): ResolvedLambda {
  return { kind: "lambda", parameters, body, type: body.type, nullable: body.nullable };
}

/** Every call gets every field, since the JS engine is many times faster on objects of one shape. */
export function resolvedCall(spec: CallSpec): ResolvedCall {
  const { args, volatile, neverFolds, role } = spec;
  return {
    kind: "call" as const,
    name: spec.name,
    detail: spec.detail,
    type: spec.type,
    nullable: spec.nullable,
    metadata: spec.metadata,
    args,
    text: spec.text,
    shownArgs: spec.shownArgs,
    emit: spec.emit,
    volatile,
    neverFolds,
    ownName: spec.ownName,
    role,
    written: spec.written,
    subquery: spec.subquery,
    outerReference: spec.outerReference,
    hasRoles: role !== undefined || args.some(hasRoles),
    hasSubqueries: spec.subquery !== undefined || args.some(hasSubqueries),
    hasUdfs: spec.name === "udf" || args.some(hasUdfs),
    foldable: !volatile && !neverFolds && !role && args.every(isFoldable),
    deterministic: !volatile && args.every(isDeterministic),
    height: 1 + args.reduce((tallest, arg) => Math.max(tallest, heightOf(arg)), 0),
  } satisfies Record<keyof ResolvedCall, unknown>;
}

export function isFoldable(expression: Resolved): boolean {
  return expression.kind === "literal" || (expression.kind === "call" && expression.foldable);
}

export function isDeterministic(expression: Resolved): boolean {
  if (expression.kind === "lambda") return isDeterministic(expression.body);
  return expression.kind !== "call" || expression.deterministic;
}

export function hasRoles(expression: Resolved): boolean {
  if (expression.kind === "lambda") return hasRoles(expression.body);
  return expression.kind === "call" && expression.hasRoles;
}

export function hasSubqueries(expression: Resolved): boolean {
  if (expression.kind === "lambda") return hasSubqueries(expression.body);
  return expression.kind === "call" && expression.hasSubqueries;
}

export function hasUdfs(expression: Resolved): boolean {
  if (expression.kind === "lambda") return hasUdfs(expression.body);
  return expression.kind === "call" && expression.hasUdfs;
}

export function heightOf(expression: Resolved): number {
  if (expression.kind === "lambda") return 1 + heightOf(expression.body);
  return expression.kind === "call" ? expression.height : 0;
}

export function childrenOf(expression: Resolved): readonly Resolved[] {
  if (expression.kind === "lambda") return [expression.body];
  return expression.kind === "call" ? expression.args : [];
}

/** The name of a column, parameter, field or alias, which a struct takes for its field. */
export function ownNameOf(expression: Resolved): string | undefined {
  if (expression.kind === "attribute" || expression.kind === "variable") return expression.name;
  return expression.kind === "call" ? expression.ownName : undefined;
}
