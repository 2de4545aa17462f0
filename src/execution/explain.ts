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
import { planJoin, withCondition } from "./join-plan.js";

const MOST_LISTED = 25;
const LONGEST_INDENT = 60;
const MOST_LINES = 5000;

function listText(items: readonly string[]): string {
  const more = items.length > MOST_LISTED ? [`… ${items.length - MOST_LISTED} more`] : [];
  return `[${[...items.slice(0, MOST_LISTED), ...more].join(", ")}]`;
}

function nodeText(plan: ResolvedPlan, zone: TimeZone): string {
  const text = (expression: Resolved): string => readableText(expression, zone);
  const list = (expressions: readonly Resolved[]): string => listText(expressions.map(text));
  const computed = (definitions: readonly Definition[]): string =>
    list(definitions.map(({ expression }) => expression));
  const joinText = (join: ResolvedJoin): string =>
    `${planJoin(join).keys.length > 0 ? "HashJoin" : "NestedLoopJoin"} ${join.type}, ${list(join.conditions)}`;
  return match(plan)
    .with({ kind: "scan", onCluster: P.nonNullable }, ({ output }) => `ClusterScan ${list(output)}`)
    .with(
      { kind: "scan" },
      ({ output, table }) => `LocalTableScan ${list(output)}, ${counted(table.length, "row")}`,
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
    .with({ kind: "join" }, joinText)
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

/** The plan, from the result down to its sources. A `*` marks what runs inside one generated loop. */
export function explainString(analyzed: ResolvedPlan, zone: TimeZone): string {
  const lines = ["== Physical Plan =="];
  const pending = [{ node: optimize(analyzed), indent: "", branch: "" }];
  for (let next = pending.pop(); next && lines.length < MOST_LINES; next = pending.pop()) {
    const { node, indent, branch } = next;
    const plan = (node.kind === "filter" && withCondition(node.input, node.condition)) || node;
    lines.push(`${indent}${branch}${isRowWise(plan) ? "* " : ""}${nodeText(plan, zone)}`);
    const below = (indent + { "": "", ":- ": ":  ", "+- ": "   " }[branch]).slice(
      0,
      LONGEST_INDENT,
    );
    inputsOf(plan)
      .toReversed()
      .forEach((input, i) =>
        pending.push({ node: input, indent: below, branch: i === 0 ? "+- " : ":- " }),
      );
  }
  return `${lines.join("\n")}\n`;
}
