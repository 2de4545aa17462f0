// Calls as Spark itself knows them, without flintframe's additions.

import { nullOnError } from "../../common/errors/attempt.js";
import type { DataType } from "../../data/schema/data-type.js";
import { plainType } from "../../data/schema/plain-type.js";
import { asNullable, isNested } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import { INT, STRING } from "../../data/schema/types.js";
import {
  callOf,
  literal,
  type Call,
  type Expression,
  type Literal,
} from "../../plan/expression.js";
import { dataTypeFrom, schemaFrom } from "./data-types.js";

function sizeWithChoice([collection, nullIsMinusOne]: readonly Expression[]): Expression {
  const sizeOrMinusOne = [callOf("size", [collection]), literal(INT, -1)];
  const [legacy, strict] = ["coalesce", "nullif"].map((name) => callOf(name, sizeOrMinusOne));
  if (nullIsMinusOne.kind === "literal") return nullIsMinusOne.value ? legacy : strict;
  return callOf("when", [nullIsMinusOne, legacy, strict]);
}

/** A schema in DDL with BIGINT for INT64, or null where it has none. */
export function plainSchemaText(ddl: string): string | null {
  if (!/int64/i.test(ddl)) return null;
  const type = nullOnError(dataTypeFrom)(ddl) ?? nullOnError(schemaFrom)(ddl);
  return type && sqlText(plainType(type));
}

function withPlainSchema(call: Call): Call {
  const schema = call.args.at(1);
  if (schema?.kind !== "literal") return call;
  const { type, value } = schema;
  // The DSL passes a type that DDL cannot spell as a null of that type.
  const isTypedNull = call.fromDsl && value === null && isNested(type);
  const text =
    isTypedNull ? sqlText(plainType(type)) : typeof value === "string" && plainSchemaText(value);
  return text ? { ...call, args: call.args.with(1, literal(STRING, text)) } : call;
}

function withWidenedStart(call: Call, type: DataType): Call {
  const [, start] = call.args;
  const widened: Expression = { kind: "cast", child: start, to: plainType(type), orNull: false };
  return { ...call, args: call.args.with(1, widened) };
}

/** Spark has no way to declare a type, but it folds this test before it reads a row. */
function checkedByTypeof([value, declared]: readonly Expression[]): Expression {
  const to = asNullable(plainType((declared as Literal).type));
  const wanted = literal(STRING, to.simpleString());
  const refusal = literal(
    STRING,
    `The text of expr does not give the declared ${to.simpleString()}.`,
  );
  return callOf("when", [
    callOf("=", [callOf("typeof", [value]), wanted]),
    { kind: "cast", child: value, to, orNull: false },
    callOf("raise_error", [refusal]),
  ]);
}

/** Names that only the DSL has. */
const SQL_NAMES = new Map(Object.entries({ bitwise_not: "~", negate: "negative" }));

/** One call, whose arguments stay as they are. */
export function plainCall(call: Call, startType?: DataType): Expression {
  const { name, args, fromDsl } = call;
  if (startType) return withWidenedStart(call, startType);
  if (name === "$declared") return checkedByTypeof(args);
  if (name === "size" && args.length === 2) return sizeWithChoice(args);
  if (name === "from_json" || name === "from_csv") return withPlainSchema(call);
  if (name === "log" && fromDsl && args.length === 1) return { ...call, name: "ln" };
  const sqlName = SQL_NAMES.get(name);
  return sqlName ? { ...call, name: sqlName } : call;
}
