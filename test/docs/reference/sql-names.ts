import * as functions from "../../../src/functions/index.js";
import { definedNames } from "../../../src/functions/kit/registry.js";

/** PySpark has these names, and Spark's SQL has not. */
const DSL_ONLY = ["bitwise_not", "negate"];

export const CALLABLE_FROM_SQL = [...definedNames()].filter(
  (name) => !name.startsWith("$") && !DSL_ONLY.includes(name),
);

export const SQL_ONLY = CALLABLE_FROM_SQL.filter((name) => !(name in functions));
