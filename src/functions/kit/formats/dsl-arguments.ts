// Turns the DSL's schemas and option objects into the arguments that SQL has.

import type { FormatOptions } from "../../../../types/formats.js";
import { columnOrLiteral, isColumn } from "../../../column/operands.js";
import { describeJsValue } from "../../../common/errors/phrases.js";
import { invalidArgument } from "../../../common/errors/spark-error.js";
import { isPlainObject } from "../../../data/from-js/js-kind.js";
import type { DataType } from "../../../data/schema/data-type.js";
import { containsType } from "../../../data/schema/type-relations.js";
import { sqlText } from "../../../data/schema/type-text.js";
import { STRING } from "../../../data/schema/types.js";
import { literal, type Expression } from "../../../plan/expression.js";
import { dataTypeFrom } from "../../../sql/parser/data-types.js";
import { dslCall } from "../declare.js";

function isLostInDdl(type: DataType): boolean {
  return type.kind === "udt" || (type.kind === "long" && type.view === "bigint");
}

/** A data type that Spark's DDL cannot spell travels as a null of that type. */
export function schemaExpression(schema: unknown): Expression {
  if (typeof schema === "string" || isColumn(schema)) return columnOrLiteral(schema);
  const type = dataTypeFrom(schema);
  return containsType(type, isLostInDdl) ? literal(type, null) : literal(STRING, sqlText(type));
}

function optionTexts(name: string, options: unknown): string[] {
  if (!isPlainObject(options)) {
    throw invalidArgument(
      `${name} takes its options as a plain object, not ${describeJsValue(options)}.`,
    );
  }
  return Object.entries(options).flatMap(([key, value]) => {
    if (value === undefined) return [];
    if (["string", "number", "boolean"].includes(typeof value)) return [key, String(value)];
    throw invalidArgument(
      `The option ${key} must be a string, number or boolean, not ${describeJsValue(value)}.`,
    );
  });
}

export function callWithOptions(
  name: string,
  args: readonly Expression[],
  options: FormatOptions = {},
): never {
  const texts = optionTexts(name, options).map((text) => literal(STRING, text));
  if (texts.length === 0) return dslCall(name, args);
  return dslCall(name, [...args, { kind: "call", name: "map", args: texts }]);
}
