// A frame as SQL text. It is written from the resolved plan, in which `df.col`, stars, views, lateral
// aliases and the shorthands such as `pivot` and `na.fill` have already been given their meaning.

import { match, P } from "ts-pattern";
import { callOf, type Expression } from "../../plan/expression.js";
import { allRowsOf } from "../../plan/file-source.js";
import { foldTree } from "../../plan/fold-tree.js";
import type { JoinType } from "../../plan/plan.js";
import {
  inputsOf,
  type Range,
  type ResolvedJoin,
  type ResolvedPlan,
  type ResolvedSetOperation,
  type Scan,
} from "../../plan/resolved-plan.js";
import { distinctNames, Document } from "./document.js";
import { expressionSql } from "./expression-text.js";
import { bracketedQuery } from "./layout.js";
import { refuseRecursion, PlanUsage } from "./plan-usage.js";
import { Select, type Table } from "./select.js";
import { clusterTable, rangeSql, rowsSql, storedPath } from "./sources.js";
import { Step } from "./steps.js";

const JOIN_WORDS: Readonly<Record<JoinType, string>> = {
  inner: "JOIN",
  cross: "JOIN",
  left: "LEFT JOIN",
  right: "RIGHT JOIN",
  full: "FULL JOIN",
  semi: "LEFT SEMI JOIN",
  anti: "LEFT ANTI JOIN",
};

function joinSql(type: JoinType, source: string, tests: readonly Expression[]): string {
  const words = JOIN_WORDS[type];
  if (tests.length === 0)
    return words === "JOIN" ? `CROSS JOIN ${source}` : `${words} ${source} ON TRUE`;
  const condition = tests.reduce((all, test) => callOf("and", [all, test]));
  return `${words} ${source} ON ${expressionSql(condition)}`;
}

class PlanWriter {
  readonly #usage: PlanUsage;
  readonly #document: Document;
  /** The tables of the plans that are read more than once. */
  readonly #shared = new Map<ResolvedPlan, Table>();

  constructor(private readonly root: ResolvedPlan) {
    this.#usage = new PlanUsage(root);
    this.#document = new Document((plan) => this.#selectOf(plan), this.#usage.clusterTables);
  }

  text(): string {
    return this.#document.finish(this.#selectOf(this.root), this.root.output);
  }

  #selectOf(root: ResolvedPlan): Select {
    return foldTree<ResolvedPlan, Select>(
      root,
      (plan) => (this.#shared.has(plan) || this.#renamedScan(plan) ? [] : this.#inputsOf(plan)),
      (plan, inputs) => {
        const known = this.#shared.get(plan);
        return known ? this.#document.open(known) : this.#named(plan, this.#write(plan, inputs));
      },
    );
  }

