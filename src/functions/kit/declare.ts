// Declaring a function defines it for SQL and returns its typed DSL form.

import type {
  As,
  Exactly,
  Propagating,
  ResultRule,
  SparkFunction,
  StaticOf,
} from "../../../types/index.js";
import { columnOf } from "../../column/column.js";
import { columnOrLiteral, columnOrName } from "../../column/operands.js";
import type { Release } from "../../common/versions.js";
import type { DataType } from "../../data/schema/data-type.js";
import type { DatumOf, Kernel } from "../../data/values/datum.js";
import { literal, type Call, type Expression } from "../../plan/expression.js";
import { callText } from "../../plan/resolved-text.js";
import type { CallSpec } from "../../plan/resolved.js";
import { anyNullable, strict } from "./calls.js";
import { parameterAt, type Parameter, type ValueOf } from "./parameters.js";
import { define, type CallSite, type FunctionDefinition } from "./registry.js";

/** The static result of a function that gives null only for a null argument. */
export function propagating<Type extends DataType>(type: Type): Propagating<StaticOf<Type>> {
  return { type } as never;
}

/** The static result of a function that can give null for any argument. */
export function orNull<Type extends DataType>(type: Type): Exactly<StaticOf<Type> | null> {
  return { type } as never;
}

export function neverNull<Type extends DataType>(type: Type): Exactly<StaticOf<Type>> {
  return { type } as never;
}

/** The node for a call of a DSL function. Its static type is the caller's to declare. */
export function dslCall(name: string, args: readonly Expression[]): never {
  return columnOf({ kind: "call", name, args, fromDsl: true });
}

/** The same call, for which the DSL and not its user chose the last argument. */
export function withImpliedLast(column: unknown): never {
  return columnOf({ ...(columnOrLiteral(column) as Call), lastIsImplied: true });
}

/** As PySpark's None does, a null leaves out an optional argument. `lit(null)` is a value. */
function isLeftOut(arg: unknown, parameter: Parameter | undefined): boolean {
  return (
    arg === undefined || (arg === null && parameter?.arity === "optional" && !parameter.changesType)
  );
}

export function dslArguments(takes: readonly Parameter[], given: readonly unknown[]): Expression[] {
  const [first] = given;
  const isList = given.length === 1 && Array.isArray(first) && takes.at(-1)?.arity === "rest";
  const last = given.findLastIndex((arg, i) => !isLeftOut(arg, parameterAt(takes, i)));
  const args = isList ? first : given.slice(0, last + 1);
  return args.map((arg, i) => {
    const parameter = parameterAt(takes, i);
    if (parameter?.fallback && isLeftOut(arg, parameter))
      return literal(parameter.fallback.type, parameter.fallback.value);
    return parameter?.isText ? columnOrLiteral(arg) : columnOrName(arg);
  });
}

const declared = new WeakMap<object, FunctionDefinition>();

function declare(name: string, definition: FunctionDefinition): never {
  define(name, definition);
  const dsl = (...args: unknown[]): unknown => dslCall(name, dslArguments(definition.takes, args));
  declared.set(dsl, definition);
  return Object.defineProperty(dsl, "name", { value: name }) as never;
}

export interface Custom<Takes, Result> extends Omit<FunctionDefinition, "takes" | "aggregates"> {
  readonly takes: Takes;
  /** The static result: the name of a rule in `types/rules`, or `propagating(STRING)` and its like. */
  readonly result: Result;
}

/** A function that works out its own type, nulls and code. */
export function custom<
  Name extends string,
  const Takes extends readonly Parameter[],
  Result extends ResultRule,
>(name: Name, definition: Custom<Takes, Result>): SparkFunction<Name, Takes, Result> {
  return declare(name, definition);
}

/** A function of all the rows of a group or of a window. */
export function aggregating<
  Name extends string,
  const Takes extends readonly Parameter[],
  Result extends ResultRule,
>(
  name: Name,
  definition: Custom<Takes, Result>,
): SparkFunction<Name, Takes, As<"aggregate", Result>> {
  return declare(name, { ...definition, aggregates: true });
}

/** A function that needs a window with an order, such as `rank` or `lag`. */
export function windowing<
  Name extends string,
  const Takes extends readonly Parameter[],
  Result extends ResultRule,
>(
  name: Name,
  definition: Custom<Takes, Result>,
): SparkFunction<Name, Takes, As<"ranking", Result>> {
  return declare(name, definition);
}

/**
 * When a result is null, besides for a null argument: never; never, though Spark's schema says
 * that it may be; with ANSI mode off; or in any mode.
 */
export type Nulls = "never" | "declared" | "withoutAnsi" | "possible";

type KernelArguments<Takes> =
  Takes extends readonly [infer First extends Parameter, ...infer Others] ?
    First["arity"] extends "rest" ?
      ValueOf<First>[]
    : [ValueOf<First>, ...KernelArguments<Others>]
  : [];

type NullFor<When extends Nulls> = When extends "never" | "declared" ? never : null;

type ScalarKernel<Takes, Gives extends DataType, When extends Nulls> = (
  ...values: KernelArguments<Takes>
) => NoInfer<DatumOf<Gives> | NullFor<When>>;

export type Scalar<Takes, Gives extends DataType, When extends Nulls> = {
  readonly takes: Takes;
  readonly gives: Gives;
  readonly nulls?: When;
  readonly since?: Release;
  /** The column's name, where Spark's is not `name(a, b)`: another name, or the whole text. */
  readonly text?: string | CallSpec["text"];
} & (
  | { readonly run: ScalarKernel<Takes, Gives, When> }
  /** Chooses the kernel once for each call, from its types and settings. */
  | { readonly prepare: (call: CallSite) => ScalarKernel<Takes, Gives, When> }
);

/** A function with one result type, which gives null for a null argument. */
export function scalar<
  Name extends string,
  const Takes extends readonly Parameter[],
  Gives extends DataType,
  When extends Nulls = "never",
>(
  name: Name,
  spec: Scalar<Takes, Gives, When>,
): SparkFunction<Name, Takes, Propagating<StaticOf<Gives> | NullFor<When>>> {
  const { takes, gives, nulls = "never", text, since } = spec;
  return declare(name, {
    takes,
    since,
    resolve(call) {
      const addsNull = nulls === "withoutAnsi" ? !call.settings.ansi : nulls !== "never";
      return strict(call, {
        type: gives,
        nullable: addsNull || anyNullable(call.args),
        text: typeof text === "string" ? callText(text) : text,
        run: ("run" in spec ? spec.run : spec.prepare(call)) as unknown as Kernel,
      });
    },
  });
}

/** Another name for a function, in SQL and in the DSL. */
export function alias<Dsl extends object>(name: string, original: Dsl): Dsl {
  return declare(name, declared.get(original) as FunctionDefinition);
}
