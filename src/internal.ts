// `flintframe/internal`. A project with `declaration: true` must be able to name each type inside a
// frame or a column. These are for its compiler. They are no promise, and are not written by hand.

export type * from "../types/index.js";
export type { UdfRegistry, ViewCatalog } from "./api/catalog.js";
export type { HasGroups, Shortcut } from "./api/grouped-data.js";
export type {
  WhenMatched,
  WhenNotMatched,
  WhenNotMatchedBySource,
} from "./api/read-write/merge-into-writer.js";
export type { DropNulls, FillNulls, MissingValues, ReplaceValues } from "./api/missing-values.js";
export type { SampleOptions } from "./api/steps/sampling.js";
export type { CreateDataFrame, FromArrow } from "./api/session.js";
export type { SortOptions } from "./api/steps/sort-orders.js";
export type { SparkContext } from "./api/spark-context.js";
export type { SessionBuilder } from "./api/spark-session.js";
export type {
  ApproxQuantile,
  FreqItems,
  OfTwoColumns,
  SampleBy,
  Statistics,
} from "./api/statistics.js";
export type {
  ArrayOf,
  DayTimeInterval,
  DecimalOf,
  Field,
  Int64Long,
  IntervalOf,
  Long,
  MapOf,
  PlainType,
  StructOf,
  UserDefined,
  YearMonthInterval,
} from "./data/schema/data-type.js";
export type * from "./data/schema/plain-types.js";
export type { StructFieldOf } from "./data/schema/field.js";
export type { Metadata } from "./data/schema/metadata.js";
export type { FieldJson, StructJson, TypeJson } from "./data/schema/type-json.js";
export type * from "./api/data-types/type-class.js";
export type { InsertOptions } from "./api/read-write/data-frame-writer.js";
export type { DataTypeClass } from "./api/data-types/families.js";
export type { ArrayClass, FieldClass, MapClass, StructClass } from "./api/data-types/nested.js";
export type { UserDefinedClass } from "./api/data-types/user-defined.js";
export type { DataType, TypeOfKind } from "./data/schema/data-type.js";
export type { SparkSessionClass } from "./api/spark-session.js";
