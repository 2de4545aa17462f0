// Works out beforehand which columns each operator will be asked for when the plan runs.

import { match, P } from "ts-pattern";
import { hasColumn, sideOf, SIDES } from "../plan/join-sides.js";
import { inputsOf, type Definition, type ResolvedPlan } from "../plan/resolved-plan.js";
import type { Attribute, Resolved } from "../plan/resolved.js";
import { attributesIn } from "../plan/rewrite.js";
import { expressionsIn, expressionsOf, readersFirst, subqueriesIn } from "../plan/transform.js";

type Columns = ReadonlyMap<number, Attribute>;

/** What an operator computes, and the columns that it takes from its inputs as they are. */
interface Work {
  readonly computed: readonly Resolved[];
  readonly passed: readonly Attribute[];
}

function without(wanted: Columns, own: readonly Attribute[]): Attribute[] {
  const rest = new Map(wanted);
  for (const { id } of own) rest.delete(id);
  return [...rest.values()];
}

/** A definition may read those before it. */
function workOfDefinitions(definitions: readonly Definition[], wanted: Columns): Work {
  const needed = new Map(wanted);
  const computed: Resolved[] = [];
  for (const { attribute, expression } of definitions.toReversed()) {
    if (!needed.delete(attribute.id)) continue;
    computed.push(expression);
    for (const column of attributesIn(expression)) needed.set(column.id, column);
  }
  return { computed, passed: [...needed.values()] };
}

function reading(computed: readonly Resolved[], passed: readonly Attribute[]): Work {
  return { computed, passed: [...passed, ...computed.flatMap(attributesIn)] };
}

function workOf(plan: ResolvedPlan, wanted: Columns): Work {
  const isWanted = ({ attribute }: { attribute: Attribute }): boolean => wanted.has(attribute.id);
  return match(plan)
    .with({ kind: P.union("project", "window") }, ({ definitions }) =>
      workOfDefinitions(definitions, wanted),
    )
    .with({ kind: "aggregate" }, ({ keys, aggregates }) =>
      reading(expressionsIn([...keys, ...aggregates.filter(isWanted)]), []),
    )
    .with({ kind: "pivot" }, ({ cells }) =>
      reading(
        expressionsOf(plan),
        cells.filter(isWanted).map(({ source }) => source),
      ),
    )
    .with({ kind: "generate" }, ({ generator, generated }) =>
      reading([generator], without(wanted, generated)),
    )
    .with({ kind: "sort" }, () =>
      reading(wanted.size === 0 ? [] : expressionsOf(plan), [...wanted.values()]),
    )
    .otherwise(() => reading(expressionsOf(plan), [...wanted.values()]));
}

/** In the order of `inputsOf`. */
function byInput(plan: ResolvedPlan, columns: readonly Attribute[]): (readonly Attribute[])[] {
  return match(plan)
    .returnType<(readonly Attribute[])[]>()
    .with({ kind: "join" }, (join) =>
      SIDES.map((side) => columns.filter((column) => sideOf(join, column) === side)),
    )
    .with({ kind: "multiJoin" }, ({ inputs }) =>
      inputs.map((input) => columns.filter((column) => hasColumn(input, column))),
    )
    .with({ kind: "setOperation", operator: "union" }, ({ left, right, output }) => {
      const ids = new Set(columns.map(({ id }) => id));
      return [left, right].map((side) => side.output.filter((_, i) => ids.has(output[i].id)));
    })
    .with({ kind: P.union("setOperation", "unionLoop") }, ({ left, right }) => [
      left.output,
      right.output,
    ])
    .otherwise(() => [columns]);
}

/** For each operator, what all of its readers need between them. */
export function neededColumns(
  root: ResolvedPlan,
  columns: readonly Attribute[],
): ReadonlyMap<ResolvedPlan, Columns> {
  const needs = new Map<ResolvedPlan, Map<number, Attribute>>();
  const ask = (plan: ResolvedPlan, asked: readonly Attribute[]): void => {
    const known = needs.get(plan) ?? new Map<number, Attribute>();
    for (const column of asked) known.set(column.id, column);
    needs.set(plan, known);
  };
  ask(root, columns);
  for (const plan of readersFirst(root)) {
    const wanted = needs.get(plan);
    if (!wanted) continue;
    const { computed, passed } = workOf(plan, wanted);
    const asked = byInput(plan, passed);
    inputsOf(plan).forEach((input, i) => ask(input, asked[i]));
    for (const { form, plan: subquery } of subqueriesIn(computed))
      ask(subquery, form === "exists" ? [] : subquery.output);
  }
  return needs;
}
