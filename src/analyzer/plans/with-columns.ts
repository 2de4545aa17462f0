// `withColumn` and `withColumns`. The twin of types/rows.ts.

import { sameName, type Settings } from "../../common/config.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { NO_METADATA } from "../../data/schema/metadata.js";
import { aliased } from "../../plan/expression.js";
import type { WithColumns } from "../../plan/plan.js";
import type { ResolvedPlan } from "../../plan/resolved-plan.js";
import { hasRoles } from "../../plan/resolved.js";
import type { Context } from "../context.js";
import { handOverIndex, positionsNamed } from "../name-index.js";
import { attributeOf, defined, valueOf, type OutputColumn } from "./columns.js";
import { TimeWindows } from "./generators.js";
import { SelectList } from "./select-list.js";
import { selectScope } from "./select.js";
import { planSelection } from "./selection.js";

/** A new column, at the position of the one that it replaces or else after the last. */
interface Placed {
  readonly position: number;
  readonly column: OutputColumn;
}

function checkNewName({ columns }: WithColumns, position: number, settings: Settings): void {
  const [name] = columns[position];
  if (columns.findIndex(([other]) => sameName(other, name, settings)) === position) return;
  throw new SparkError(
    "COLUMN_ALREADY_EXISTS",
    `withColumns is given ${quoted(name)} twice, in different letter case. ` +
      "Spark treats those as one name, so remove or rename one.",
  );
}

/** The usual case, which needs no operator but a projection, and no look at the other columns. */
function projected(
  input: ResolvedPlan,
  source: ResolvedPlan,
  placed: readonly Placed[],
): ResolvedPlan {
  const replacing = placed.filter(({ position }) => position < source.output.length);
  const added = placed.filter(({ position }) => position >= source.output.length);
  const output = source.output.concat(added.map(({ column }) => attributeOf(column)));
  for (const { position, column } of replacing) output[position] = attributeOf(column);
  handOverIndex(source.output, output);
  const definitions = placed
    .toSorted((a, b) => a.position - b.position)
    .flatMap(({ column }) => ("attribute" in column ? [column] : []));
  return { kind: "project", input, output, definitions, hidden: source.hidden };
}

export function resolveWithColumns(
  step: WithColumns,
  source: ResolvedPlan,
  context: Context,
): ResolvedPlan {
  const { settings } = context;
  const { metadata = NO_METADATA } = step;
  const times = new TimeWindows();
  const scope = selectScope(context, source, times);
  let width = source.output.length;
  const targets = step.columns.map(([name, value], i) => {
    checkNewName(step, i, settings);
    const [position = width++, ...others] = positionsNamed(source.output, name, settings);
    return { name, value, position, others };
  });
  // As in a select list, a column can read the new ones that stand before it in the result.
  const list = new SelectList(scope);
  const placed: Placed[] = [];
  for (const { name, value, position, others } of targets.sort((a, b) => a.position - b.position)) {
    const [column] = list.columnsOf(aliased(value, name, metadata));
    placed.push({ position, column });
    for (const other of others)
      placed.push({ position: other, column: defined(name, valueOf(column), metadata) });
  }
  const { generators } = list;
  const input = times.over(source, context);
  if (generators.length === 0 && !placed.some(({ column }) => hasRoles(valueOf(column))))
    return projected(input, source, placed);
  const columns: OutputColumn[] = [...source.output];
  for (const { position, column } of placed) columns[position] = column;
  return { ...planSelection({ input, columns, generators }, context), hidden: source.hidden };
}
