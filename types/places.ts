// What is wrong with a column in one place of a query. The twin of src/analyzer/plans/placement.ts.

import type { MarksOf, Paths } from "./marks.js";
import type { AliasedRow, LookUp } from "./names.js";
import type { Aggregated } from "./notes.js";
import type { Resolve } from "./resolve.js";
import type { Generated, WrongNameCount } from "./rules/generators.js";
import type { IsOpen, KnownNames, NotesOf } from "./scope.js";
import type { PathOf, Problem, ProblemIn } from "./terms.js";
import type { KindOf, Shown } from "./values.js";

/** In `withColumn`, which gives these names. */
export interface Adding<Names> {
  readonly adds: Names;
}

/** In `agg`, where only the columns of these names may stand outside an aggregate. */
export interface Grouping<Names> {
  readonly keys: Names;
}

/** The first of two faults that there is. */
export type Or<First, Second> = [First] extends [never] ? Second : First;

interface MarkFaults {
  order: Problem<"asc and desc belong in orderBy or in a window's order">;
  ranking: Problem<"A window function such as row_number or lag needs over(Window.orderBy(…))">;
  unordered: Problem<"A window function such as row_number or lag needs a window with an order. Add orderBy to it">;
  nested: Problem<"An aggregate cannot be inside another aggregate. Compute the inner one in an earlier agg">;
}

interface PlaceNames {
  filter: "a filter";
  join: "a join's condition";
  key: "a key";
  sort: "a sort";
}

type WindowFault<Place> =
  Place extends keyof PlaceNames ?
    Problem<`A window function cannot be in ${PlaceNames[Place]}. Give it a column of its own first, with withColumn`>
  : never;

/** Above an aggregation, a filter or a sort may use aggregates, as SQL's HAVING does. */
type AggregateFault<Place, S> =
  Place extends Adding<infer Names> ?
    [Exclude<KnownNames<S>, Names | "...">] extends [never] ?
      never
    : Problem<"An aggregate in withColumn needs a window: add over(…), or use groupBy and agg">
  : Place extends "filter" | "join" | "key" ?
    [Place, true] extends ["filter", IsOpen<S> | (Aggregated extends NotesOf<S> ? true : never)] ?
      never
    : Problem<`An aggregate cannot be in ${PlaceNames[Place]}. Compute it with agg first`>
  : never;

type Ungrouped<Name> =
  Name extends string ?
    Problem<`Column '${Name}' is neither a key nor inside an aggregate. Group by it, or use an aggregate such as first`>
  : never;

type MarkFault<Marks, S, Place> =
  | MarkFaults[Exclude<Marks, Place extends "sort" ? "order" : never> & keyof MarkFaults]
  | ("window" extends Marks ? WindowFault<Place> : never)
  | ("aggregate" extends Marks ? AggregateFault<Place, S> : never)
  | (Place extends Grouping<infer Keys> ?
      Ungrouped<Exclude<Paths<Marks, "reads">, Keys> & KnownNames<S>>
    : never);

export type StarTarget<T> = PathOf<T> extends `${infer Target}.*` ? Target : never;

export type StarSource<Target extends string, S> =
  AliasedRow<S, Target> extends [infer Side] ? Side : LookUp<Target, S>;

type StarFault<Target extends string, T> =
  [ProblemIn<T>] extends [never] ?
    [KindOf<T>] extends ["struct"] ?
      never
    : Problem<`'${Target}.*' needs a struct, but that is ${Shown<T>}`>
  : ProblemIn<T>;

/** A generator with one name must give one column. */
type NameCountFault<Value> =
  Value extends Generated<unknown, infer Ordered> ?
    1 extends Ordered["length"] ?
      never
    : WrongNameCount<Ordered>
  : never;

type Described<Name extends string> = [Name] extends [never] ? "this" : `column '${Name}'`;

type ValueFault<Value, Name extends string, Place> =
  Place extends "filter" | "join" ?
    [KindOf<Value>] extends ["boolean"] ?
      never
    : Problem<`A condition must be a boolean, but ${Described<Name>} is ${Shown<Value>}`>
  : Place extends "sort" ?
    [KindOf<Value>, "map"] extends ["map", KindOf<Value>] ?
      Problem<`A sort needs values with an order, but ${Described<Name>} is a map`>
    : never
  : [Name, Place] extends [never, "select" | "key" | Grouping<unknown>] ? never
  : NameCountFault<Value>;

/** The fault of a type or term `T` with this name, in this place of a frame with this scope. */
export type FaultAt<T, Name extends string, S, Place> =
  [Name] extends [never] ? ComputedFault<T, Name, S, Place>
  : [Name] extends ["*"] ?
    [StarTarget<T>] extends [never] ?
      never
    : StarFault<StarTarget<T>, StarSource<StarTarget<T>, S>>
  : ComputedFault<T, Name, S, Place>;

type ComputedFault<T, Name extends string, S, Place> =
  Resolve<T, S> extends infer Value ?
    [ProblemIn<Value>] extends [never] ?
      Or<ValueFault<Value, Name, Place>, MarkFault<MarksOf<T>, S, Place>>
    : ProblemIn<Value>
  : never;
