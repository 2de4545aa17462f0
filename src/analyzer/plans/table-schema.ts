// `spark.table(name, schema)`: unlike `df.to`, it neither casts nor fills in a column.

import { sameName, type Settings } from "../../common/config.js";
import { closestNames, quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType, Field, StructOf } from "../../data/schema/data-type.js";
import { sameType } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";

/** Fails unless the table has each column and field of the schema, with the same type. */
export function checkTableSchema(
  table: string,
  actual: StructOf,
  wanted: StructOf,
  settings: Settings,
): void {
  const checkNulls = (hasNull: boolean, takesNull: boolean, path: string): void => {
    if (takesNull || !hasNull) return;
    throw new SparkError(
      "NULLABLE_COLUMN_OR_FIELD",
      `The schema says that ${quoted(path)} is never null, but ${quoted(table)} allows null there. Allow it in the schema too.`,
    );
  };
  const checkField = ({ fields }: StructOf, field: Field, path: string): void => {
    const found = fields.find(({ name }) => sameName(name, field.name, settings));
    if (!found) {
      const names = fields.map(({ name }) => name);
      throw new SparkError(
        "UNRESOLVED_COLUMN.WITH_SUGGESTION",
        `${quoted(table)} has no column ${quoted(path)}. The closest are ${closestNames(field.name, names)}.`,
      );
    }
    checkType(found.dataType, field.dataType, path);
    checkNulls(found.nullable, field.nullable, path);
  };
  const checkType = (from: DataType, to: DataType, path: string): void => {
    if (from.kind === "struct" && to.kind === "struct") {
      for (const field of to.fields) checkField(from, field, `${path}.${field.name}`);
    } else if (from.kind === "array" && to.kind === "array") {
      checkType(from.elementType, to.elementType, `${path}.element`);
      checkNulls(from.containsNull, to.containsNull, `${path}.element`);
    } else if (from.kind === "map" && to.kind === "map") {
      checkType(from.keyType, to.keyType, `${path}.key`);
      checkType(from.valueType, to.valueType, `${path}.value`);
      checkNulls(from.valueContainsNull, to.valueContainsNull, `${path}.value`);
    } else if (!sameType(from, to)) {
      throw new SparkError(
        "INVALID_COLUMN_OR_FIELD_DATA_TYPE",
        `${quoted(path)} is ${sqlText(from)} in ${quoted(table)}, but the schema says ${sqlText(to)}.`,
      );
    }
  };
  for (const field of wanted.fields) checkField(actual, field, field.name);
}
