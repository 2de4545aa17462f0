import { closestNames, quoted } from "../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import "../../functions/index.js";
import { isBefore, requireRelease } from "../../common/versions.js";
import { CLUSTER_ONLY, CLUSTER_ONLY_SINCE } from "../../functions/cluster-only.js";
import {
  definedNames,
  findDefinition,
  type FunctionDefinition,
} from "../../functions/kit/registry.js";
import type { Context } from "../context.js";
import { namespaceFunction } from "./current-namespace.js";
import { userDefinition } from "./user-calls.js";

/** The others are operators, and the calls with a "$" that stand for syntax. */
export function isCalledByName(name: string): boolean {
  return /^[a-z]/.test(name);
}

export function checkInVersion(name: string, { settings }: Context, condition: string): void {
  const since = findDefinition(name)?.since ?? CLUSTER_ONLY_SINCE.get(name);
  if (since) requireRelease(since, settings, `the function ${name}`, condition);
}

export function checkRunsLocally(name: string): void {
  // The lexer has made a name of every IDENTIFIER that it can.
  if (name === "identifier") throw unsupported("IDENTIFIER of anything but one name in quotes");
  if (!CLUSTER_ONLY.has(name)) return;
  throw unsupported(`Running ${name} locally`, "It needs a cluster, through Spark Connect.");
}

/** As in Spark, a built-in function wins over a registered one of the same name. */
export function definitionOf(name: string, context: Context): FunctionDefinition {
  const { catalog, settings } = context;
  const builtIn = findDefinition(name) ?? namespaceFunction(name, catalog);
  if (builtIn && !(builtIn.since && isBefore(builtIn.since, settings))) return builtIn;
  const registered = catalog.functions.get(name);
  if (registered) return userDefinition(registered);
  checkInVersion(name, context, "UNRESOLVED_ROUTINE");
  checkRunsLocally(name);
  const callable = [...definedNames(), ...catalog.functions.keys()].filter(isCalledByName);
  const hint =
    name === "row" ?
      "Presto's ROW(a, b) is struct(a, b) in Spark."
    : `The closest are ${closestNames(name, callable)}.`;
  throw new SparkError("UNRESOLVED_ROUTINE", `There is no function ${quoted(name)}. ${hint}`);
}
