// Text follows Spark, which casts between kinds in silence where the DSL wants the cast written.

import type { Run } from "../resolve.js";
import type { AnyProblem, ProblemIn } from "../terms.js";
import type { AnyArray, Kind, KindOf, NullIn } from "../values.js";

type NestedKind = "array" | "map" | "struct";

/** Whether Spark might cast a value of this kind to one that is needed. Only text becomes a boolean. */
type MayCast<From, Need> =
  [From] extends [NestedKind] ?
    [From] extends [Need] ?
      true
    : false
  : [Need] extends ["boolean"] ?
    [From] extends ["string" | "boolean"] ?
      true
    : false
  : [Need] extends [NestedKind] ? false
  : true;

/** What is still known of a value after a cast that Spark may have added. */
type AfterSomeCast<T, Need> =
  [T] extends [AnyProblem] ? T
  : MayCast<KindOf<T>, Need> extends false ? T
  : [KindOf<T>] extends [never] ? T
  : [KindOf<T>] extends ["array"] ? unknown[] | NullIn<T>
  : [KindOf<T>] extends ["map"] ? Map<unknown, unknown> | NullIn<T>
  : unknown;

type AfterSomeCasts<Types extends AnyArray, Needs> = {
  [I in keyof Types]: AfterSomeCast<Types[I], I extends keyof Needs ? Needs[I] : Kind>;
};

/** `Run`, but with a problem only where no cast could mend it. */
export type RunLeniently<Name extends string, Needs, Rule, Types extends AnyArray> =
  Run<Name, Needs, Rule, Types> extends infer Result ?
    [ProblemIn<Result>] extends [never] ?
      Result
    : Run<Name, Needs, Rule, AfterSomeCasts<Types, Needs>>
  : never;
