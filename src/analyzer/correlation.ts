import { sameName } from "../common/config.js";
import { emitted } from "../functions/kit/calls.js";
import { newId, type Attribute, type Resolved } from "../plan/resolved.js";
import type { OuterQuery } from "./context.js";
import { matchColumn, withFields, type Scope } from "./scope.js";

/** Gathers the outer columns that a subquery reads, while it is being resolved. */
export class Correlation implements OuterQuery {
  readonly columns: Attribute[] = [];
  readonly id = newId();

  constructor(private readonly scope: Scope) {}

  find(path: readonly string[]): Resolved | undefined {
    const outer = matchColumn(this.scope, path);
    if (!outer) return undefined;
    const { id, name, qualifier, type, nullable } = outer.found;
    const position = this.columns.push(outer.found) - 1;
    const outerReference = { outerRowId: this.id, position, column: outer.found };
    const found = emitted(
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
    return withFields(this.scope.context, { found, used: outer.used }, path);
  }

  hasTable(name: string): boolean {
    const { columns, context } = this.scope;
    return columns.some(
      ({ qualifier }) => qualifier !== undefined && sameName(qualifier, name, context.settings),
    );
  }
}
