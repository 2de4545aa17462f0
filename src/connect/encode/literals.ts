import type { DataType } from "../../data/schema/data-type.js";
import { childTypes, storageType } from "../../data/schema/type-relations.js";
import { typedDatum, type Datum } from "../../data/values/datum.js";
import { plainText } from "../../data/values/decimal-math.js";
import type { Message } from "../protocol/messages.js";
import { typeMessage } from "./data-types.js";

type ExpressionMessage = Message<"Expression">;

export function functionMessage(name: string, ...args: ExpressionMessage[]): ExpressionMessage {
  return { unresolved_function: { function_name: name, arguments: args } };
}

/** Arrays, maps and structs are built by Spark's functions, which keep whether parts may be null. */
function built(type: DataType, name: string, parts: ExpressionMessage[]): ExpressionMessage {
  // Not `functionMessage`: a long array has more parts than a call can take arguments.
  const expr = { unresolved_function: { function_name: name, arguments: parts } };
  const isTyped = parts.length > 0 || childTypes(type).every(({ kind }) => kind === "void");
  return isTyped ? expr : { cast: { expr, type: typeMessage(type) } };
}

export function valueMessage(dataType: DataType, datum: Datum): ExpressionMessage {
  const stored = storageType(dataType);
  if (datum === null || stored.kind === "void") return { literal: { null: typeMessage(stored) } };
  const { kind, type, value } = typedDatum(stored, datum);
  switch (kind) {
    case "boolean":
    case "byte":
    case "short":
    case "long":
    case "float":
    case "double":
    case "string":
    case "binary":
    case "date":
    case "timestamp":
    case "timestamp_ntz":
      return { literal: { [kind]: value } };
    case "int":
      return { literal: { integer: value } };
    case "decimal": {
      const { precision, scale } = type;
      return {
        literal: { decimal: { value: plainText(value, scale), precision, scale } },
      };
    }
    case "calendar_interval": {
      const { months, days, micros } = value;
      return { literal: { calendar_interval: { months, days, microseconds: micros } } };
    }
    case "year_month":
      return withUnits(type, { year_month_interval: value });
    case "day_time":
      return withUnits(type, { day_time_interval: value });
    case "array": {
      const elements = value.map((part) => valueMessage(type.elementType, part));
      return built(type, "array", elements);
    }
    case "map": {
      const { keys, values } = value;
      const entries = keys.flatMap((key, i) => [
        valueMessage(type.keyType, key),
        valueMessage(type.valueType, values[i]),
      ]);
      return built(type, "map", entries);
    }
    case "struct": {
      const fields = type.fields.flatMap(({ name, dataType }, i) => [
        { literal: { string: name } },
        valueMessage(dataType, value[i]),
      ]);
      return built(type, "named_struct", fields);
    }
  }
}

/** The protocol's interval literals span all units, so a narrower one is cast. */
function withUnits(
  type: DataType & { start: string; end: string },
  literal: Message<"Literal">,
): ExpressionMessage {
  const spansAll = ["year month", "day second"].includes(`${type.start} ${type.end}`);
  return spansAll ? { literal } : { cast: { expr: { literal }, type: typeMessage(type) } };
}
