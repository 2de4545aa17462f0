// Finds what a name means. The twin of types/names.ts.

import { sameName } from "../common/config.js";
import { nullOnError } from "../common/errors/attempt.js";
import { closestNames, quoted } from "../common/errors/phrases.js";
import { SparkError } from "../common/errors/spark-error.js";
import type { SparkVersion } from "../common/versions.js";
import { sameType } from "../data/schema/type-relations.js";
import { STRING } from "../data/schema/types.js";
import { extractPart } from "../functions/collections/extraction.js";
import { invoke } from "../functions/kit/arguments.js";
import type { LambdaParameter, Reference, WindowDefinition } from "../plan/expression.js";
import type { Plan } from "../plan/plan.js";
import type { ResolvedPlan } from "../plan/resolved-plan.js";
import {
  resolvedLiteral,
  type Attribute,
  type LambdaVariable,
  type Resolved,
  type ResolvedCall,
} from "../plan/resolved.js";
import type { Context } from "./context.js";
import { findFrameColumn } from "./frame-columns.js";
import { traceColumn } from "./lineage.js";
import { columnsNamed } from "./name-index.js";

export interface LambdaBinding {
  readonly parameter: LambdaParameter;
  readonly variable: LambdaVariable;
  readonly byName: boolean;
}

/** A further place to look for a name. */
export interface Fallback {
  readonly columns: readonly Attribute[];
  /** The condition of the error for two columns of one name. */
  readonly ambiguity?: string;
}

export interface Scope {
  readonly context: Context;
  /** The plans whose rows the expression is computed on. */
  readonly inputs: readonly ResolvedPlan[];
  readonly columns: readonly Attribute[];
  /** The innermost lambda's parameters are last. */
  readonly lambdas: readonly LambdaBinding[];
  /** Where to look, in turn, for a name that `columns` lacks. */
  readonly fallbacks?: () => Iterable<Fallback>;
  /** Above a GROUP BY, where the arguments of aggregates are read. */
  readonly beforeGrouping?: () => Scope | undefined;
  /** In the arguments of an aggregate above a GROUP BY, the selected columns, which it cannot read. */
  readonly selected?: readonly Attribute[];
  /** Set where the expression chooses rows, as in a filter or a join. */
  readonly isCondition?: boolean;
  /** In these a name that is ambiguous, or lacks its field, is sought further among the fallbacks. */
  readonly clause?: "having" | "sort";
  /** Numbers subqueries by their text, so that one in a select list can be a key of GROUP BY. */
  readonly subqueryNumbers?: Map<string, number>;
  readonly windows?: ReadonlyMap<string, WindowDefinition>;
  /** Gives the column that stands for a call of `window`. */
  readonly timeWindow?: (call: ResolvedCall) => Attribute;
}

export function scopeOf(context: Context, ...inputs: ResolvedPlan[]): Scope {
  const columns = inputs.length === 1 ? inputs[0].output : inputs.flatMap(({ output }) => output);
  return { context, inputs, columns, lambdas: [] };
}

export function hiddenColumns({ inputs }: Scope): Attribute[] {
  return inputs.flatMap(({ hidden }) => hidden ?? []);
}

export function unresolvedColumn(name: string, columns: readonly Attribute[]): SparkError {
  if (columns.length === 0) {
    return new SparkError(
      "UNRESOLVED_COLUMN.WITHOUT_SUGGESTION",
      `There is no column ${quoted(name)}.`,
    );
  }
  const names = columns.map((column) => column.name);
  const hint =
    names.includes(name) && name.includes(".") ?
      "A name with a dot in it goes in backticks."
    : `The closest are ${closestNames(name, names)}.`;
  return new SparkError(
    "UNRESOLVED_COLUMN.WITH_SUGGESTION",
    `There is no column ${quoted(name)}. ${hint}`,
  );
}

interface Match<Found = Attribute | LambdaVariable> {
  readonly found: Found;
  /** How many names of the path led to it. The rest are fields. */
  readonly used: number;
}

function matchAmong(
  context: Context,
  { columns, ambiguity = "AMBIGUOUS_REFERENCE" }: Fallback,
  path: readonly string[],
  hidden: readonly Attribute[] = [],
): Match<Attribute> | undefined {
  const inDatabase = path.length > 2 && matchInDatabase(context, [...columns, ...hidden], path);
  if (inDatabase) return inDatabase;
  const { settings } = context;
  const isInTable = ({ qualifier }: Attribute): boolean =>
    qualifier !== undefined && sameName(qualifier, path[0], settings);
  const qualifiedAmong = (all: readonly Attribute[]): Attribute[] =>
    path.length > 1 ? columnsNamed(all, path[1], settings).filter(isInTable) : [];
  const shown = qualifiedAmong(columns);
  const named = columnsNamed(columns, path[0], settings);
  // A hidden column comes last, after a field of a column that is named as its table is.
  const qualified = shown.length + named.length > 0 ? shown : qualifiedAmong(hidden);
  const used = qualified.length > 0 ? 2 : 1;
  const candidates = qualified.length > 0 ? qualified : named;
  const [found] = candidates;
  const name = path[used - 1];
  if (candidates.some(({ id, isRepeat }) => id !== found.id && !isRepeat)) {
    const reason = `${candidates.length} columns are named ${quoted(name)}.`;
    throw new SparkError(
      ambiguity,
      `${reason} Rename one, or put the alias of its frame or table before the name.`,
    );
  }
  // The result is spelled as the reference was, as in Spark.
  return found && { found: found.name === name ? found : { ...found, name }, used };
}

