import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType } from "../schema/data-type.js";
import { containsType, isFloating } from "../schema/type-relations.js";
import type { Datum, ListDatum, MapDatum } from "./datum.js";
import { hashKeyOf, signedHashKey, withoutNegativeZero, type HashKey } from "./hash-key.js";
import { messageText } from "./value-text.js";

export type DedupPolicy = "EXCEPTION" | "LAST_WIN";

/** Builds maps under Spark's rules for keys: none null, and none twice. */
export function mapBuilder(
  keyType: DataType,
  policy: DedupPolicy,
  keepsSignedZeros = false,
): (keys: ListDatum, values: ListDatum) => MapDatum {
  const hashKey = keepsSignedZeros && isFloating(keyType) ? signedHashKey : hashKeyOf(keyType);
  const hasSignedZero = !keepsSignedZeros && containsType(keyType, isFloating);
  return (givenKeys, givenValues) => {
    const positions = new Map<HashKey, number>();
    const keys: Datum[] = [];
    const values: Datum[] = [];
    givenKeys.forEach((key, i) => {
      if (key === null) {
        throw new SparkError("NULL_MAP_KEY", "A map key is null. Filter out null keys first.");
      }
      const hashed = hashKey(key);
      const position = positions.get(hashed);
      if (position === undefined) {
        positions.set(hashed, keys.length);
        keys.push(hasSignedZero ? withoutNegativeZero(key) : key);
        values.push(givenValues[i]);
      } else if (policy === "LAST_WIN") {
        values[position] = givenValues[i];
      } else {
        throw new SparkError(
          "DUPLICATED_MAP_KEY",
          `A map would get the key ${messageText(key, keyType)} twice. Make the keys distinct, ` +
            `or set "spark.sql.mapKeyDedupPolicy" to "LAST_WIN" to keep the later value.`,
        );
      }
    });
    return { keys, values };
  };
}
