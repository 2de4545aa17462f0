import type { Settings } from "../../common/config.js";
import { limitExceeded } from "../../common/errors/limits.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { isBefore, requireRelease } from "../../common/versions.js";
import { containsMap, isOrderable } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import { LONG } from "../../data/schema/types.js";
import { strict } from "../../functions/kit/calls.js";
import { Identities } from "../../plan/identity.js";
import {
  columnsWithHidden,
  type Definition,
  type GroupingSets,
  type ResolvedAggregate,
  type ResolvedPlan,
} from "../../plan/resolved-plan.js";
import { defaultName } from "../../plan/resolved-text.js";
import {
  isDeterministic,
  isFoldable,
  newAttribute,
  type Attribute,
  type Resolved,
  type ResolvedCall,
} from "../../plan/resolved.js";
import { attributesIn, hasRole, partsOf, readsOuterRow, rewriteDown } from "../../plan/rewrite.js";
import { columnForSubquery } from "../correlation.js";
import { unresolvedColumn } from "../scope.js";
import { checkUncorrelated, lateralAliasError, rowWise } from "./placement.js";

/** The bits of a grouping id must fit a JS number. */
const MOST_GROUPING_KEYS = 52;

const NOT_ORDERABLE = "GROUP_EXPRESSION_TYPE_IS_NOT_ORDERABLE";

/** An aggregation with no aggregates yet. Equal keys are kept once, and a key that is a column keeps its id. */
export function groupedBy(
  input: ResolvedPlan,
  given: readonly Resolved[],
  givenSets: GroupingSets["sets"] | undefined,
  settings: Settings,
): ResolvedAggregate {
  const unordered = given.find(({ type }) => !isOrderable(type));
  if (unordered)
    requireRelease("4.0", settings, `grouping by ${sqlText(unordered.type)}`, NOT_ORDERABLE);
  const identities = new Identities();
  const numbers = given.map((key) =>
    identities.of(rowWise(key, "GROUP BY", { aggregate: "GROUP_BY_AGGREGATE" })),
  );
  const distinct = [...new Set(numbers)];
  const sets = givenSets?.map((set) => set.map((position) => distinct.indexOf(numbers[position])));
  const keys = distinct.map((number, position): Definition => {
    const expression = given[numbers.indexOf(number)];
    const attribute =
      expression.kind === "attribute" ?
        expression
      : newAttribute(defaultName(expression, settings.zone), expression);
    const isEverAbsent = sets?.some((set) => !set.includes(position));
    return { attribute: isEverAbsent ? { ...attribute, nullable: true } : attribute, expression };
  });
  if (givenSets && keys.length > MOST_GROUPING_KEYS) {
    throw limitExceeded(`Grouping sets can have at most ${MOST_GROUPING_KEYS} keys.`);
  }
  const grouping = sets && {
    sets,
    id: newAttribute("grouping__id", { type: LONG, nullable: false }),
  };
  return {
    kind: "aggregate",
    input,
    keys,
    aggregates: [],
    grouping,
    output: keys.map(({ attribute }) => attribute),
  };
}

/** Rewrites expressions over the rows before grouping into expressions over the groups. */
export class AggregateExtractor {
  readonly #identities = new Identities();
  readonly #keyPositions: Map<number, number>;
  readonly #inputIds: Set<number>;
  readonly #aggregates: Definition<ResolvedCall>[];

