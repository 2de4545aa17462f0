import { match, P } from "ts-pattern";
import type { DataType, Field, StructOf } from "./data-type.js";

function intervalText({ start, end }: { start: string; end: string }): string {
  return start === end ? `interval ${start}` : `interval ${start} to ${end}`;
}

/** The lower-case form of `dtypes` and `typeof`. */
export function simpleText(type: DataType): string {
  const fieldText = (field: Field): string => `${field.name}:${simpleText(field.dataType)}`;
  return match(type)
    .with({ kind: "byte" }, () => "tinyint")
    .with({ kind: "short" }, () => "smallint")
    .with({ kind: "long" }, () => "bigint")
    .with({ kind: "decimal" }, ({ precision, scale }) => `decimal(${precision},${scale})`)
    .with({ kind: "calendar_interval" }, () => "interval")
    .with({ kind: P.union("year_month", "day_time") }, intervalText)
    .with({ kind: "array" }, ({ elementType }) => `array<${simpleText(elementType)}>`)
    .with({ kind: "map" }, (map) => `map<${simpleText(map.keyType)},${simpleText(map.valueType)}>`)
    .with({ kind: "struct" }, ({ fields }) => `struct<${fields.map(fieldText).join(",")}>`)
    .with({ kind: "udt" }, ({ name }) => name)
    .otherwise(({ kind }) => kind);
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
    .otherwise((plain) => simpleText(plain).toUpperCase());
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
