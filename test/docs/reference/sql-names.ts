import { NAMESPACE_FUNCTIONS } from "../../../src/analyzer/expressions/current-namespace.js";
import { CLUSTER_ONLY } from "../../../src/functions/cluster-only.js";
import * as functions from "../../../src/functions/index.js";
import { definedNames, findDefinition } from "../../../src/functions/kit/registry.js";

/** PySpark has these names, and Spark's SQL has not. */
const DSL_ONLY = ["bitwise_not", "negate"];

export const CALLABLE_FROM_SQL = [...definedNames(), ...NAMESPACE_FUNCTIONS.keys()].filter(
  (name) => !name.startsWith("$") && !DSL_ONLY.includes(name),
);

export const SQL_ONLY = CALLABLE_FROM_SQL.filter((name) => !(name in functions));

export const ON_A_CLUSTER_ONLY = [...CLUSTER_ONLY].filter((name) => !NAMESPACE_FUNCTIONS.has(name));

const releaseOf = (name: string) => findDefinition(name)?.since;
const releases = new Set(CALLABLE_FROM_SQL.flatMap((name) => releaseOf(name) ?? []));

/** Each release after the oldest, with the functions that it added. */
export const ADDED_IN = [...releases]
  .sort()
  .map(
    (release) =>
      [release, CALLABLE_FROM_SQL.filter((name) => releaseOf(name) === release)] as const,
  );