/** Whether some names, such as a database's and a table's, may stand before a column's own. */
export function isQualifiedBy(
  { qualifier, namespace = [] }: Attribute,
  names: readonly string[],
  { settings }: Context,
): boolean {
  const own = qualifier === undefined ? [] : [...namespace, qualifier].slice(-names.length);
  return own.length === names.length && own.every((name, i) => sameName(name, names[i], settings));
}

/** Among some columns, one that is named with its database, or with its catalog too. */
function matchInDatabase(
  context: Context,
  all: readonly Attribute[],
  path: readonly string[],
): Match<Attribute> | undefined {
  for (const length of [3, 2].filter((names) => names < path.length)) {
    const columns = all.filter((column) => isQualifiedBy(column, path.slice(0, length), context));
    const match = matchAmong(context, { columns }, [path[length]]);
    if (match) return { found: match.found, used: length + 1 };
  }
  return undefined;
}

export function matchColumn(scope: Scope, path: readonly string[]): Match<Attribute> | undefined {
  let match = matchAmong(scope.context, scope, path, path.length > 1 ? hiddenColumns(scope) : []);
  for (const fallback of match ? [] : (scope.fallbacks?.() ?? [])) {
    match = matchAmong(scope.context, fallback, path);
    if (match) break;
  }
  return match;
}

function matchParameter({ context, lambdas }: Scope, name: string): Match | undefined {
  const binding = lambdas.findLast(
    (one) => one.byName && sameName(one.parameter.name, name, context.settings),
  );
  return binding && { found: binding.variable, used: 1 };
}

export function withFields(
  context: Context,
  { found, used }: Match<Resolved>,
  path: readonly string[],
): Resolved {
  const descend = (parent: Resolved, name: string): Resolved =>
    extractPart(parent, resolvedLiteral(STRING, name), context.settings);
  return path.slice(used).reduce(descend, found);
}

function columnWithId(scope: Scope, wanted: number, original: Attribute): Attribute | undefined {
  const among = (columns: readonly Attribute[]): Attribute | undefined =>
    columns.find(({ id }) => id === wanted);
  let current = among(scope.columns) ?? among(hiddenColumns(scope));
  for (const { columns } of current ? [] : (scope.fallbacks?.() ?? [])) {
    current = among(columns);
    if (current) break;
  }
  return current && { ...current, name: original.name };
}

/** The column of this scope that a frame's column became. */
export function carriedOver(scope: Scope, frame: Plan, original: Attribute): Attribute | undefined {
  const resolved = scope.context.resolvePlan(frame);
  return columnWithId(
    scope,
    traceColumn(scope.inputs, resolved, original) ?? original.id,
    original,
  );
}

const LOST_COLUMN: Record<SparkVersion, string> = {
  "3.5": "MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_MISSING_FROM_INPUT",
  "4.0": "UNRESOLVED_COLUMN.WITH_SUGGESTION",
  "4.3": "CANNOT_RESOLVE_DATAFRAME_COLUMN",
};

export function lostColumn(name: string, { context }: Scope): SparkError {
  return new SparkError(
    LOST_COLUMN[context.settings.version],
    `Column ${quoted(name)} was taken from another frame, or has since been dropped or replaced. ` +
      `Use col(${quoted(name)}) for this frame's column of that name.`,
  );
}

function matchName(scope: Scope, path: readonly string[]): Match | undefined {
  return matchParameter(scope, path[0]) ?? matchColumn(scope, path);
}

function noteIfFoundByName(scope: Scope, reference: Reference, { found, used }: Match): void {
  const { foundByName } = scope.context.decisions;
  const named = nullOnError(() => matchName(scope, reference.path) ?? null)();
  const isSame = named?.found.id === found.id && named.used === used;
  foundByName.set(reference, isSame && foundByName.get(reference) !== false);
}

/** Spark 4.0 takes a column that has been replaced for the one of its name. The types must agree. */
function namesake(scope: Scope, original: Attribute): Attribute | undefined {
  if (scope.context.settings.version !== "4.0") return undefined;
  const found = matchColumn(scope, [original.name])?.found;
  const fits =
    found && sameType(found.type, original.type) && (original.nullable || !found.nullable);
  return fits ? found : undefined;
}

