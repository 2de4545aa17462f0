// The Spark type that holds the values of each Arrow type.

import { IntervalUnit, Precision, Type } from "@uwdata/flechette";
import type * as arrow from "@uwdata/flechette";
import { quoted } from "../../../common/errors/phrases.js";
import { SparkError } from "../../../common/errors/spark-error.js";
import type { DataType, Field } from "../../../data/schema/data-type.js";
import * as types from "../../../data/schema/types.js";

const SIGNED: Record<number, DataType> = {
  8: types.BYTE,
  16: types.SHORT,
  32: types.INT,
  64: types.LONG,
};

/** Each is widened, as Spark widens them in Parquet. */
const UNSIGNED: Record<number, DataType> = {
  8: types.SHORT,
  16: types.INT,
  32: types.LONG,
  64: types.decimalOf(20, 0),
};

export function arrowTypeName({ typeId }: arrow.DataType): string {
  return Object.entries(Type).find(([, id]) => id === typeId)?.[0] ?? String(typeId);
}

function noSparkType(column: string, typeName: string): SparkError {
  return new SparkError(
    "UNSUPPORTED_ARROWTYPE",
    `Column ${quoted(column)} has Arrow's type ${typeName}, which a frame cannot hold. ` +
      "Cast it before writing the Arrow data, or give a schema that leaves it out.",
  );
}

function sparkType(type: arrow.DataType, column: string): DataType {
  switch (type.typeId) {
    case Type.Null:
      return types.VOID;
    case Type.Bool:
      return types.BOOLEAN;
    case Type.Int:
      return (type.signed ? SIGNED : UNSIGNED)[type.bitWidth];
    case Type.Float:
      return type.precision === Precision.DOUBLE ? types.DOUBLE : types.FLOAT;
    case Type.Decimal: {
      const { precision, scale } = type;
      if (precision > types.MAX_PRECISION || scale < 0 || scale > precision)
        throw noSparkType(column, `Decimal(${precision}, ${scale})`);
      return types.decimalOf(precision, scale);
    }
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Utf8View:
      return types.STRING;
    case Type.Binary:
    case Type.LargeBinary:
    case Type.BinaryView:
    case Type.FixedSizeBinary:
      return types.BINARY;
    case Type.Date:
      return types.DATE;
    case Type.Timestamp:
      return type.timezone ? types.TIMESTAMP : types.TIMESTAMP_NTZ;
    case Type.Duration:
      return types.DAY_TO_SECOND;
    case Type.Interval:
      return type.unit === IntervalUnit.YEAR_MONTH ? types.YEAR_TO_MONTH : types.CALENDAR_INTERVAL;
    case Type.Dictionary:
      return sparkType(type.dictionary, column);
    case Type.RunEndEncoded:
      return sparkType(type.children[1].type, column);
    case Type.List:
    case Type.LargeList:
    case Type.ListView:
    case Type.LargeListView:
    case Type.FixedSizeList: {
      const { dataType, nullable } = sparkField(type.children[0], column);
      return types.arrayOf(dataType, nullable);
    }
    case Type.Map: {
      const entries = type.children[0].type as arrow.StructType;
      const [key, value] = entries.children.map((part) => sparkField(part, column));
      return types.mapOf(key.dataType, value.dataType, value.nullable);
    }
    case Type.Struct:
      return types.structOf(type.children.map((it) => sparkField(it, `${column}.${it.name}`)));
    default:
      throw noSparkType(column, arrowTypeName(type));
  }
}

/** `column` names the field in messages. */
export function sparkField({ name, type, nullable }: arrow.Field, column = name): Field {
  return types.fieldOf(name, sparkType(type, column), nullable || type.typeId === Type.Null);
}
