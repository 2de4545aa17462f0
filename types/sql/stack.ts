// The values that a program works on.

import type { CallMarks } from "../marks.js";
import type { AnyArray } from "../values.js";
import type { RunLeniently } from "./leniency.js";

/** `name` is the one that the value would have in `struct(…)`, or null. */
export type SqlValue<T = unknown, Marks = never, Name = null> = [type: T, marks: Marks, name: Name];

export type AnySqlValue = SqlValue<unknown, unknown, unknown>;

export type Each<Values, Part extends 0 | 1 | 2> = Extract<
  { [I in keyof Values]: Values[I] extends AnySqlValue ? Values[I][Part] : never },
  AnyArray
>;

export type MarksAfter<Name, Rule, Values> =
  Each<Values, 1> extends [infer First, ...infer Others] ?
    CallMarks<Name, Rule, First, Others[number]>
  : CallMarks<Name, Rule, never, never>;

/** The value of a call, by the rule that the DSL has for it. */
export type Computing<Name extends string, Needs, Rule, Values> = SqlValue<
  RunLeniently<Name, Needs, Rule, Each<Values, 0>>,
  MarksAfter<Name, Rule, Values>
>;
