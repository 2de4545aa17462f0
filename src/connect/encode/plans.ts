// A frame's plan as one of Spark Connect's relations.

import { randomInt } from "node:crypto";
import { match, P } from "ts-pattern";
import { decisionsOf, resolvedFrame } from "../../analyzer/analyze.js";
import type { View } from "../../analyzer/context.js";
import { PlainSpark } from "../../analyzer/plain-spark.js";
import { unsupported } from "../../common/errors/spark-error.js";
import type { Int64 } from "../../data/values/datum.js";
import type { Expression } from "../../plan/expression.js";
import { allRowsOf } from "../../plan/file-source.js";
import type { ClusterSource, NamedTable, Plan, TableFunction } from "../../plan/plan.js";
import { tokenize } from "../../sql/parser/lexer.js";
import { sourceOf, type SqlSource } from "../../sql/parser/sources.js";
import { nameSql } from "../../sql/printer/quoting.js";
import type { Message } from "../protocol/messages.js";
import type { ServerVersion } from "../protocol/versions.js";
import type { Upload } from "../transport/uploads.js";
import { nearestResolved } from "../approximation.js";
import { originMessage } from "../query-context.js";
import { expressionsOf, plansWithin, tablesWithin } from "../tree-search.js";
import { ExpressionEncoder, identifier } from "./expressions.js";
import { emptyRows, RowsEncoder } from "./local-rows.js";
import { Occurrence } from "./occurrences.js";
import { olderSpark, isSoughtByText } from "./older-expressions.js";
import { boundApart, sqlMessage } from "./sql.js";
import { pairMessage, stepMessage } from "./steps.js";

type Relation = Message<"Relation">;

/** What the server holds at the time of a request. */
export interface ServerState {
  readonly version: ServerVersion;
  /** By lower-case name. */
  readonly views: ReadonlyMap<string, View>;
  readonly sources: WeakMap<ClusterSource, (encoder: PlanEncoder) => Relation>;
}

/** A frame that a request names in SQL text, where the server cannot be sent it within the request. */
export interface RequestView {
  readonly name: string;
  readonly relation: Relation;
}

const ALL: Message<"Expression"> = { unresolved_star: {} };

// The server keeps what it has analyzed under a relation's text and number. A number that came again
// would bring back an old list of files or an old view, even from another process in the session.
let lastId = randomInt(2 ** 47);

/** A source keeps its number, so its files are listed and its schema is inferred once, as in Spark. */
const sourceIds = new WeakMap<Plan, number>();

const viewName = (id: number): string => `flintframe_view_${id}`;

/** Encodes the plans of one request. */
export class PlanEncoder {
  readonly version: ServerVersion;
  /** To be made in this order before the request, and dropped after it. */
  readonly views: RequestView[] = [];
  readonly #plain: PlainSpark;
  readonly #rows: RowsEncoder;
  readonly #expressions: ExpressionEncoder;
  readonly #ids = new Map<Plan, number>();
  readonly #viewsMeant = new Map<NamedTable, View>();
  /** The place in the request of the step that is being encoded. */
  #place = new Occurrence();

