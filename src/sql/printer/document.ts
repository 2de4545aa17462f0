// The text as a whole: the tables of its WITH, and the SELECTs that read them.

import { reference, sortOrder, type Expression } from "../../plan/expression.js";
import type { ResolvedPlan } from "../../plan/resolved-plan.js";
import type { Attribute, Resolved } from "../../plan/resolved.js";
import { expressionSql } from "./expression-text.js";
import { bracketedQuery, enclosed } from "./layout.js";
import { nameSql, Names } from "./quoting.js";
import { PLACEHOLDER, Select, type Item, type Stored, type Table } from "./select.js";
import { unresolve } from "./unresolve.js";

interface Entry {
  readonly table: Table;
  readonly query: string;
  /** Whether the query leaves the naming of its columns to the WITH. */
  readonly listsColumns: boolean;
}

/** Names that tell some columns apart, by id. */
export function distinctNames(columns: readonly Attribute[]): Map<number, string> {
  const taken = new Names();
  const names = new Map<number, string>();
  for (const { id, name } of columns) if (!names.has(id)) names.set(id, taken.take(name));
  return names;
}

export class Document {
  readonly #entries: Entry[] = [];
  readonly #tableNames: Names;
  /** The SELECTs around the subquery that is being written, outermost first. */
  readonly #enclosing: Select[] = [];

  /** No table of the WITH may hide one of the `reserved` names. */
  constructor(
    private readonly selectOf: (plan: ResolvedPlan) => Select,
    reserved: readonly string[],
  ) {
    this.#tableNames = new Names(reserved);
  }

  /** Adds a table to the WITH. One that reads an outer row has to stand where it is used. */
  add(
    label: string,
    query: string,
    names: ReadonlyMap<number, string>,
    { listsColumns = false, isCorrelated = false } = {},
  ): Table {
    const columns = names.size > 0 ? [...names.values()] : [PLACEHOLDER];
    if (isCorrelated)
      return { name: label, source: bracketedQuery(query), columns, names, isCorrelated };
    const table = { name: this.#tableNames.take(label), columns, names };
    this.#entries.push({ table, query, listsColumns });
    return table;
  }

  /** An alias that hides neither these nor those of an outer query. */
  freeAlias(wanted: string, besides: readonly string[] = []): string {
    return new Names([...this.#enclosing.flatMap(({ aliases }) => aliases), ...besides]).take(
      wanted,
    );
  }

  open(table: Table, alias = table.name, besides: readonly string[] = []): Select {
    return Select.from(table, this.freeAlias(alias, besides));
  }

  /** A table that has these columns of a SELECT. It is the one in its FROM, where that will do. */
  tableOf(select: Select, columns: readonly Attribute[]): Table {
    if (select.table && select.isBare(columns)) {
      const names = columns.map((one) => [one.id, (select.valueFor(one) as Stored).name] as const);
      return { ...select.table, names: new Map(names) };
    }
    const wanted = this.#namedApart(select, columns);
    const all = this.#canSort(select, wanted) ? columns : [...columns, ...select.sortColumns];
    const query = this.#text(select, this.#namedApart(select, all));
    return this.add(select.label, query, distinctNames(all), { isCorrelated: select.isCorrelated });
  }

  /** Ends a SELECT, and starts one that reads these columns of it. */
  next(select: Select, columns: readonly Attribute[]): Select {
    return this.open(this.tableOf(select, columns));
  }

  /** An expression, for use inside a SELECT. */
  within(select: Select, value: Resolved): Expression {
    return unresolve(value, {
      column: (column) => select.expressionOf(select.valueFor(column)),
      outerColumn: (column) => {
        const { table, name } = this.#enclosing.at(-1)?.valueFor(column) as Stored;
        select.isCorrelated = true;
        return reference(table, name);
      },
      subquery: (plan) => this.inside(select, () => this.query(this.selectOf(plan), plan.output)),
    });
  }

  /** Writes something that may read the row of a SELECT around it. */
  inside<Result>(select: Select, write: () => Result): Result {
    this.#enclosing.push(select);
    const result = write();
    this.#enclosing.pop();
    return result;
  }

  /** The text of a SELECT that gives exactly these columns, under their own names unless told others. */
  query(
    select: Select,
    columns: readonly Attribute[],
    names?: ReadonlyMap<number, string>,
  ): string {
    const items = columns.map((column) => ({
      name: names?.get(column.id) ?? column.name,
      value: select.valueFor(column),
    }));
    if (this.#canSort(select, items)) return this.#text(select, items);
    return this.query(this.next(select, columns), columns, names);
  }

  /** The whole text, which ends in this SELECT. */
  finish(select: Select, columns: readonly Attribute[]): string {
    const query =
      columns.length > 0 ? this.#mainQuery(select, columns) : this.#withoutColumns(select);
    const tables = this.#entries.map(({ table, query: text, listsColumns }) => {
      const name = nameSql(table.name);
      const head = listsColumns ? enclosed(`${name} (`, table.columns.map(nameSql), ")") : name;
      return `${head} AS ${bracketedQuery(text)}`;
    });
    return tables.length > 0 ? `WITH ${tables.join(",\n")}\n${query}` : query;
  }

  #mainQuery(select: Select, columns: readonly Attribute[]): string {
    const query = this.query(select, columns);
    const last = this.#entries.at(-1);
    if (!last || last.listsColumns || query !== `SELECT *\nFROM ${nameSql(last.table.name)}`)
      return query;
    this.#entries.pop();
    return last.query;
  }

  #withoutColumns(select: Select): string {
    const table = this.tableOf(select, []);
    const [from] = this.open(table).from;
    return `SELECT * EXCEPT (${table.columns.map(nameSql).join(", ")})\nFROM ${from}`;
  }

  #namedApart(select: Select, columns: readonly Attribute[]): Item[] {
    const byId = new Map(columns.map((column) => [column.id, select.valueFor(column)]));
    return Array.from(distinctNames(columns), ([id, name]) => ({
      name,
      value: byId.get(id) as Item["value"],
    }));
  }

  #canSort(select: Select, items: readonly Item[]): boolean {
    return select.sortColumns.every((column) => select.sortName(column, items));
  }

  #text(select: Select, items: readonly Item[]): string {
    const misplaced = (): never => {
      throw new Error("A sort key that holds a subquery or an outer column is computed first.");
    };
    const orders = select.orderBy.map(({ value, descending, nullsFirst }) => {
      const column = (one: Attribute): Expression => select.sortName(one, items) as Expression;
      const key = unresolve(value, { column, outerColumn: misplaced, subquery: misplaced });
      return expressionSql(sortOrder(key, descending, nullsFirst));
    });
    return select.text(items, orders);
  }
}
