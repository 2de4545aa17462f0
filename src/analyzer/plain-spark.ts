// Rewrites flintframe's additions into trees that Spark itself understands, for Spark Connect and
// for SQL text. A tree with no additions is given back as it is. Calls whose names start with "$"
// stay: they stand for Spark's own syntax, which each target spells in its own way. The types of
// literals and schemas stay too, and go through `plainType` where they are written out.

import type { DataType } from "../data/schema/data-type.js";
import { isAddition, plainType } from "../data/schema/plain-type.js";
import { containsType, isInterval, isNested } from "../data/schema/type-relations.js";
import {
  aliased,
  reference,
  type Expression,
  type Lambda,
  type LambdaParameter,
} from "../plan/expression.js";
import {
  expressionsWithin,
  mapExpressionParts,
  mapPlanParts,
  partsOfPlan,
  type PartMapper,
} from "../plan/map-parts.js";
import type { Plan } from "../plan/plan.js";
import { plainCall } from "../sql/parser/plain-calls.js";
import { decisionsOf } from "./analyze.js";
import { noDecisions, type Decisions } from "./decisions.js";

/** Spark finds a lambda's parameters by name, so none may be named as a column in its body is. */
function withSafeNames(lambda: Lambda): Lambda {
  const taken = new Set<string>();
  for (const part of expressionsWithin([lambda.body])) {
    if (part.kind === "reference") taken.add(part.path[0].toLowerCase());
    if (part.kind === "lambda") for (const { name } of part.parameters) taken.add(name);
    if (part.kind === "parameter" && !lambda.parameters.includes(part)) taken.add(part.name);
  }
  if (!lambda.parameters.some(({ name }) => taken.has(name))) return lambda;
  const parameters = lambda.parameters.map(({ name }): LambdaParameter => {
    let unused = name;
    while (taken.has(unused)) unused += "_";
    return { kind: "parameter", name: unused };
  });
  const renaming: PartMapper = {
    plan: (plan) => plan,
    expression: (part) =>
      part.kind === "parameter" ?
        (parameters[lambda.parameters.indexOf(part)] ?? part)
      : mapExpressionParts(part, renaming),
  };
  return { ...lambda, parameters, body: renaming.expression(lambda.body) };
}

function plainNode(node: Expression, startType: DataType | undefined): Expression {
  switch (node.kind) {
    case "call":
      return plainCall(node, startType);
    case "cast":
      return containsType(node.to, isAddition) ? { ...node, to: plainType(node.to) } : node;
    case "lambda":
      return node.byName ? node : withSafeNames(node);
    default:
      return node;
  }
}

const COMPUTED: readonly Expression["kind"][] = [
  "literal",
  "call",
  "cast",
  "extraction",
  "windowed",
];

/** Such a literal goes to Spark as the calls that build it. */
function isBuilt(node: Expression): boolean {
  return node.kind === "literal" && (isNested(node.type) || isInterval(node.type));
}

/** What an older Spark needs besides. */
export interface OlderSpark {
  /** Whether this node will reach it in other words. */
  respells(node: Expression): boolean;
  /** Whether a `df.col` in this step should become a plain name, where that finds the same column. */
  prefersNames(step: Plan): boolean;
}

/** One rewriting. A plan that occurs twice in it, or that a `df.col` points to, stays one plan. */
export class PlainSpark {
  readonly #plans = new Map<Plan, Plan>();
  readonly #originals = new Map<Plan, Plan>();
  /** The rewritten plans that are, or read, a set operation. */
  readonly #aboveSets = new Set<Plan>();

  constructor(private readonly older?: OlderSpark) {}

  plan(plan: Plan, inherited = noDecisions()): Plan {
    const known = this.#plans.get(plan);
    if (known) return known;
    const decisions = decisionsOf(plan) ?? inherited;
    const inputs = partsOfPlan(plan).plans.map((input) => this.plan(input, decisions));
    const isAbove = plan.kind === "setOperation" || inputs.some((it) => this.#aboveSets.has(it));
    // Spark Connect does not follow a frame's column through a union.
    const byName = isAbove || this.older?.prefersNames(plan);
    const own = byName ? decisions : { ...decisions, foundByName: new Map() };
    const plain = mapPlanParts(plan, {
      ...this.#mapper(own),
      expression: (part) =>
        this.#withNameKept(part, this.expression(part, own), own.names.get(part)),
    });
    if (isAbove) this.#aboveSets.add(plain);
    this.#plans.set(plan, plain);
    this.#originals.set(plain, plan);
    return plain;
  }

  /** The plan that a rewritten one was made from. */
  originalOf(plain: Plan): Plan {
    return this.#originals.get(plain) ?? plain;
  }

  /** With no frame's decisions, the start of an `aggregate` keeps the type that it was given. */
  expression(node: Expression, decisions = noDecisions()): Expression {
    if (node.kind === "reference" && decisions.foundByName.get(node))
      return reference(...node.path);
    const startType = node.kind === "call" ? decisions.starts.get(node) : undefined;
    return plainNode(mapExpressionParts(node, this.#mapper(decisions)), startType);
  }

  /** Spark names a column after its text, so one whose text has changed is given the name that it had. */
  #withNameKept(original: Expression, plain: Expression, name?: string): Expression {
    if (name === undefined || !COMPUTED.includes(original.kind)) return plain;
    const isRespelled = (node: Expression): boolean =>
      isBuilt(node) || !!this.older?.respells(node);
    const isChanged = plain !== original || [...expressionsWithin([plain])].some(isRespelled);
    return isChanged ? aliased(plain, name) : plain;
  }

  #mapper(decisions: Decisions): PartMapper {
    return {
      expression: (part) => this.expression(part, decisions),
      plan: (part) => this.plan(part, decisions),
      frame: (frame) => this.plan(frame),
    };
  }
}
