// A table as its source describes it. Unlike a schema, it has comments, and types that JS cannot hold.

import { match } from "ts-pattern";
import type { DataType } from "../data/schema/data-type.js";

export type AtomicType = Exclude<DataType, { kind: "array" | "map" | "struct" | "udt" }>;

export interface FieldShape<Other = never> {
  readonly name: string;
  readonly shape: Shape<Other>;
  readonly nullable: boolean;
  readonly comment?: string;
}

export type Shape<Other = never> =
  | Other
  | { readonly kind: "atomic"; readonly type: AtomicType }
  | { readonly kind: "array"; readonly element: Shape<Other>; readonly hasNulls: boolean }
  | {
      readonly kind: "map";
      readonly key: Shape<Other>;
      readonly value: Shape<Other>;
      readonly hasNulls: boolean;
    }
  | { readonly kind: "struct"; readonly fields: readonly FieldShape<Other>[] };

export interface Unreadable {
  readonly kind: "unreadable";
  /** Such as "VARIANT". */
  readonly name: string;
}

interface Named {
  /** As `spark.table` or `spark.read.parquet` takes it. */
  readonly name: string;
  readonly origin: "table" | "files";
  /** What to call it in code. The last part is used alone where no other table has it. */
  readonly parts: readonly string[];
}

export interface TableShape extends Named {
  readonly fields: readonly FieldShape<Unreadable>[];
}

export interface ReadableTable extends Named {
  readonly fields: readonly FieldShape[];
  /** A sentence for each column or field that is left out. */
  readonly leftOut: readonly string[];
}

/** The `comment` in a field's metadata, as Spark keeps it. */
export function commentIn(metadata: unknown): string | undefined {
  const comment = (metadata as { comment?: unknown } | null | undefined)?.comment;
  return typeof comment === "string" ? comment : undefined;
}

/** Leaves out each field that holds an unreadable type, and notes it. */
function readableFields(
  fields: readonly FieldShape<Unreadable>[],
  prefix: string,
  leftOut: string[],
): FieldShape[] {
  return fields.flatMap((field) => {
    const path = prefix + field.name;
    const shape = readableShape(field.shape, path, leftOut);
    if (shape.kind !== "unreadable") return [{ ...field, shape }];
    leftOut.push(`${JSON.stringify(path)} is left out: ${shape.name} cannot be collected.`);
    return [];
  });
}

function readableShape(
  shape: Shape<Unreadable>,
  path: string,
  leftOut: string[],
): Shape | Unreadable {
  const part = (inner: Shape<Unreadable>): Shape | Unreadable =>
    readableShape(inner, path, leftOut);
  return match(shape)
    .returnType<Shape | Unreadable>()
    .with({ kind: "array" }, (array) => {
      const element = part(array.element);
      return element.kind === "unreadable" ? element : { ...array, element };
    })
    .with({ kind: "map" }, (map) => {
      const [key, value] = [part(map.key), part(map.value)];
      if (key.kind === "unreadable") return key;
      return value.kind === "unreadable" ? value : { ...map, key, value };
    })
    .with({ kind: "struct" }, (struct) => {
      const fields = readableFields(struct.fields, `${path}.`, leftOut);
      const isEmptied = fields.length === 0 && struct.fields.length > 0;
      return isEmptied ? { kind: "unreadable", name: "its fields" } : { ...struct, fields };
    })
    .with({ kind: "atomic" }, { kind: "unreadable" }, (leaf) => leaf)
    .exhaustive();
}

export function readableTable(table: TableShape): ReadableTable {
  const leftOut: string[] = [];
  return { ...table, fields: readableFields(table.fields, "", leftOut), leftOut };
}
