// One SELECT, which steps are added to for as long as SQL's order of clauses allows.

import { quoted } from "../../common/errors/phrases.js";
import { unsupported } from "../../common/errors/spark-error.js";
import { reference, type Expression } from "../../plan/expression.js";
import type { Attribute, SortKey } from "../../plan/resolved.js";
import { expressionSql, printed } from "./expression-text.js";
import { clause, fitsOneLine, indented } from "./layout.js";
import { atLevel, LEVEL } from "./precedence.js";
import { nameKey, nameSql } from "./quoting.js";
import { columnsRead } from "./unresolve.js";

/** A column of the FROM. */
export interface Stored {
  readonly kind: "stored";
  readonly table: string;
  readonly name: string;
}

/** A `staged` value is a key, an aggregate or a window's result, which the select list has yet to use. */
interface Derived {
  readonly kind: "staged" | "computed";
  readonly expression: Expression;
  readonly aggregates?: boolean;
}

export type Value = Stored | Derived;

/** Something that a FROM can name. */
export interface Table {
  readonly name: string;
  /** What stands in the FROM, where that is not the name of a WITH's table. */
  readonly source?: string;
  readonly columns: readonly string[];
  /** The names of the columns, by the ids of the attributes that they hold. */
  readonly names: ReadonlyMap<number, string>;
  readonly isCorrelated?: boolean;
}

export interface Item {
  readonly name: string;
  readonly value: Value;
}

/** SQL has no table without columns. */
export const PLACEHOLDER = "unused";

export class Select {
  /** The lines of the FROM. */
  from: string[] = [];
  /** Set while the FROM is this one table. */
  table?: Table;
  aliases: string[] = [];
  /** What `*` gives. */
  stored: Stored[] = [];
  readonly values = new Map<number, Value>();
  readonly where: Expression[] = [];
  /** Empty where all rows are one group. */
  groupBy?: string;
  orderBy: readonly SortKey[] = [];
  limit?: number;
  offset?: number;
  isJoined = false;
  hasLateralView = false;
  hasWindows = false;
  isDistinct = false;
  /** Set where moving or repeating a value could change it, as for `rand`. */
  isVolatile = false;
  /** Whether it reads the row of an outer query, and so cannot move into the WITH. */
  isCorrelated = false;
  /** What to call it, should it become a table. */
  label = "selected";

  static from(table: Table, alias: string): Select {
    const select = new Select();
    const source = table.source ?? nameSql(table.name);
    const isNamed = source === nameSql(alias);
    const stored = new Map(
      table.columns.map((name) => [name, { kind: "stored", table: alias, name } as const]),
    );
    select.from = [isNamed ? source : `${source} AS ${nameSql(alias)}`];
    select.table = table;
    select.aliases = [alias];
    select.stored = [...stored.values()];
    select.isCorrelated = table.isCorrelated ?? false;
    for (const [id, name] of table.names) select.values.set(id, stored.get(name) as Stored);
    return select;
  }

  get isSliced(): boolean {
    return this.limit !== undefined || this.offset !== undefined;
  }

  /** Whether each row of the result is one of the FROM, with all of its columns in reach. */
  get keepsRows(): boolean {
    return this.groupBy === undefined && !this.hasWindows && !this.isDistinct;
  }

  get takesWindows(): boolean {
    const isArranged = this.isDistinct || this.orderBy.length > 0 || this.isSliced;
    return this.groupBy === undefined && !isArranged && !this.isVolatile;
  }

  /** Whether nothing has been added that SQL applies after WHERE. */
  get isOpen(): boolean {
    return this.takesWindows && !this.hasWindows;
  }

  stores(columns: readonly Attribute[]): boolean {
    return columns.every((column) => this.valueFor(column).kind === "stored");
  }

  /** Whether these columns are those of its tables, untouched. */
  isBare(columns: readonly Attribute[]): boolean {
    const isTables = this.from.length > 0 && this.where.length === 0 && !this.hasLateralView;
    return isTables && this.isOpen && this.stores(columns);
  }

  valueFor({ id, name }: Attribute): Value {
    const value = this.values.get(id);
    if (value) return value;
    throw unsupported(
      `Writing this use of ${quoted(name)} as SQL`,
      "Select it in an earlier step.",
    );
  }

  expressionOf(value: Value): Expression {
    if (value.kind !== "stored") return value.expression;
    return this.isJoined ? reference(value.table, value.name) : reference(value.name);
  }

  get sortColumns(): Attribute[] {
    return columnsRead(this.orderBy.map(({ value }) => value));
  }

  /** How ORDER BY, which looks in the select list first, can name a column. Nothing where it cannot. */
  sortName(column: Attribute, items: readonly Item[]): Expression | undefined {
    const value = this.valueFor(column);
    const named = (wanted: string): Item[] =>
      items.filter(({ name }) => nameKey(name) === nameKey(wanted));
    const item = items.find((one) => one.value === value && named(one.name).length === 1);
    if (item) return reference(item.name);
    if (value.kind !== "stored" || !this.keepsRows) return undefined;
    const isHidden = named(value.name).length + named(value.table).length > 0;
    return isHidden ? undefined : this.expressionOf(value);
  }

  /** Whether these items begin with what `*` gives. */
  #startsWithStar(items: readonly Item[]): boolean {
    const isKept = (value: Stored, i: number): boolean =>
      items[i]?.value === value && items[i].name === value.name;
    return this.stored.length > 0 && this.stored.every(isKept);
  }

  text(items: readonly Item[], orders: readonly string[]): string {
    const hasAggregate = items.some(({ value }) => value.kind !== "stored" && value.aggregates);
    const lines = [
      clause(this.isDistinct ? "SELECT DISTINCT" : "SELECT", this.#itemTexts(items)),
      this.from.length > 0 && `FROM ${this.from.join("\n")}`,
      this.where.length > 0 && this.#whereText(),
      this.groupBy,
      // With neither keys nor an aggregate, nothing else would make one row of them all.
      this.groupBy === "" && !hasAggregate && "HAVING count(*) >= 0",
      orders.length > 0 && clause("ORDER BY", orders),
      this.limit !== undefined && `LIMIT ${this.limit}`,
      this.offset !== undefined && `OFFSET ${this.offset}`,
    ];
    return lines.filter(Boolean).join("\n");
  }

  #itemTexts(items: readonly Item[]): string[] {
    if (items.length === 0) return [`1 AS ${PLACEHOLDER}`];
    const hasStar = this.#startsWithStar(items);
    const others = items.slice(hasStar ? this.stored.length : 0).map(({ name, value }) => {
      const child = this.expressionOf(value);
      const hasName = child.kind === "reference" && child.path.at(-1) === name;
      return expressionSql(hasName ? child : { kind: "alias", child, name });
    });
    return hasStar ? ["*", ...others] : others;
  }

  #whereText(): string {
    const level = this.where.length > 1 ? LEVEL.and : LEVEL.lambda;
    const [first, ...others] = this.where.map((condition) => atLevel(level, printed(condition)));
    const line = `WHERE ${[first, ...others].join(" AND ")}`;
    if (fitsOneLine(line)) return line;
    return [`WHERE ${first}`, ...others.map((text) => indented(`AND ${text}`))].join("\n");
  }
}
