// `df.to(schema)`: finds columns and fields by name, puts them in order, and casts where that is safe.

import { castKernel } from "../../casts/cast-kernel.js";
import { implicitCast } from "../../casts/cast.js";
import { call } from "../../codegen/code.js";
import { boxed } from "../../codegen/staged.js";
import { sameName, type Settings } from "../../common/config.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType, Field } from "../../data/schema/data-type.js";
import { isDatetime, isNested, isNumeric, sameType } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import { fieldOf } from "../../data/schema/types.js";
import { untyped, type Datum, type ListDatum, type MapDatum } from "../../data/values/datum.js";
import { mapBuilder } from "../../data/values/map-builder.js";
import { emitted } from "../../functions/kit/calls.js";
import type { ToSchema } from "../../plan/plan.js";
import { schemaOf, type Project, type ResolvedPlan } from "../../plan/resolved-plan.js";
import { resolvedLiteral, type Resolved } from "../../plan/resolved.js";
import type { Context } from "../context.js";
import { defined, projectOf } from "./columns.js";
import { checkTableSchema } from "./table-schema.js";

type Convert = (value: Datum) => Datum;

/** Spark's rule for storing a value in a column of another type. */
function isStorable(from: DataType, to: DataType): boolean {
  if (from.kind === "void" || sameType(from, to)) return true;
  if (to.kind === "string") return !isNested(from) && from.kind !== "udt";
  if (from.kind === "year_month" || from.kind === "day_time") return from.kind === to.kind;
  return (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to));
}

/** The position of the field that feeds a wanted one, or -1 where the wanted one is left null. */
export function sourceOf(
  given: readonly Pick<Field, "name">[],
  wanted: Field,
  path: string,
  settings: Settings,
): number {
  const positions = given.flatMap(({ name }, i) =>
    sameName(name, wanted.name, settings) ? [i] : [],
  );
  if (positions.length > 1) {
    throw new SparkError(
      "AMBIGUOUS_COLUMN_OR_FIELD",
      `${positions.length} columns or fields are named ${quoted(path)}.`,
    );
  }
  if (positions.length === 0 && !wanted.nullable) {
    const reason =
      `The schema has ${quoted(path)} as NOT NULL, but the frame has no such column or field. ` +
      "Add it, or allow null in the schema.";
    throw new SparkError("UNRESOLVED_COLUMN.WITH_SUGGESTION", reason);
  }
  return positions[0] ?? -1;
}

export function fieldConverter(from: Field, to: Field, path: string, settings: Settings): Convert {
  if (from.nullable && !to.nullable) {
    const reason =
      `The schema says that ${quoted(path)} is never null, but it is nullable in the frame. ` +
      "Give it a default with coalesce, or allow null in the schema.";
    throw new SparkError("NULLABLE_COLUMN_OR_FIELD", reason);
  }
  const convert = presentConverter(from.dataType, to.dataType, path, settings);
  return (value) => (value === null ? null : convert(value));
}

function presentConverter(from: DataType, to: DataType, path: string, settings: Settings): Convert {
  const part = (
    source: DataType,
    hasNull: boolean,
    target: DataType,
    takesNull: boolean,
  ): Convert =>
    fieldConverter(fieldOf("", source, hasNull), fieldOf("", target, takesNull), path, settings);
  if (from.kind === "struct" && to.kind === "struct") {
    const readers = to.fields.map((wanted): ((fields: ListDatum) => Datum) => {
      const inner = `${path}.${wanted.name}`;
      const position = sourceOf(from.fields, wanted, inner, settings);
      if (position < 0) return () => null;
      const convert = fieldConverter(from.fields[position], wanted, inner, settings);
      return (fields) => convert(fields[position]);
    });
    return untyped((fields: ListDatum) => readers.map((read) => read(fields)));
  }
  if (from.kind === "array" && to.kind === "array") {
    const element = part(from.elementType, from.containsNull, to.elementType, to.containsNull);
    return untyped((elements: ListDatum) => elements.map(element));
  }
  if (from.kind === "map" && to.kind === "map") {
    const key = part(from.keyType, false, to.keyType, false);
    const value = part(from.valueType, from.valueContainsNull, to.valueType, to.valueContainsNull);
    const build = mapBuilder(to.keyType, settings.mapKeyDedupPolicy);
    return untyped((map: MapDatum) => build(map.keys.map(key), map.values.map(value)));
  }
  if (isStorable(from, to))
    return untyped(castKernel({ from, to, mode: "ansi", zone: settings.zone }));
  const reason = `${quoted(path)} is ${sqlText(from)}, but the schema says ${sqlText(to)}. Cast it first.`;
  throw new SparkError("INVALID_COLUMN_OR_FIELD_DATA_TYPE", reason);
}

function castToField(column: Resolved, from: Field, to: Field, settings: Settings): Resolved {
  const convert = fieldConverter(from, to, to.name, settings);
  const type = to.dataType;
  if (!isNested(type) || sameType(column.type, type))
    return implicitCast(column, type, settings, "ansi");
  return emitted(
    { name: "to_schema", args: [column] },
    {
      type,
      emit: (emitter, [arg]) =>
        boxed(type, emitter.code.variable(call(convert, emitter.boxed(arg).code)), true),
    },
  );
}

export function resolveToSchema(
  { schema, table }: ToSchema,
  input: ResolvedPlan,
  { settings }: Context,
): Project {
  if (table !== undefined) checkTableSchema(table, schemaOf(input.output), schema, settings);
  const given = schemaOf(input.output).fields;
  const columns = schema.fields.map((wanted) => {
    const position = sourceOf(given, wanted, wanted.name, settings);
    if (position < 0)
      return defined(wanted.name, resolvedLiteral(wanted.dataType, null), wanted.metadata);
    const value = castToField(input.output[position], given[position], wanted, settings);
    return defined(
      wanted.name,
      value,
      Object.freeze({ ...given[position].metadata, ...wanted.metadata }),
    );
  });
  return projectOf(input, columns);
}