  /** A plan that had a name, or that is read more than once, becomes a table of its own. */
  #named(plan: ResolvedPlan, select: Select): Select {
    const label = this.#usage.labelOf(plan);
    const isShared = this.#usage.isShared(plan) && select.from.length + plan.output.length > 0;
    if (label === undefined && !isShared) return select;
    select.label = label ?? select.label;
    const table = this.#document.tableOf(select, this.#usage.carriedBy(plan));
    if (isShared && !table.isCorrelated) this.#shared.set(plan, table);
    return this.#document.open(table);
  }

  /** A run of one set operation is written as one list of queries. */
  #inputsOf(plan: ResolvedPlan): readonly ResolvedPlan[] {
    // The right side of a lateral join is written once the left has its names.
    if (plan.kind === "join" && plan.lateral) return [plan.left];
    if (plan.kind !== "setOperation") return inputsOf(plan);
    const continues = (left: ResolvedPlan): left is ResolvedSetOperation =>
      left.kind === "setOperation" &&
      left.operator === plan.operator &&
      left.all === plan.all &&
      !this.#usage.isShared(left);
    const sides = [plan.right];
    let { left } = plan;
    while (continues(left)) {
      sides.push(left.right);
      left = left.left;
    }
    return [left, ...sides.reverse()];
  }

  /** Rows whose columns were only given other names, as in `VALUES … AS t(a, b)`. */
  #renamedScan(plan: ResolvedPlan): Scan | undefined {
    if (
      plan.kind !== "project" ||
      plan.input.kind !== "scan" ||
      plan.input.onCluster ||
      plan.input.stored
    )
      return undefined;
    const { input, definitions, output } = plan;
    const renamesAll =
      this.#usage.carriedBy(plan).length === input.output.length &&
      input.output.every(
        (column, i) =>
          definitions[i]?.expression === column && definitions[i].attribute === output[i],
      );
    return renamesAll && !this.#usage.isShared(input) ? { ...input, output } : undefined;
  }

  #write(plan: ResolvedPlan, inputs: readonly Select[]): Select {
    const label = this.#usage.labelOf(plan);
    const step = (): Step =>
      new Step(this.#document, inputs[0], this.#usage.carriedBy(inputsOf(plan)[0]));
    return match(this.#renamedScan(plan) ?? plan)
      .with({ kind: "scan" }, (scan) => this.#scan(scan, label))
      .with({ kind: "fileScan" }, ({ source, output }) =>
        this.#scan({ kind: "scan", output, table: allRowsOf(source, output) }, label),
      )
      .with({ kind: "range" }, (range) => this.#range(range, label))
      .with({ kind: "project" }, (project) => step().project(project))
      .with({ kind: "filter" }, (filter) => step().filter(filter))
      .with({ kind: P.union("limit", "offset") }, (slice) => step().slice(slice))
      .with({ kind: "sort" }, (sort) => step().sort(sort))
      .with({ kind: "deduplicate" }, (deduplicate) => step().deduplicate(deduplicate))
      .with({ kind: "aggregate" }, (aggregate) => step().aggregate(aggregate))
      .with({ kind: "window" }, (window) => step().window(window))
      .with({ kind: "generate" }, (generate) => step().generate(generate))
      .with({ kind: P.union("unionLoop", "unionLoopRef") }, refuseRecursion)
      .with({ kind: P.union("lookUp", "shared", "pivot", "multiJoin") }, ({ kind }) => {
        throw new Error(`Only the optimizer makes a ${kind}, and SQL is printed before it runs.`);
      })
      .with({ kind: "join" }, (join) => this.#join(join, inputs))
      .with({ kind: "setOperation" }, (operation) => this.#setOperation(operation, inputs))
      .exhaustive();
  }

  #scan({ table, output, onCluster, stored }: Scan, label = "data"): Select {
    if (stored) return this.#document.open(clusterTable(storedPath(stored.id), output));
    if (onCluster) return this.#document.open(clusterTable(onCluster.tableName, output));
    if (output.length === 0) {
      const { length } = table;
      return length === 1 ? new Select() : this.#range({ start: 0, step: 1, length, output });
    }
    const query = rowsSql(table, output);
    const options = { listsColumns: true };
    return this.#document.open(this.#document.add(label, query, distinctNames(output), options));
  }

  #range(range: Omit<Range, "kind">, name = "numbers"): Select {
    const names = distinctNames(range.output);
    return this.#document.open({ name, source: rangeSql(range), columns: ["id"], names });
  }

  #join(join: ResolvedJoin, [first, written]: readonly Select[]): Select {
    const document = this.#document;
    const [onLeft, onRight] = inputsOf(join).map((side) => this.#usage.carriedBy(side));
    const left = first.isBare(onLeft) ? first : document.next(first, onLeft);
    const second = join.lateral ? document.inside(left, () => this.#selectOf(join.right)) : written;
    const table = document.tableOf(second, onRight);
    const keepsAlias = second.table !== undefined && second.isBare(onRight);
    const right = document.open(table, keepsAlias ? second.aliases[0] : table.name, left.aliases);
    for (const column of onRight) left.values.set(column.id, right.valueFor(column));
    left.aliases.push(...right.aliases);
    left.isCorrelated ||= right.isCorrelated && !join.lateral;
    left.isJoined = true;
    left.table = undefined;
    left.label = "joined";
    if (join.type !== "semi" && join.type !== "anti") left.stored.push(...right.stored);
    const tests = join.conditions.map((condition) => document.within(left, condition));
    const source = join.lateral && right.isCorrelated ? `LATERAL ${right.from[0]}` : right.from[0];
    left.from.push(joinSql(join.type, source, tests));
    return left;
  }

  #setOperation(plan: ResolvedSetOperation, inputs: readonly Select[]): Select {
    const names = distinctNames(plan.output);
    const queries = this.#inputsOf(plan).map(({ output }, i) => {
      const query = this.#document.query(inputs[i], output, i === 0 ? names : undefined);
      return inputs[i].isSliced || inputs[i].orderBy.length > 0 ? bracketedQuery(query) : query;
    });
    const keepsDuplicates = plan.all || plan.operator === "union";
    const query = queries.join(
      `\n${plan.operator.toUpperCase()}${keepsDuplicates ? " ALL" : ""}\n`,
    );
    const isCorrelated = inputs.some((input) => input.isCorrelated);
    const label = this.#usage.labelOf(plan) ?? "combined";
    return this.#document.open(this.#document.add(label, query, names, { isCorrelated }));
  }
}

export function planSql(plan: ResolvedPlan): string {
  return new PlanWriter(plan).text();
}
