import { call as callCode } from "../codegen/code.js";
import { boxed } from "../codegen/staged.js";
import { sameName } from "../common/config.js";
import type { Datum } from "../data/values/datum.js";
import { emitted } from "../functions/kit/calls.js";
import type { OuterRow } from "../plan/resolved-plan.js";
import { newId, type Attribute, type Resolved } from "../plan/resolved.js";
import type { OuterQuery } from "./context.js";
import { matchColumn, withFields, type Scope } from "./scope.js";

/** The outer columns that a subquery reads, and their values in the row that it is being run for. */
export class Correlation implements OuterQuery, OuterRow {
  readonly columns: Attribute[] = [];
  values: Datum[] = [];
  readonly #id = newId();

  constructor(private readonly scope: Scope) {}

  find(path: readonly string[]): Resolved | undefined {
    const outer = matchColumn(this.scope, path);
    if (!outer) return undefined;
    const { id, name, qualifier, type, nullable } = outer.found;
    const position = this.columns.push(outer.found) - 1;
    const current = (): Datum => this.values[position];
    const found = emitted(
      { name: "outer", args: [] },
      {
        detail: `${this.#id} ${id}`,
        type,
        nullable,
        neverFolds: true,
        ownName: name,
        outerColumn: outer.found,
        text: () => `outer(${qualifier ? `${qualifier}.` : ""}${name})`,
        emit: ({ code }) => boxed(type, code.variable(callCode(current)), true),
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

  isCorrelated(): boolean {
    return this.columns.length > 0 || (this.scope.context.outer?.isCorrelated() ?? false);
  }
}
