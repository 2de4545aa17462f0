import { quoted } from "../../../common/errors/phrases.js";
import { SparkError } from "../../../common/errors/spark-error.js";
import type { StructOf } from "../../../data/schema/data-type.js";
import { isNested, storageType } from "../../../data/schema/type-relations.js";
import { sqlText } from "../../../data/schema/type-text.js";

export function checkCsvTypes({ fields }: StructOf): void {
  for (const { name, dataType } of fields) {
    const type = storageType(dataType);
    if (!isNested(type) && type.kind !== "void" && type.kind !== "calendar_interval") continue;
    throw new SparkError(
      "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE",
      `A CSV file cannot hold the column ${quoted(name)}, which is ${sqlText(type)}. ` +
        "Keep it as a STRING, with to_json and from_json, or use JSON or Parquet.",
    );
  }
}
