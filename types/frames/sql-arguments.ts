// SQL text among the arguments of a frame's methods.

import type { Lenient, Refusal, Takes, TakesAll } from "../checks.js";
import type { Hint } from "../context.js";
import type { ReadsSql, SqlItem } from "../sql-text.js";
import type { AnyText } from "../suggestions.js";
import type { CheckedOrScoped, ColumnFault, Returned } from "./arguments.js";
import type { PlaceIn, ScopeAt } from "./select-list.js";

export type SqlItems<Texts> = { [I in keyof Texts]: SqlItem<Texts[I]> };

type TextUnless<Fault> = [Fault] extends [never] ? AnyText : Refusal<Fault>;

type CheckedTexts<Items, S> = {
  [I in keyof Items]: Lenient<
    TextUnless<ColumnFault<Items[I], ScopeAt<Items, I, S>, PlaceIn<Items, "select">>>
  >;
};

/** The parameter of `selectExpr`. */
export type ExpressionTexts<Texts extends readonly string[], S> =
  ReadsSql extends true ? TakesAll<Texts, CheckedTexts<SqlItems<Texts>, S>> : Texts;

type CheckedCondition<C, S> =
  [C, ReadsSql] extends [string, true] ?
    0 extends 1 & C ?
      unknown
    : TextUnless<ColumnFault<SqlItem<C>, S, "filter">>
  : CheckedOrScoped<C, S, "filter", string>;

/** The parameter of `filter`: a Column, the scoped form, or SQL text. */
export type FilterCondition<C, S> = Takes<C, CheckedCondition<C, S>, Hint<S, "filter">>;

/** The column that such a parameter stands for. */
export type ConditionIn<C> = [C] extends [string] ? SqlItem<C> : Returned<C>;
