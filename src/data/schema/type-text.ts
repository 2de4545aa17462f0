import { match, P } from "ts-pattern";
import type { DataType, Field, PlainKind, StructOf } from "./data-type.js";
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

function treeName(type: DataType): string {
  return match(type)
    .with({ kind: "int" }, () => "integer")
    .with({ kind: P.union("byte", "short", "long", "array", "map", "struct") }, ({ kind }) => kind)
    .otherwise(simpleText);
}

function treeLines(type: DataType, indent: string): string[] {
  const branch = (name: string, child: DataType, note: string): string[] => [
    `${indent}-- ${name}: ${treeName(child)}${note}`,
    ...treeLines(child, `${indent}    |`),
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

/** What `printSchema` prints. */
export function treeText(schema: StructOf): string {
  return ["root", ...treeLines(schema, " |"), ""].join("\n");
}
