// `instanceof` narrows by declaration, not by shape. Were these all `PlainType<…>`, the compiler
// would take a type that is no StringType to be no IntegerType either.

import type { PlainType } from "./data-type.js";

export interface NullType extends PlainType<"void"> {}
export interface BooleanType extends PlainType<"boolean"> {}
export interface ByteType extends PlainType<"byte"> {}
export interface ShortType extends PlainType<"short"> {}
export interface IntegerType extends PlainType<"int"> {}
export interface FloatType extends PlainType<"float"> {}
export interface DoubleType extends PlainType<"double"> {}
export interface StringType extends PlainType<"string"> {}
export interface BinaryType extends PlainType<"binary"> {}
export interface DateType extends PlainType<"date"> {}
export interface TimestampType extends PlainType<"timestamp"> {}
export interface TimestampNTZType extends PlainType<"timestamp_ntz"> {}
export interface CalendarIntervalType extends PlainType<"calendar_interval"> {}

export type AnyPlainType =
  | NullType
  | BooleanType
  | ByteType
  | ShortType
  | IntegerType
  | FloatType
  | DoubleType
  | StringType
  | BinaryType
  | DateType
  | TimestampType
  | TimestampNTZType
  | CalendarIntervalType;
