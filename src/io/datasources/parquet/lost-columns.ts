// Without mergeSchema one file gives the schema, and Spark drops what only other files have.

import { sameName, type Settings } from "../../../common/config.js";
import type { SparkWarning } from "../../../common/errors/warning.js";
import type { DataType } from "../../../data/schema/data-type.js";
import type { Footer } from "../../codecs/parquet/footer.js";
import type { Layout, NamedLayout } from "../../codecs/parquet/layout.js";
import { quotedPath } from "../file-errors.js";
import { namedList } from "../name-lists.js";

function lostFields(stored: readonly NamedLayout[], type: DataType, settings: Settings): string[] {
  if (type.kind !== "struct") return [];
  return stored.flatMap(({ name, layout }, i) => {
    const isInPlace = type.fields.at(i)?.name === name;
    const field =
      isInPlace ? type.fields[i] : type.fields.find((one) => sameName(one.name, name, settings));
    if (!field) return [name];
    return lostInside(layout, field.dataType, settings).map((inner) => `${name}.${inner}`);
  });
}

function lostInside(layout: Layout, type: DataType, settings: Settings): string[] {
  if (layout.kind === "array" && type.kind === "array")
    return lostInside(layout.element, type.elementType, settings);
  if (layout.kind === "map" && type.kind === "map")
    return lostInside(layout.value, type.valueType, settings);
  return layout.kind === "struct" ? lostFields(layout.fields, type, settings) : [];
}

/** Nothing where the inferred schema has a place for all of the file's columns. */
export function lostColumnsWarning(
  path: string,
  { columns }: Footer,
  schema: DataType,
  settings: Settings,
): SparkWarning | undefined {
  const lost = lostFields(columns, schema, settings);
  if (lost.length === 0) return undefined;
  return {
    condition: "FLINTFRAME_FILE_FORM",
    message:
      `The read leaves out ${namedList("the column", lost)} of ${quotedPath(path)}. As in Spark, ` +
      "only the first file gave the schema. Set mergeSchema to read the columns of all files.",
  };
}