  constructor(
    private readonly base: ResolvedAggregate,
    private readonly settings: Settings,
  ) {
    this.#keyPositions = new Map(
      base.keys.map(({ expression }, i) => [this.#identities.of(expression), i]),
    );
    this.#inputIds = new Set(columnsWithHidden(base.input).map(({ id }) => id));
    this.#aggregates = [...base.aggregates];
  }

  /** For a select list, where a column that is neither grouped nor aggregated is a fault of its own. */
  liftSelected(expression: Resolved): Resolved {
    const lifted = this.#lift(expression, ({ name }) => {
      const [condition, advice] =
        this.base.keys.length > 0 || (this.base.grouping && isBefore("4.3", this.settings)) ?
          ["MISSING_AGGREGATION", "Add it to the grouping keys"]
        : ["MISSING_GROUP_BY", "Group by it"];
      const reason = `Column ${quoted(name)} is neither a grouping key nor inside an aggregate.`;
      return new SparkError(
        condition,
        `${reason} ${advice}, or wrap it in an aggregate such as any_value.`,
      );
    });
    checkUncorrelated(
      lifted,
      "beside aggregates",
      "SCALAR_SUBQUERY_IS_IN_GROUP_BY_OR_AGGREGATE_FUNCTION",
    );
    if (readsOuterRow(lifted)) {
      const reason =
        "In a subquery, a column of the outer query cannot be selected together with aggregates.";
      throw new SparkError("UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE", reason);
    }
    return lifted;
  }

  /** For HAVING and ORDER BY, to which such a column is simply not there. */
  liftAbove(expression: Resolved, visible: readonly Attribute[]): Resolved {
    return this.#lift(expression, (column) => {
      const isReadBySubquery = [...partsOf(expression)].some(
        (part) =>
          part.kind === "call" &&
          part.subquery &&
          part.args.includes(column, part.subquery.testedCount),
      );
      if (!isReadBySubquery) return unresolvedColumn(column.name, visible);
      return new SparkError(
        "MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_MISSING_FROM_INPUT",
        `A subquery reads column ${quoted(column.name)}, which is neither a grouping ` +
          "key nor inside an aggregate.",
      );
    });
  }

  plan(): ResolvedAggregate {
    const { keys, grouping } = this.base;
    const aggregates = [...this.#aggregates];
    const output = [...keys, ...aggregates].map(({ attribute }) => attribute);
    return { ...this.base, aggregates, output: grouping ? [...output, grouping.id] : output };
  }

  #lift(root: Resolved, ungrouped: (column: Attribute) => SparkError): Resolved {
    return rewriteDown(root, (node) => {
      // A constant that is a key of grouping sets is null in the sets that lack it.
      const mayBeAbsentKey = node === root && this.base.grouping;
      if (isFoldable(node) && !mayBeAbsentKey) return node;
      const position = this.#keyPositions.get(this.#identities.of(node));
      if (position !== undefined) {
        const { attribute } = this.base.keys[position];
        return node.kind === "attribute" ? { ...attribute, name: node.name } : attribute;
      }
      if (hasRole(node, "aggregate")) return this.#aggregate(node);
      if (hasRole(node, "grouping")) return this.#groupingBits(node);
      if (node.kind === "call" && node.name === "window_time") {
        const reason =
          "window_time cannot be used in the step that groups by the window. Select it in a later step.";
        throw new SparkError("MISSING_AGGREGATION", reason);
      }
      if (node.kind === "attribute" && this.#inputIds.has(node.id)) throw ungrouped(node);
      return undefined;
    });
  }

  #aggregate(call: ResolvedCall): Attribute {
    const nested = {
      aggregate: "NESTED_AGGREGATE_FUNCTION",
      generator: "UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS",
    };
    for (const arg of call.args) rowWise(arg, `the aggregate ${call.name}`, nested);
    if (!call.args.every(isDeterministic)) {
      const reason = `${call.name} cannot aggregate a random value. Add the value as a column first, with withColumn.`;
      throw new SparkError("AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION", reason);
    }
    const lateral = attributesIn(call).find(({ id }) => !this.#inputIds.has(id));
    if (lateral) throw lateralAliasError("AGGREGATE_FUNC", call.name, lateral);
    const parts = [...partsOf(call)];
    const bound = new Set(
      parts.flatMap((part) => (part.kind === "lambda" ? part.parameters.map(({ id }) => id) : [])),
    );
    if (parts.some((part) => part.kind === "variable" && !bound.has(part.id))) {
      throw new SparkError(
        "UNSUPPORTED_EXPR_FOR_OPERATOR",
        `${call.name} cannot read the parameter of a lambda around it.`,
      );
    }
    if (
      call.role?.kind === "aggregate" &&
      call.role.distinct &&
      call.args.some(({ type }) => containsMap(type))
    )
      requireRelease("4.0", this.settings, `${call.name} of DISTINCT maps`, NOT_ORDERABLE);
    const attribute =
      columnForSubquery(call) ?? newAttribute(defaultName(call, this.settings.zone), call);
    const definition = { attribute, expression: call };
    this.#aggregates.push(definition);
    return definition.attribute;
  }

  #groupingBits(call: ResolvedCall): Resolved {
    const { keys, grouping } = this.base;
    if (!grouping) return rowWise(call, "a plain GROUP BY");
    const positions = call.args.map((arg) => this.#keyPositions.get(this.#identities.of(arg)));
    if (call.name === "grouping_id") {
      const listsAll =
        positions.length === keys.length && positions.every((position, i) => position === i);
      if (listsAll || positions.length === 0) return grouping.id;
      throw new SparkError(
        "GROUPING_ID_COLUMN_MISMATCH",
        "grouping_id must be given either no columns, or all the grouping keys in their order.",
      );
    }
    const [position] = positions;
    if (position === undefined)
      throw new SparkError(
        "GROUPING_COLUMN_MISMATCH",
        "The argument of grouping must be one of the grouping keys.",
      );
    const shift = keys.length - 1 - position;
    const run = (id: number): number => Math.floor(id / 2 ** shift) % 2;
    return strict(
      { name: "grouping", args: [grouping.id] },
      { detail: String(shift), type: call.type, run },
    );
  }
}
