// A column with no value in any row is inferred as VOID, whatever the rows' interface says it is.

import { quoted } from "../common/errors/phrases.js";
import { SparkError } from "../common/errors/spark-error.js";
import type { DataType, StructOf } from "../data/schema/data-type.js";
import { containsType } from "../data/schema/type-relations.js";
import type { Backend } from "./backend.js";

function hasVoid(type: DataType): boolean {
  return containsType(type, ({ kind }) => kind === "void");
}

export function warnOfVoid({ fields }: StructOf, { settings, warn }: Backend): void {
  const untyped = fields.filter(({ dataType }) => hasVoid(dataType));
  if (untyped.length === 0) return;
  const columns = untyped.map(
    ({ name, dataType }) => `${quoted(name)} is ${dataType.simpleString()}`,
  );
  const message =
    `No row has a value to infer a type from, so column ${columns.join(", and ")}. ` +
    "A void column can only hold null, whatever its TypeScript type says. " +
    "For example, na.fill does not fill it. " +
    'Pass a schema as the second argument: createDataFrame(rows, "id INT, note STRING").';
  settings.refuse(new SparkError("CANNOT_DETERMINE_TYPE", message));
  warn({ condition: "FLINTFRAME_VOID_COLUMN", message });
}
