// Resolves and names the items of a select list.

import { withoutAlias, type Expression } from "../../plan/expression.js";
import { defaultName } from "../../plan/resolved-text.js";
import {
  ownNameOf,
  type Attribute,
  type Resolved,
  type ResolvedCall,
} from "../../plan/resolved.js";
import { hasRole, readsOuterRow, rewriteDown } from "../../plan/rewrite.js";
import { namesWithoutGenerator, resolveExpression } from "../expressions/resolve.js";
import { expandStar } from "../expressions/stars.js";
import type { Scope } from "../scope.js";
import { defined, type OutputColumn } from "./columns.js";
import { generatedColumns } from "./generators.js";
import { rowWise } from "./placement.js";

export interface GeneratorUse {
  readonly call: ResolvedCall;
  readonly generated: readonly Attribute[];
}

/** The name of a column with no alias. */
function impliedName(written: Expression, resolved: Resolved, scope: Scope): string {
  const fallback = (): string => defaultName(resolved, scope.context.settings.zone);
  if (written.kind === "reference") return written.path[written.path.length - 1];
  if (written.kind === "star") return ownNameOf(resolved) ?? fallback();
  if (written.kind !== "cast" || resolved.kind !== "call") return fallback();
  const [child] = resolved.args;
  if (written.child.kind === "alias") return written.child.name;
  return child.kind === "attribute" ? child.name : fallback();
}

/** The columns of an item that stands alone in some place other than a select. */
export function columnsIn(
  place: string,
  written: Expression,
  scope: Scope,
  conditions?: { generator: string },
): OutputColumn[] {
  const list = new SelectList(scope);
  const columns = list.columnsOf(written);
  for (const { call } of list.generators) rowWise(call, place, conditions);
  return columns;
}

/** The columns of one select. An item may read the aliases before it, where no input column has that name. */
export class SelectList {
  readonly generators: GeneratorUse[] = [];
  readonly aliases: Attribute[] = [];
  /** The computed columns that have no alias, which can be read by their default names. */
  readonly #unnamed: Attribute[] = [];
  readonly #scope: Scope;

  constructor(scope: Scope) {
    const aliases = { columns: this.aliases, ambiguity: "AMBIGUOUS_LATERAL_COLUMN_ALIAS" };
    this.#scope = {
      ...scope,
      fallbacks: () => [
        ...(scope.fallbacks?.() ?? []),
        { columns: this.generators.flatMap(({ generated }) => generated) },
        aliases,
        { ...aliases, columns: this.#unnamed },
      ],
    };
  }

  columnsOf(written: Expression): OutputColumn[] {
    const scope = this.#scope;
    if (written.kind === "star")
      return expandStar(scope, written).map((value) => this.#unaliased(written, value));
    if (written.kind === "multiAlias") {
      const generator = resolveExpression(written.child, scope);
      const generated = this.#generated(generator, written.names);
      if (generated) return generated;
      throw namesWithoutGenerator();
    }
    const value = resolveExpression(withoutAlias(written), scope);
    const generated = this.#generated(value, written.kind === "alias" ? [written.name] : []);
    if (generated) return generated;
    if (written.kind !== "alias") return [this.#unaliased(written, value)];
    const column = defined(written.name, value, written.metadata);
    this.aliases.push(column.attribute);
    return [column];
  }

  #unaliased(written: Expression, value: Resolved): OutputColumn {
    const isAlias = (column: Attribute): boolean =>
      [this.aliases, this.#unnamed].some((list) => list.some(({ id }) => id === column.id));
    if (value.kind === "attribute" && !isAlias(value)) return value;
    const shown = rewriteDown(value, (node) =>
      node.kind === "attribute" && isAlias(node) ?
        { ...node, name: `lateralAliasReference(${node.name})` }
      : undefined,
    );
    const name = impliedName(written, shown, this.#scope);
    this.#scope.context.decisions.names.set(written, name);
    const column = defined(name, value);
    const isBareName = written.kind === "reference" && written.path.length === 1;
    if (!isBareName && !readsOuterRow(value)) this.#unnamed.push(column.attribute);
    // An earlier column, selected again under its name, does not make that name ambiguous.
    const isRepeat = value.kind === "attribute";
    return isRepeat ? { ...column, attribute: { ...column.attribute, isRepeat } } : column;
  }

  #generated(call: Resolved, names: readonly string[]): Attribute[] | undefined {
    if (!hasRole(call, "generator")) return undefined;
    const generated = generatedColumns(call, names);
    this.generators.push({ call, generated });
    return generated;
  }
}
