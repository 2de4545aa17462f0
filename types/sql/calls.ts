// A call in SQL text gets its type from the definition that the DSL's function of that name has.

import type * as functions from "../../src/functions/index.js";
import type { DslFunction, Fit, NeedsOf } from "../functions.js";
import type { LambdaFunctions } from "../lambdas.js";
import type { Carries } from "../rows.js";
import type { Typed } from "../terms.js";
import type { AnyArray } from "../values.js";
import type { WithLambda } from "./lambdas.js";
import type { Computing, Each, SqlValue } from "./stack.js";

type DefinitionOf<Name> =
  Name extends keyof typeof functions ?
    (typeof functions)[Name] extends DslFunction<infer Defined> ?
      Defined extends Carries<[infer Own, infer Takes, infer Rule]> ?
        unknown extends Own ?
          false
        : [Takes, Rule]
      : false
    : false
  : false;

/** Syntax that is typed as a call, and the functions whose DSL form takes other arguments. */
interface Forms<in out Values> {
  CASE: Computing<"CASE", [], "cases", Values>;
  IN: Computing<"isin", [], "comparison", Values>;
  BETWEEN: Computing<"BETWEEN", [], "comparison", Values>;
  if: Computing<"if", ["boolean"], "branches", Values>;
  named_struct: Computing<"named_struct", [], "namedStruct", Values>;
  struct: Computing<
    "struct",
    [],
    "struct",
    [...Extract<Values, AnyArray>, SqlValue<{ names: Each<Values, 2> }>]
  >;
}

export type IsKnownFunction<Name> =
  Name extends Exclude<keyof Forms<[]>, "CASE"> | keyof LambdaFunctions ? true
  : DefinitionOf<Name> extends false ? false
  : true;

type AsOperands<Values> = Extract<{ [I in keyof Values]: Typed }, AnyArray>;

/** With another number of arguments it is a form that only SQL has, which may take bare words. */
type ByDefinition<Name extends string, Values> =
  DefinitionOf<Name> extends [infer Takes, infer Rule] ?
    Fit<Takes, AsOperands<Values>> extends true ?
      Computing<Name, NeedsOf<Takes, AsOperands<Values>>, Rule, Values>
    : SqlValue
  : SqlValue;

export type CallOf<Name extends string, Values> =
  Name extends keyof LambdaFunctions ? WithLambda<Name, Values>
  : Name extends keyof Forms<[]> ? Forms<Values>[Name]
  : ByDefinition<Name, Values>;
