// `flintframe/internal`. A project with `declaration: true` must be able to name each type inside a
// frame or a column. These are for its compiler. They are no promise, and are not written by hand.

export type * from "../types/index.js";
export type { UdfRegistry, ViewCatalog } from "./api/catalog.js";
export type { SampleOptions, SortOptions } from "./api/frame-rows.js";
export type { HasRows } from "./api/frame-state.js";
export type { HasGroups } from "./api/grouped-data.js";
export type { DropNulls, MissingValues, ReplaceValues } from "./api/missing-values.js";
export type { CreateDataFrame, FromArrow } from "./api/session.js";
export type {
  ArrayOf,
  DayTimeInterval,
  DecimalOf,
  Field,
  IntervalOf,
  Long,
  MapOf,
  PlainType,
  StructOf,
  UserDefined,
  YearMonthInterval,
} from "./data/schema/data-type.js";
