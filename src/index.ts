export type {
  Columns,
  JoinType,
  OtherColumns,
  RowOf,
  SchemaRow,
  UnknownRow,
} from "../types/index.js";
export type { ActionOptions, Progress } from "./api/action-options.js";
export type { CatalogColumn, CatalogDatabase, CatalogTable } from "./api/catalog-entries.js";
export { broadcast, DataFrame } from "./api/data-frame.js";
export type { DataFrameReader } from "./api/read-write/data-frame-reader.js";
export type { DataFrameWriter, WriteOptions } from "./api/read-write/data-frame-writer.js";
export * from "./api/data-types/index.js";
export type { GroupedData } from "./api/grouped-data.js";
export type { FileOptions } from "./api/read-write/io-arguments.js";
export { Observation } from "./api/observation.js";
export { schemaFor } from "./api/schema-for.js";
export type { MergeIntoWriter } from "./api/read-write/merge-into-writer.js";
export { createDataFrame, createSession, fromArrow, sql } from "./api/session.js";
export type {
  LocalSessionOptions,
  RuntimeConfig,
  Session,
  SessionOptions,
  SqlArguments,
} from "./api/session.js";
export type { DataFrameWriterV2 } from "./api/read-write/table-writer.js";
export { SparkSession } from "./api/spark-session.js";
export { Column } from "./column/column.js";
export { Window, type WindowSpec } from "./column/window.js";
export { SparkError } from "./common/errors/spark-error.js";
export type { SparkWarning } from "./common/errors/warning.js";
export type { SparkVersion } from "./common/versions.js";
export * from "./functions/index.js";
export type { Udf } from "./functions/kit/user-functions.js";
export { Decimal } from "./data/values/decimal.js";
export { Interval, type IntervalParts } from "./data/values/interval.js";
