import { quoted } from "../../../common/errors/phrases.js";
import { SparkError } from "../../../common/errors/spark-error.js";
import type { DataType, StructOf } from "../../../data/schema/data-type.js";
import { containsType } from "../../../data/schema/type-relations.js";
import { sqlText } from "../../../data/schema/type-text.js";

export function checkJsonTypes({ fields }: StructOf, use: "read" | "write"): void {
  const isUnfit = (type: DataType): boolean =>
    type.kind === "calendar_interval" ||
    (use === "read" && type.kind === "map" && type.keyType.kind !== "string");
  const unfit = fields.find(({ dataType }) => containsType(dataType, isUnfit));
  if (!unfit) return;
  throw new SparkError(
    "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE",
    `The column ${quoted(unfit.name)} is ${sqlText(unfit.dataType)}. In a JSON file, map keys ` +
      "can only be read as STRING, and a calendar interval cannot be stored. Use another type.",
  );
}
