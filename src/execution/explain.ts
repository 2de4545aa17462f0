import { match, P } from "ts-pattern";
import { counted } from "../common/errors/phrases.js";
import type { TimeZone } from "../data/values/time-zone.js";
import { optimize } from "../optimizer/optimize.js";
import {
  inputsOf,
  isRowWise,
  type Definition,
  type ResolvedJoin,
  type ResolvedPlan,
} from "../plan/resolved-plan.js";
import { readableText } from "../plan/resolved-text.js";
import type { Resolved } from "../plan/resolved.js";
import { expressionsOf, subqueriesIn } from "../plan/transform.js";
import { withCacheMarks } from "./cached-rows.js";
import { planJoin } from "./join-plan.js";

const MOST_LISTED = 25;
const LONGEST_INDENT = 60;
const MOST_LINES = 5000;

function listText(items: readonly string[]): string {
  const more = items.length > MOST_LISTED ? [`… ${items.length - MOST_LISTED} more`] : [];
  return `[${[...items.slice(0, MOST_LISTED), ...more].join(", ")}]`;
}

function joinName(join: ResolvedJoin): string {
  if (planJoin(join).keys.length > 0) return join.search ? "HashRangeJoin" : "HashJoin";
  return match(join.search?.kind)
    .with("range", () => "RangeJoin")
    .with("anyKey", () => "AnyKeyHashJoin")
    .with(undefined, () => "NestedLoopJoin")
    .exhaustive();
}

function nodeText(plan: ResolvedPlan, zone: TimeZone): string {
  const text = (expression: Resolved): string => readableText(expression, zone);
  const list = (expressions: readonly Resolved[]): string => listText(expressions.map(text));
  const computed = (definitions: readonly Definition[]): string =>
    list(definitions.map(({ expression }) => expression));
  return match(plan)
    .with({ kind: "scan", onCluster: P.nonNullable }, ({ output }) => `ClusterScan ${list(output)}`)
    .with({ kind: "scan", isCached: true }, ({ output }) => `InMemoryTableScan ${list(output)}`)
    .with(
      { kind: "scan" },
      ({ output, table }) => `LocalTableScan ${list(output)}, ${counted(table.length, "row")}`,
    )
    .with({ kind: "fileScan" }, ({ output, source, partitionFilters, dataFilters }) =>
      [
        `FileScan ${list(output)}`,
        source.description,
        `PartitionFilters: ${list(partitionFilters)}`,
        `DataFilters: ${list(dataFilters)}`,
      ].join(", "),
    )
    .with(
      { kind: "range" },
      ({ start, step, length }) => `Range from ${start} by ${step}, ${counted(length, "row")}`,
    )
    .with({ kind: "project" }, ({ output, definitions }) => {
      const expressions = new Map(
        definitions.map(({ attribute, expression }) => [attribute.id, text(expression)]),
      );
      const columnText = (name: string, value = name): string =>
        value === name ? name : `${value} AS ${name}`;
      return `Project ${listText(output.map(({ id, name }) => columnText(name, expressions.get(id))))}`;
    })
    .with({ kind: "filter" }, ({ condition }) => `Filter ${text(condition)}`)
    .with({ kind: "limit" }, ({ count }) => `Limit ${count}`)
    .with({ kind: "offset" }, ({ count }) => `Offset ${count}`)
    .with(
      { kind: "sort" },
      ({ keys }) =>
        `Sort ${listText(keys.map((key) => `${text(key.value)} ${key.descending ? "DESC" : "ASC"}`))}`,
    )
    .with({ kind: "deduplicate" }, ({ keys }) => `Deduplicate ${list(keys)}`)
    .with({ kind: "lookUp" }, ({ keys }) => `IndexLookUp ${list(keys)}`)
    .with(
      { kind: "aggregate" },
      ({ keys, aggregates }) => `HashAggregate ${computed(keys)}, ${computed(aggregates)}`,
    )
    .with({ kind: "window" }, ({ definitions }) => `Window ${computed(definitions)}`)
    .with(
      { kind: "generate" },
      ({ generator, generated }) => `Generate ${text(generator)}, ${list(generated)}`,
    )
    .with({ kind: "join" }, (join) => `${joinName(join)} ${join.type}, ${list(join.conditions)}`)
    .with({ kind: "multiJoin" }, ({ conditions }) => `MultiJoin by size, ${list(conditions)}`)
    .with({ kind: "shared" }, ({ columns }) => list(columns))
    .with(
      { kind: "pivot" },
      ({ keys, column, cells }) =>
        `Pivot ${list(keys)}, ${text(column)} to ${counted(cells.length, "cell")}`,
    )
    .with(
      { kind: "unionLoop" },
      ({ mostLevels }) => `UnionLoop, at most ${counted(mostLevels, "level")}`,
    )
    .with({ kind: "unionLoopRef" }, ({ output }) => `UnionLoopRef ${list(output)}`)
    .with(
      { kind: "setOperation" },
      ({ operator, all }) => `${operator.toUpperCase()}${all ? " ALL" : ""}`,
    )
    .exhaustive();
}

