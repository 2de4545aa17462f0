import { sameName } from "../common/config.js";
import { nullOnError } from "../common/errors/attempt.js";
import { SparkError } from "../common/errors/spark-error.js";
import { emitted } from "../functions/kit/calls.js";
import { defaultName } from "../plan/resolved-text.js";
import {
  newAttribute,
  newId,
  type Attribute,
  type Resolved,
  type ResolvedCall,
} from "../plan/resolved.js";
import { rewriteDown } from "../plan/rewrite.js";
import type { OuterQuery } from "./context.js";
import { matchColumn, withFields, type Scope } from "./scope.js";

const aggregateColumns = new WeakMap<Resolved, Attribute>();

/** The column under which a subquery reads an aggregate of its outer query. */
export function columnForSubquery(aggregate: Resolved): Attribute | undefined {
  return aggregateColumns.get(aggregate);
}

/** Gathers the outer columns that a subquery reads, while it is being resolved. */
export class Correlation implements OuterQuery {
  readonly columns: Attribute[] = [];
  /** What the outer query computes for each of `columns`: that column, or an aggregate. */
  readonly values: Resolved[] = [];
  readonly id = newId();

  constructor(
    private readonly scope: Scope,
    private readonly isLateral = false,
  ) {}

  /** As in Spark, a name that is ambiguous out there is not found. */
  find(path: readonly string[]): Resolved | undefined {
    const outer = nullOnError(() => matchColumn(this.scope, path) ?? null)();
    if (!outer) return undefined;
    const found = this.#read(outer.found);
    return withFields(this.scope.context, { found, used: outer.used }, path);
  }

  columnsOf(table: string): Resolved[] {
    if (!this.isLateral) return [];
    const { columns, context } = this.scope;
    return columns
      .filter(
        ({ qualifier }) => qualifier !== undefined && sameName(qualifier, table, context.settings),
      )
      .map((column) => this.#read(column));
  }

  aggregate(call: ResolvedCall): Resolved {
    if (!this.scope.isCondition) {
      const reason =
        `A subquery can apply ${call.name} to columns of its outer query only if it is in ` +
        "that query's HAVING clause.";
      throw new SparkError("INVALID_WHERE_CONDITION", reason);
    }
    let first = this.columns.length;
    const outside = rewriteDown(call, (node) => {
      if (node.kind !== "call" || !node.outerReference) return undefined;
      first = Math.min(first, node.outerReference.position);
      return this.#beforeGrouping(node.outerReference.column);
    });
    // The aggregate's own columns were the last to be found, and the subquery no longer reads them.
    this.columns.length = this.values.length = first;
    const column = newAttribute(defaultName(outside, this.scope.context.settings.zone), outside);
    aggregateColumns.set(outside, column);
    return this.#read(column, outside);
  }

  /** In an aggregate, a name means a column of the input, even where an alias has it too. */
  #beforeGrouping(column: Attribute): Attribute {
    const before = this.scope.beforeGrouping?.();
    if (!before || before.columns.some(({ id }) => id === column.id)) return column;
    return matchColumn(before, [column.name])?.found ?? column;
  }

  #read(column: Attribute, value: Resolved = column): Resolved {
    const { id, name, qualifier, type, nullable } = column;
    const outerReference = { outerRowId: this.id, position: this.columns.length, column };
    this.columns.push(column);
    this.values.push(value);
    return emitted(
      { name: "outer", args: [] },
      {
        detail: `${this.id} ${id}`,
        type,
        nullable,
        neverFolds: true,
        ownName: name,
        outerReference,
        text: () => `outer(${qualifier ? `${qualifier}.` : ""}${name})`,
        emit: (emitter) => emitter.outerValue(outerReference),
      },
    );
  }
}
