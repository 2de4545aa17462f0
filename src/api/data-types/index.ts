export * from "./atomic.js";
export {
  AnsiIntervalType,
  AtomicType,
  CharType,
  DataType,
  DatetimeType,
  FractionalType,
  IntegralType,
  NumericType,
  VarcharType,
  VariantType,
} from "./families.js";
export { ArrayType, MapType, StructField, StructType } from "./nested.js";
export { UserDefinedType, type UserDefinedTypeSpec } from "./user-defined.js";
