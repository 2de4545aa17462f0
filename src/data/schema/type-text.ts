import { match, P } from "ts-pattern";
import type { DataType, Field, PlainKind, StructOf, TypeKind } from "./data-type.js";
import type { AtomicType } from "./type-relations.js";

function intervalText({ start, end }: { start: string; end: string }): string {
  return start === end ? `interval ${start}` : `interval ${start} to ${end}`;
}

/** The lower-case form of `dtypes` and `typeof`. */
export function simpleText(type: DataType): string {
  const fieldText = (field: Field): string => `${field.name}:${simpleText(field.dataType)}`;
  switch (type.kind) {
    case "byte":
      return "tinyint";
    case "short":
      return "smallint";
    case "long":
      return "bigint";
    case "decimal":
      return `decimal(${type.precision},${type.scale})`;
    case "calendar_interval":
      return "interval";
    case "year_month":
    case "day_time":
      return intervalText(type);
    case "array":
      return `array<${simpleText(type.elementType)}>`;
    case "map":
      return `map<${simpleText(type.keyType)},${simpleText(type.valueType)}>`;
    case "struct":
      return `struct<${type.fields.map(fieldText).join(",")}>`;
    case "udt":
      return type.name;
    default:
      // A kind with no parameters is its own name.
      return type.kind satisfies PlainKind;
  }
}

const TYPE_NAMES: Partial<Record<TypeKind, string>> = {
  int: "integer",
  calendar_interval: "interval",
  year_month: "yearmonthinterval",
  day_time: "daytimeinterval",
};

/** PySpark's name for all types of a kind. */
export function kindName(kind: TypeKind): string {
  return TYPE_NAMES[kind] ?? kind;
}

export function quoteIfNeeded(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : `\`${name.replaceAll("`", "``")}\``;
}

/** The upper-case form of SQL text and of messages. */
export function sqlText(type: DataType): string {
  const fieldText = ({ name, dataType, nullable }: Field): string =>
    `${quoteIfNeeded(name)}: ${sqlText(dataType)}${nullable ? "" : " NOT NULL"}`;
  return match(type)
    .with({ kind: "array" }, ({ elementType }) => `ARRAY<${sqlText(elementType)}>`)
    .with({ kind: "map" }, (map) => `MAP<${sqlText(map.keyType)}, ${sqlText(map.valueType)}>`)
    .with({ kind: "struct" }, ({ fields }) => `STRUCT<${fields.map(fieldText).join(", ")}>`)
    .with({ kind: "udt" }, ({ name }) => name)
    .otherwise((atomic) => simpleText(atomic satisfies AtomicType).toUpperCase());
}

function ddlType(type: DataType): string {
  return match(type)
    .with({ kind: "array" }, ({ elementType }) => `ARRAY<${ddlType(elementType)}>`)
    .with({ kind: "map" }, (map) => `MAP<${ddlType(map.keyType)}, ${ddlType(map.valueType)}>`)
    .with({ kind: "struct" }, ({ fields }) => {
      return `STRUCT<${fields.map((field) => ddlField(field, ": ")).join(", ")}>`;
    })
    .with({ kind: "udt" }, ({ sqlType }) => ddlType(sqlType))
    .otherwise(sqlText);
}

function ddlField({ name, dataType, nullable, metadata }: Field, separator: string): string {
  const comment = metadata?.comment;
  const words = [quoteIfNeeded(name) + separator + ddlType(dataType)];
  if (!nullable) words.push("NOT NULL");
  if (typeof comment === "string") words.push(`COMMENT '${comment.replace(/['\\]/g, "\\$&")}'`);
  return words.join(" ");
}

/** A schema as the list of columns that CREATE TABLE takes. */
export function ddlText({ fields }: StructOf): string {
  return fields.map((field) => ddlField(field, " ")).join(",");
}

function treeName(type: DataType): string {
  return match(type)
    .with({ kind: "int" }, () => "integer")
    .with({ kind: P.union("byte", "short", "long", "array", "map", "struct") }, ({ kind }) => kind)
    .otherwise(simpleText);
}

function treeLines(type: DataType, indent: string, levels: number): string[] {
  if (levels === 0) return [];
  const branch = (name: string, child: DataType, note: string): string[] => [
    `${indent}-- ${name}: ${treeName(child)}${note}`,
    ...treeLines(child, `${indent}    |`, levels - 1),
  ];
  return match(type)
    .with({ kind: "struct" }, ({ fields }) =>
      fields.flatMap((field) =>
        branch(field.name, field.dataType, ` (nullable = ${field.nullable})`),
      ),
    )
    .with({ kind: "array" }, (array) =>
      branch("element", array.elementType, ` (containsNull = ${array.containsNull})`),
    )
    .with({ kind: "map" }, (map) => [
      ...branch("key", map.keyType, ""),
      ...branch("value", map.valueType, ` (valueContainsNull = ${map.valueContainsNull})`),
    ])
    .otherwise(() => []);
}

/** What `printSchema` prints. As in Spark, a depth under 1 sets no limit. */
export function treeText(schema: StructOf, maxDepth = 0): string {
  return ["root", ...treeLines(schema, " |", maxDepth > 0 ? maxDepth : Infinity), ""].join("\n");
}
