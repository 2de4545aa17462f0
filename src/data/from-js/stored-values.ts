// Checks values that arrive in the engine's form against what their type promises.

import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType } from "../schema/data-type.js";
import { isAtomic, storageType } from "../schema/type-relations.js";
import {
  untyped,
  type Datum,
  type ListDatum,
  type MapDatum,
  type Unscaled,
} from "../values/datum.js";
import { fitsPrecision } from "../values/decimal-math.js";
import { mapBuilder, type DedupPolicy } from "../values/map-builder.js";

type Check = (value: Datum) => Datum;

function presentCheck(dataType: DataType, policy: DedupPolicy): Check {
  const type = storageType(dataType);
  if (isAtomic(type) && type.kind !== "decimal") return (value) => value;
  switch (type.kind) {
    case "decimal":
      return untyped((unscaled: Unscaled) => {
        if (fitsPrecision(unscaled, type.precision)) return unscaled;
        throw new SparkError(
          "NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION",
          `The digits ${unscaled} are too many for ${type.simpleString()}.`,
        );
      });
    case "array": {
      const element = valueCheck(type.elementType, type.containsNull, policy);
      return untyped((elements: ListDatum) => elements.map(element));
    }
    case "map": {
      const key = valueCheck(type.keyType, true, policy);
      const value = valueCheck(type.valueType, type.valueContainsNull, policy);
      const build = mapBuilder(type.keyType, policy);
      return untyped((map: MapDatum) => build(map.keys.map(key), map.values.map(value)));
    }
    case "struct": {
      const checks = type.fields.map((it) => valueCheck(it.dataType, it.nullable, policy));
      return untyped((fields: ListDatum) => fields.map((field, i) => checks[i](field)));
    }
  }
}

/** Gives a value back, with a map's repeated keys settled by the policy. */
export function valueCheck(type: DataType, nullable: boolean, policy: DedupPolicy): Check {
  const check = presentCheck(type, policy);
  return (value) => {
    if (value !== null) return check(value);
    if (nullable) return null;
    throw new SparkError(
      "FIELD_NOT_NULLABLE",
      "A value is null, but the schema says NOT NULL. Allow null in the schema.",
    );
  };
}
