// Runs a program on types, in a frame with the scope `S`.

import type { Spelled, ElementOf, KindOf } from "../values.js";
import type { CallOf } from "./calls.js";
import type { InBody, Returning } from "./lambdas.js";
import type { RunLeniently } from "./leniency.js";
import type { Operator } from "./program.js";
import type { Referenced, SqlField } from "./references.js";
import type { AnySqlValue, Computing, MarksAfter, SqlValue } from "./stack.js";

/**
 * `values` are those of the innermost call. `calls` has the name of each open call and the values
 * around it, and `lambdas` the parameters of each open lambda. Both have the innermost first.
 */
type Machine<Values, Calls, Lambdas> = [values: Values, calls: Calls, lambdas: Lambdas];

type ParametersIn<Lambdas> = Lambdas extends [[unknown, infer All], ...unknown[]] ? All : never;

type HasFields<T> =
  "array" extends KindOf<T> ? HasFields<ElementOf<T>>
  : "struct" extends KindOf<T> ? true
  : false;

type Subscripted<T, Key> =
  [HasFields<T>, KindOf<Key>] extends [true, "string"] ?
    Key extends Spelled<infer Name> ?
      SqlField<T, Name>
    : unknown
  : RunLeniently<"[…]", ["array" | "map" | "struct"], "item", [T, Key]>;

/** What an instruction makes of the last value. Whether a part keeps a name depends on its parent. */
type Changed<Step, Last extends AnySqlValue> =
  Step extends ["unary", Operator<infer Name extends string, infer Needs, infer Rule>] ?
    Computing<Name, Needs, Rule, [Last]>
  : Step extends ["cast", infer Rule, infer To] ? Computing<"CAST", [], Rule, [Last, SqlValue<To>]>
  : Step extends ["alias", infer Name] ? SqlValue<Last[0], Last[1], Name>
  : Step extends ["field", infer Name extends string] ?
    SqlValue<SqlField<Last[0], Name>, MarksAfter<"", "", [Last]>, string>
  : SqlValue<Last[0]>;

type Combined<Step, Left extends AnySqlValue, Right extends AnySqlValue> =
  Step extends ["binary", Operator<infer Name extends string, infer Needs, infer Rule>] ?
    Computing<Name, Needs, Rule, [Left, Right]>
  : SqlValue<Subscripted<Left[0], Right[0]>, MarksAfter<"", "", [Left, Right]>, string>;

type Push<Values extends unknown[], Value, Calls, Lambdas> = Machine<
  [...Values, Value],
  Calls,
  Lambdas
>;

type OnLastValue<Step, Values, Calls extends unknown[], Lambdas> =
  Values extends [...infer Before, infer Last extends AnySqlValue] ?
    Step extends ["binary" | "subscript", ...unknown[]] ?
      Before extends [...infer Earlier, infer Left extends AnySqlValue] ?
        Push<Earlier, Combined<Step, Left, Last>, Calls, Lambdas>
      : never
    : Step extends ["drop"] ? Machine<Before, Calls, Lambdas>
    : Step extends ["gather", infer Name] ? Machine<[Last], [[Name, Before], ...Calls], Lambdas>
    : [Step, Lambdas] extends (
      [["return"], [[infer Names extends string[], unknown], ...infer Outer]]
    ) ?
      Push<Before, Returning<CallName<Calls>, Names, Last>, Calls, Outer>
    : Push<Before, Changed<Step, Last>, Calls, Lambdas>
  : never;

type CallName<Calls> = Calls extends [[infer Name, unknown], ...unknown[]] ? Name : "";

type Perform<
  Step,
  Values extends unknown[],
  Calls extends unknown[],
  Lambdas extends unknown[],
  S,
> =
  Step extends ["name", infer Path] ?
    Push<Values, Referenced<Path, ParametersIn<Lambdas>, S>, Calls, Lambdas>
  : Step extends ["constant", infer T] ? Push<Values, SqlValue<T>, Calls, Lambdas>
  : Step extends ["open", infer Name] ? Machine<[], [[Name, Values], ...Calls], Lambdas>
  : Step extends ["call", infer Name extends string] ?
    Calls extends [[unknown, infer Around extends unknown[]], ...infer Outer] ?
      Push<Around, CallOf<Name, Values>, Outer, Lambdas>
    : never
  : Step extends ["lambda", infer Names extends string[]] ?
    Machine<
      Values,
      Calls,
      [[Names, InBody<CallName<Calls>, Values, Names, ParametersIn<Lambdas>>], ...Lambdas]
    >
  : OnLastValue<Step, Values, Calls, Lambdas>;

/** The value of a program. Text that was not read has an unknown one. */
export type Evaluated<Program, S, State = Machine<[], [], []>> =
  State extends (
    Machine<
      infer Values extends unknown[],
      infer Calls extends unknown[],
      infer Lambdas extends unknown[]
    >
  ) ?
    Program extends [infer Step, ...infer Later] ?
      Evaluated<Later, S, Perform<Step, Values, Calls, Lambdas, S>>
    : Values extends [infer Only extends AnySqlValue] ? Only
    : SqlValue
  : SqlValue;
