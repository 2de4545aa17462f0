import type { CastTarget, CheckedType, Input } from "../../../types/index.js";
import { checkedString } from "../../column/operands.js";
import { invalidArgument } from "../../common/errors/spark-error.js";
import { UserDefined, type DataType } from "../../data/schema/data-type.js";
import { dataTypeFrom } from "../../sql/parser/data-types.js";
import { kindClass, type TypeClass } from "./type-class.js";

/** What `UserDefinedType` takes: how the instances of a class are stored, and read back. */
export interface UserDefinedTypeSpec<Value, Storage> {
  /** How the type shows in a schema. */
  readonly name: string;
  /** What is stored, as a data type or as text such as "struct<x: double, y: double>". */
  readonly sqlType: CheckedType<Storage>;
  /**
   * Converts an instance of the class to the value that is stored.
   *
   * @example
   * const serialize = (pattern: RegExp) => pattern.source;
   * const deserialize = (source: string) => new RegExp(source);
   * const regex = UserDefinedType({ name: "regex", sqlType: "string", serialize, deserialize });
   * createDataFrame([[/^tea/]], StructType([StructField("rule", regex)])); // [{ rule: /^tea/ }]
   */
  serialize(value: Value): Input<CastTarget<NoInfer<Storage>>>;
  /**
   * Converts a stored value back to an instance of the class.
   *
   * @example
   * const serialize = (pattern: RegExp) => pattern.source;
   * const deserialize = (source: string) => new RegExp(source);
   * const regex = UserDefinedType({ name: "regex", sqlType: "string", serialize, deserialize });
   * createDataFrame([[/^tea/]], StructType([StructField("rule", regex)])); // [{ rule: /^tea/ }]
   */
  deserialize(stored: CastTarget<NoInfer<Storage>>): Value;
}

function userDefined(spec: UserDefinedTypeSpec<unknown, string>): UserDefined {
  if (typeof spec?.serialize !== "function" || typeof spec.deserialize !== "function") {
    throw invalidArgument("UserDefinedType takes { name, sqlType, serialize, deserialize }.");
  }
  return new UserDefined(
    checkedString(spec.name, "A type's name"),
    dataTypeFrom(spec.sqlType),
    (value) => spec.serialize(value),
    (stored) => spec.deserialize(stored),
  );
}

export interface UserDefinedClass extends TypeClass<"udt"> {
  <Value, const Storage extends string | DataType>(
    spec: UserDefinedTypeSpec<Value, Storage>,
  ): UserDefined<Value>;
  new <Value, const Storage extends string | DataType>(
    spec: UserDefinedTypeSpec<Value, Storage>,
  ): UserDefined<Value>;
}

/**
 * Lets a column hold instances of your own class. Queries compare and sort them by the value that
 * `serialize` gives.
 *
 * @example
 * const serialize = (pattern: RegExp) => pattern.source;
 * const deserialize = (source: string) => new RegExp(source);
 * const regex = UserDefinedType({ name: "regex", sqlType: "string", serialize, deserialize });
 * createDataFrame([[/^tea/]], StructType([StructField("rule", regex)])); // [{ rule: /^tea/ }]
 */
export const UserDefinedType: UserDefinedClass = kindClass("UserDefinedType", "udt", userDefined);