/** Passes over the projections that change nothing but a table's alias. */
function firstWorking(top: ResolvedPlan): ResolvedPlan {
  let plan = top;
  while (plan.kind === "project" && plan.definitions.length === 0) {
    const { output, input } = plan;
    const isSame =
      output.length === input.output.length &&
      output.every(({ id }, i) => id === input.output[i].id);
    if (!isSame) break;
    plan = input;
  }
  return plan;
}

/** From the result down to the sources. What several operators share is spelled out once. */
function treeLines(root: ResolvedPlan, zone: TimeZone): string[] {
  const lines: string[] = [];
  const sharedNumbers = new Map<ResolvedPlan, number>();
  const pending = [{ plan: root, indent: "", branch: "", label: "" }];
  for (let next = pending.pop(); next && lines.length < MOST_LINES; next = pending.pop()) {
    const { indent, branch, label } = next;
    const plan = firstWorking(next.plan);
    const isRepeat = sharedNumbers.has(plan);
    if (plan.kind === "shared" && !isRepeat) sharedNumbers.set(plan, sharedNumbers.size + 1);
    const number = sharedNumbers.get(plan);
    const mark = isRowWise(plan) ? "* " : "";
    const name = number ? `Shared ${number} ` : "";
    lines.push(`${indent}${branch}${label}${mark}${name}${nodeText(plan, zone)}`);
    if (isRepeat) continue;
    const below = (indent + { "": "", ":- ": ":  ", "+- ": "   " }[branch]).slice(
      0,
      LONGEST_INDENT,
    );
    const inputs = inputsOf(plan).map((input) => ({ plan: input, label: "" }));
    const subqueries = subqueriesIn(expressionsOf(plan)).map((subquery) => ({
      plan: subquery.plan,
      label: "Subquery: ",
    }));
    [...subqueries, ...inputs]
      .reverse()
      .forEach((child, i) =>
        pending.push({ indent: below, branch: i === 0 ? "+- " : ":- ", ...child }),
      );
  }
  return lines;
}

/**
 * The plan that runs, in which a `*` marks what runs inside one generated loop. `extended` puts the
 * plan as analyzed before it, and the rules that changed that.
 */
export function explainString(analyzed: ResolvedPlan, zone: TimeZone, extended: boolean): string {
  const { plan, applied } = optimize(withCacheMarks(analyzed));
  const physical = ["== Physical Plan ==", ...treeLines(plan, zone), ""];
  if (!extended) return physical.join("\n");
  return [
    "== Analyzed Logical Plan ==",
    ...treeLines(analyzed, zone),
    "",
    "== Applied Rules ==",
    ...(applied.size > 0 ? applied : ["(none)"]),
    "",
    ...physical,
  ].join("\n");
}