  constructor(private readonly server: ServerState) {
    this.version = server.version;
    this.#plain = new PlainSpark(olderSpark(this.version));
    this.#rows = new RowsEncoder(this.version);
    this.#expressions = new ExpressionEncoder(this.version, {
      idOf: (frame) => this.#place.nearest(frame)?.id ?? this.#idOf(frame),
      columnsOf: (frame) =>
        nearestResolved(this.#plain.originalOf(frame))?.output.map(({ name }) => name),
      viewOf: (frame) => this.#asView(viewName(++lastId), this.#numbered(frame)),
    });
  }

  /** What must reach the server before the request does. */
  get uploads(): readonly Upload[] {
    return this.#rows.uploads;
  }

  relation(plan: Plan): Relation {
    for (const part of plansWithin(plan)) {
      for (const [table, view] of decisionsOf(part)?.views ?? []) this.#viewsMeant.set(table, view);
    }
    return this.#numbered(this.#plain.plan(plan));
  }

  /** An expression of a command, whose relation has been encoded. */
  expression(node: Expression): Message<"Expression"> {
    return this.#expressions.one(this.#plain.expression(node));
  }

  sql(source: SqlSource): Relation {
    return sqlMessage(source, (node) => this.#plain.expression(node), this.#expressions);
  }

  #idOf(plan: Plan): number {
    const ids = plan.kind === "clusterSource" ? sourceIds : this.#ids;
    if (!ids.has(plan)) ids.set(plan, ++lastId);
    return ids.get(plan) as number;
  }

  /** The server finds the frame of a `df.col` by this number. */
  #numbered(plan: Plan): Relation {
    // Spark 3.5 takes the first relation that has the number, so there each use of a frame has its own.
    if (this.version.isAtLeast("4.0")) return this.#withId(plan, this.#idOf(plan));
    const around = this.#place;
    this.#place = around.add(plan, ++lastId);
    const relation = this.#withId(plan, lastId);
    this.#place = around;
    return relation;
  }

  #withId(plan: Plan, plan_id: number): Relation {
    const original = this.#plain.originalOf(plan);
    const source = sourceOf(original);
    const relation = source ? this.#query(original, source) : this.#node(plan);
    if (!relation)
      throw unsupported(
        `Sending this ${plan.kind} step to a cluster without the SQL text that it came from`,
      );
    // A step that changes nothing is its input, which has a number of its own to keep.
    const own =
      relation.common ? { project: { input: relation, expressions: [ALL] } } : boundApart(relation);
    const common = { plan_id };
    const references = source ? [] : this.#framesSentWith(plan).map((it) => this.#numbered(it));
    if (references.length === 0) return { ...own, common };
    return { with_relations: { root: own, references }, common };
  }

  #framesSentWith(step: Plan): Plan[] {
    return expressionsOf(step).flatMap((part) =>
      part.kind === "subquery" && part.text === undefined && !isSoughtByText(part, this.version) ?
        part.plan
      : [],
    );
  }

  #asView(name: string, input: Relation): string {
    if (this.views.some((view) => view.name === name)) return name;
    // Dropping a view uncaches its plan, so that must differ from the plan of the user's frame.
    const condition = { literal: { boolean: true } };
    this.views.push({ name, relation: { filter: { input, condition } } });
    return name;
  }

  /** Nothing for the forms that only SQL has. They go as part of the text that they came from. */
  #node(plan: Plan): Relation | undefined {
    if ("input" in plan) return stepMessage(plan, this.#numbered(plan.input), this.#within(plan));
    return match(plan)
      .returnType<Relation | undefined>()
      .with({ kind: P.union("join", "setOperation") }, (pair) => {
        const sides = [this.#numbered(pair.left), this.#numbered(pair.right)];
        return pairMessage(pair, sides, this.#within(pair));
      })
      .with({ kind: "localRows" }, (rows) => this.#rows.relation(rows))
      .with({ kind: "fileRows" }, ({ schema, source }) =>
        this.#rows.relation({ kind: "localRows", schema, table: allRowsOf(source, schema.fields) }),
      )
      .with({ kind: "oneRow" }, () => emptyRows(1))
      .with({ kind: "values" }, () => undefined)
      .with({ kind: "namedTable" }, (table) => this.#table(table))
      .with({ kind: "tableFunction" }, (table) => this.#tableFunction(table))
      .with({ kind: "clusterSource" }, (source) => {
        const relation = this.server.sources.get(source)?.(this);
        if (relation) return relation;
        throw unsupported(`Reading ${source.description} of another session`);
      })
      .exhaustive();
  }

  #within(step: Plan): ExpressionEncoder {
    return this.#expressions.withOrigin(originMessage(this.#plain.originalOf(step)));
  }

  #tableFunction({ name, args }: TableFunction): Relation {
    const numbers = args.flatMap((arg) => (arg.kind === "literal" ? [arg.value as Int64] : []));
    if (name !== "range" || numbers.length < args.length) {
      const parts = this.#expressions.list(args);
      return { unresolved_table_valued_function: { function_name: name, arguments: parts } };
    }
    const [start, end, step = 1, partitions] = numbers.length === 1 ? [0, ...numbers] : numbers;
    return { range: { start, end, step, num_partitions: partitions as number | undefined } };
  }

  /** The view that a name meant when its frame was built, where the server now has another or none. */
  #formerView(table: NamedTable): View | undefined {
    const view = this.#viewsMeant.get(table);
    if (!view || this.server.views.get(table.name.toLowerCase()) !== view) return view;
    const followsOthers = !resolvedFrame(view.plan);
    if (!followsOthers) return undefined;
    const readsFormer = tablesWithin(view.plan).some((inner) => this.#formerView(inner));
    return readsFormer ? view : undefined;
  }

  #table(table: NamedTable): Relation {
    const view = this.#formerView(table);
    if (view) return { subquery_alias: { input: this.relation(view.plan), alias: table.name } };
    const name = this.#viewsMeant.has(table) ? identifier([table.name]) : table.name;
    return { read: { named_table: { unparsed_identifier: name } } };
  }

  /** Former views go with the text under new names, and a WITH gives them their old ones. */
  #query(plan: Plan, { text, parameters }: SqlSource): Relation {
    const former = new Map<string, View>();
    for (const table of plansWithin(plan)) {
      const view = table.kind === "namedTable" && this.#formerView(table);
      if (view && table.namespace)
        throw unsupported(
          "Sending a cluster SQL that names a local table with its database",
          "Read that table with spark.table.",
        );
      if (view) former.set(table.name.toLowerCase(), view);
    }
    if (former.size === 0) return this.sql({ text, parameters });
    const aliasOf = (view: View): string => viewName(this.#idOf(view.plan));
    const references = [...former.values()].map((view) => ({
      input: this.relation(view.plan),
      alias: aliasOf(view),
    }));
    const tables = [...former].map(
      ([name, view]) => `${nameSql(name)} AS (TABLE ${aliasOf(view)})`,
    );
    const end = tokenize(text).findLast(({ key, kind }) => key !== ";" && kind !== "end")?.end;
    const root = this.sql({
      text: `WITH ${tables.join(", ")} (${text.slice(0, end)})`,
      parameters,
    });
    if (this.version.has("Relation.with_relations"))
      return {
        with_relations: { root, references: references.map((it) => ({ subquery_alias: it })) },
      };
    for (const { alias, input } of references) this.#asView(alias, input);
    return root;
  }
}

/** A plan under the column names that its frame reports, which a default name may differ from. */
export function namedRelation(encoder: PlanEncoder, plan: Plan): Relation {
  const input = encoder.relation(plan);
  const column_names = resolvedFrame(plan)?.output.map(({ name }) => name);
  return column_names ? { to_df: { input, column_names } } : input;
}
