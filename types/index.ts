export type * from "./ddl.js";
export type { FromCsv, FromJson, SchemaOf, ToCsv, ToJson } from "./formats.js";
export type * from "./functions.js";
export type * from "./groups.js";
export type * from "./input.js";
export type * from "./joins.js";
export type * from "./methods.js";
export type * from "./names.js";
export type * from "./nulls.js";
export type * from "./resolve.js";
export type * from "./rows.js";
// These recur, so a compiler that had to spell them out in a declaration would never finish.
export type { Common, Fits, IfFits, Merge } from "./rules/common-type.js";
export type { Generated } from "./rules/generators.js";
export type * from "./sides.js";
export type * from "./steps.js";
export type * from "./terms.js";
export type * from "./unions.js";
export type * from "./values.js";