function frameColumn(scope: Scope, frame: Plan, original: Attribute): Attribute | undefined {
  const { context, inputs } = scope;
  const resolved = context.resolvePlan(frame);
  const bySpark = findFrameColumn(inputs, resolved, original, context.settings);
  if (bySpark instanceof SparkError) context.settings.refuse(bySpark);
  if (typeof bySpark !== "number") return carriedOver(scope, frame, original);
  // Once the frame's own column is dropped, Spark takes the other side's copy of it. That is a mistake.
  const own = nullOnError(() => traceColumn(inputs, resolved, original) ?? null)() ?? bySpark;
  const isDropped = own !== bySpark && !columnWithId(scope, own, original);
  return isDropped ? undefined : columnWithId(scope, bySpark, original);
}

/** Looks in each place in turn, and goes on from one where the name is ambiguous or lacks its field. */
export function findPastFaults(
  scope: Scope,
  path: readonly string[],
  use = (found: Resolved) => found,
): Resolved | undefined {
  const { context } = scope;
  const faults: SparkError[] = [];
  const findAmong = (place: Fallback, hidden?: readonly Attribute[]): Resolved | undefined => {
    try {
      const match = matchAmong(context, place, path, hidden);
      return match && use(withFields(context, match, path));
    } catch (error) {
      if (!(error instanceof SparkError)) throw error;
      faults.push(error);
      return undefined;
    }
  };
  let found = findAmong(scope, hiddenColumns(scope));
  for (const fallback of found ? [] : (scope.fallbacks?.() ?? [])) {
    found = findAmong(fallback);
    if (found) break;
  }
  if (found) return found;
  if (faults.length === 0) {
    const outer = context.outer?.find(path);
    return outer && use(outer);
  }
  const [fault] = faults;
  if (scope.clause === "having") throw fault;
  throw new SparkError("UNRESOLVED_COLUMN.WITH_SUGGESTION", fault.reason);
}

export function findReference(scope: Scope, reference: Reference): Resolved | undefined {
  const { context } = scope;
  const { path, frame } = reference;
  if (frame) {
    const original = matchColumn(scopeOf(context, context.resolvePlan(frame)), path);
    if (!original) throw unresolvedColumn(path.join("."), context.resolvePlan(frame).output);
    const found = frameColumn(scope, frame, original.found);
    if (found) noteIfFoundByName(scope, reference, { ...original, found });
    return found && withFields(context, { ...original, found }, path);
  }
  if (scope.clause && !matchParameter(scope, path[0])) return findPastFaults(scope, path);
  const match = matchName(scope, path);
  return match ? withFields(context, match, path) : context.outer?.find(path);
}

/** A name that no column has may be one of these functions. */
const NEEDING_NO_BRACKETS = ["current_date", "current_timestamp"];

export function resolveReference(scope: Scope, reference: Reference): Resolved {
  const found = findReference(scope, reference);
  if (found) return found;
  const name = reference.path.join(".");
  if (reference.frame) {
    const { context } = scope;
    const original = matchColumn(
      scopeOf(context, context.resolvePlan(reference.frame)),
      reference.path,
    );
    const other = original && namesake(scope, original.found);
    if (!other) throw lostColumn(name, scope);
    return withFields(context, { ...original, found: other }, reference.path);
  }
  if (NEEDING_NO_BRACKETS.includes(name.toLowerCase()))
    return invoke(scope.context, name.toLowerCase());
  if (columnsNamed(scope.selected ?? [], name, scope.context.settings).length > 0) {
    throw new SparkError(
      "MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_MISSING_FROM_INPUT",
      `An aggregate cannot read ${quoted(name)}, because that column only exists after the grouping.`,
    );
  }
  throw unresolvedColumn(name, scope.columns);
}

export function resolveParameter(scope: Scope, parameter: LambdaParameter): Resolved {
  const binding = scope.lambdas.findLast((one) => one.parameter === parameter);
  if (binding) return binding.variable;
  throw new SparkError(
    "UNRESOLVED_COLUMN.WITHOUT_SUGGESTION",
    "A lambda's parameter is used outside its lambda.",
  );
}

/** The plans under one whose columns a filter or a sort on it may still read, nearest first. */
export function* plansBelow(top: ResolvedPlan): Generator<ResolvedPlan> {
  for (let plan = top; "input" in plan; plan = plan.input) {
    if (
      (plan.kind === "deduplicate" && plan.hidesInput) ||
      (plan.kind === "project" && plan.purpose)
    )
      return;
    yield plan.input;
    if (plan.kind === "aggregate") return;
  }
}

function* columnsBelow(input: ResolvedPlan): Generator<Fallback> {
  let previous = input.output;
  for (const plan of plansBelow(input)) {
    if (plan.output !== previous) yield { columns: plan.output };
    if (plan.hidden) yield { columns: plan.hidden };
    previous = plan.output;
  }
}

/** The scope of a filter or a sort, which also reaches columns that were not selected. */
export function scopeAbove(context: Context, input: ResolvedPlan): Scope {
  return {
    isCondition: true,
    fallbacks: () => columnsBelow(input),
    beforeGrouping() {
      const grouped = [input, ...plansBelow(input)].at(-2);
      return grouped?.kind === "aggregate" ?
          { selected: input.output, ...scopeOf(context, grouped.input) }
        : undefined;
    },
    ...scopeOf(context, input),
  };
}
