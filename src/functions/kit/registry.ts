import type { Settings } from "../../common/config.js";
import type { Release } from "../../common/versions.js";
import type { DataType } from "../../data/schema/data-type.js";
import type { Resolved, ResolvedLambda, SortKey } from "../../plan/resolved.js";
import type { Parameter } from "./parameters.js";

export interface LambdaInput {
  readonly type: DataType;
  readonly nullable: boolean;
}

/** One call, as a definition sees it. The arguments are already checked and cast to `takes`. */
export interface CallSite {
  /** The name as called, which may be an alias. */
  readonly name: string;
  /** At a lambda's position stands a placeholder. */
  readonly args: readonly Resolved[];
  readonly settings: Settings;
  readonly fromDsl: boolean;
  readonly lastIsImplied?: boolean;
  readonly distinct?: boolean;
  /** True for IGNORE NULLS, false for RESPECT NULLS. */
  readonly ignoreNulls?: boolean;
  readonly withinGroup?: readonly SortKey[];
  /** Resolves a lambda, now that its inputs are known. It may leave off all but the first `least`. */
  lambda(position: number, inputs: readonly LambdaInput[], least?: number): ResolvedLambda;
}

export interface FunctionDefinition {
  readonly takes: readonly Parameter[];
  resolve(call: CallSite): Resolved;
  /** The release that added it, where Spark 3.5 lacks it. */
  readonly since?: Release;
  /** Set on aggregates, whose arguments are read from the rows before grouping. */
  readonly aggregates?: boolean;
  /** The clauses that it understands. Every aggregate also takes DISTINCT and FILTER. */
  readonly clauses?: readonly ("ignoreNulls" | "withinGroup")[];
  /** Lets SQL pass arguments as `name => value`. */
  readonly argumentNames?: readonly string[];
  /** For `clauses` and `argumentNames` that came later than the function. */
  readonly syntaxSince?: Release;
}

const definitions = new Map<string, FunctionDefinition>();

/** Makes a function or operator callable from SQL and from the tree. */
export function define(name: string, definition: FunctionDefinition): void {
  if (definitions.has(name)) throw new Error(`The function ${name} is defined twice.`);
  definitions.set(name, definition);
}

export function findDefinition(name: string): FunctionDefinition | undefined {
  return definitions.get(name);
}

export function definedNames(): Iterable<string> {
  return definitions.keys();
}
