// A column with no value in any row is inferred as VOID, whatever the rows' interface says it is.

import { match } from "ts-pattern";
import { quoted } from "../common/errors/phrases.js";
import type { WarningHandler } from "../common/errors/warning.js";
import type { DataType, StructOf } from "../data/schema/data-type.js";

function hasVoid(type: DataType): boolean {
  return match(type)
    .with({ kind: "void" }, () => true)
    .with({ kind: "array" }, ({ elementType }) => hasVoid(elementType))
    .with({ kind: "map" }, ({ keyType, valueType }) => hasVoid(keyType) || hasVoid(valueType))
    .with({ kind: "struct" }, ({ fields }) => fields.some(({ dataType }) => hasVoid(dataType)))
    .otherwise(() => false);
}

export function warnOfVoid({ fields }: StructOf, warn: WarningHandler): void {
  const untyped = fields.filter(({ dataType }) => hasVoid(dataType));
  if (untyped.length === 0) return;
  const columns = untyped.map(
    ({ name, dataType }) => `${quoted(name)} is ${dataType.simpleString()}`,
  );
  warn({
    condition: "FLINTFRAME_VOID_COLUMN",
    message:
      `No row has a value to infer a type from, so column ${columns.join(", and ")}. ` +
      "A void column does not act as its TypeScript type: na.fill leaves it null, for one. " +
      'Pass a schema as the second argument: createDataFrame(rows, "id INT, note STRING").',
  });
}
