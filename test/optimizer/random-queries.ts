// Seeded SQL queries that give every rule work. Each relation has the columns a, b, s and d, so any
// can stand inside any other.

import type { Chance } from "../spark/random/chance.js";

export const TABLES = ["t0", "t1", "t2", "t3"];

/** Statements that make the tables. Most are large enough for joins to be reordered and searched. */
export function randomTables(chance: Chance): string[] {
  const orNull = (value: string | number) => (chance.oneIn(8) ? "NULL" : value);
  const row = (range: number) =>
    [
      orNull(chance.below(range)),
      orNull(chance.below(5) - 1),
      orNull(`'${chance.pick(["1", "2", "7", "x", "y"])}'`),
      orNull(chance.pick(["0D", "-0D", "1.5D", "-2D", "double('NaN')"])),
    ].join(", ");
  return TABLES.map((name) => {
    const length = chance.pick([0, 1, 4, 12, 20, 20, 24, 36, 36]);
    const range = chance.pick([6, 12, 30]);
    const rows = Array.from({ length: Math.max(length, 1) }, () => `(${row(range)})`);
    return `CREATE OR REPLACE TEMP VIEW ${name} AS
      SELECT int(a) a, int(b) b, string(s) s, double(d) d
      FROM (SELECT * FROM VALUES ${rows.join(", ")} t(a, b, s, d) LIMIT ${length})`;
  });
}

export interface Dialect {
  /** Adds what another engine may answer differently: errors, rand, ties under a limit, -0.0. */
  readonly isLocal: boolean;
  /** Adds calls of `twice`, which the session must have registered. */
  readonly hasUdf: boolean;
}

export class RandomQuery {
  readonly #names = [...TABLES];
  #aliasCount = 0;

  constructor(
    private readonly chance: Chance,
    private readonly dialect: Dialect,
  ) {}

  text(): string {
    const tables = Array.from({ length: this.chance.below(3) }, (_, i) => {
      const table = `w${i} AS (${this.#query(1)})`;
      this.#names.push(`w${i}`, `w${i}`, `w${i}`);
      return table;
    });
    return `${tables.length > 0 ? `WITH ${tables.join(", ")} ` : ""}${this.#query(2)}`;
  }

  #either(portable: (() => string)[], local: (() => string)[] = []): string {
    return this.chance.pick(this.dialect.isLocal ? [...portable, ...local] : portable)();
  }

  #alias(): string {
    return `r${this.#aliasCount++}`;
  }

  #relation(depth: number): string {
    const isNamed = depth <= 0 || this.chance.oneIn(3);
    return isNamed ? this.chance.pick(this.#names) : `(${this.#query(depth - 1)})`;
  }

  #column(tables: string[]): string {
    return `${this.chance.pick(tables)}.${this.chance.pick(["a", "a", "b"])}`;
  }

  #number(tables: string[]): string {
    const column = () => this.#column(tables);
    if (!this.chance.oneIn(3)) return column();
    if (this.dialect.hasUdf && this.chance.oneIn(3)) return `twice(${column()})`;
    return this.#either(
      [
        () => `${column()} + 1`,
        () => `${column()} % 3`,
        () => `coalesce(${column()}, 2)`,
        () => `if(${column()} > 2, ${column()}, 1)`,
      ],
      [() => `12 % ${column()}`],
    );
  }

  #test(tables: string[]): string {
    const { chance } = this;
    const table = chance.pick(tables);
    const number = () => this.#number([table]);
    return this.#either(
      [
        () => `${number()} ${chance.pick(["<", ">=", "<>", ">", "="])} ${chance.below(4)}`,
        () => `${number()} IS ${chance.pick(["", "NOT ", "NOT "])}NULL`,
        () => `${number()} IN (0, 1, 2, 3, 5)`,
        () => `${number()} BETWEEN 1 AND 9`,
        () => `${table}.s ${chance.pick(["<> 'x'", "< 'x'", "NOT LIKE '1%'"])}`,
        () => `${table}.d >= 0`,
        () => `NOT (${number()} = ${this.#number(tables)})`,
      ],
      [
        () => `(${table}.b <> 0 AND 6 / ${table}.b > 1)`,
        () => `(${table}.s < 'x' AND int(${table}.s) > 1)`,
        () => `6 / ${table}.a > 1`,
        () => `string(${table}.d) <> '-0.0'`,
      ],
    );
  }

  #condition(tables: string[]): string {
    const test = () => this.#test(tables);
    return this.#either([
      test,
      test,
      () => `${test()} AND ${test()}`,
      () => `(${test()} OR ${test()})`,
      () => `(${test()} AND ${test()} OR ${test()} AND ${test()})`,
    ]);
  }

  #key(left: string[], right: string): string {
    const operator = this.chance.oneIn(6) ? "<=>" : "=";
    return `${this.#number(left)} ${operator} ${this.#number([right])}`;
  }

  #link(left: string[], right: string): string {
    const key = () => this.#key(left, right);
    const both = [...left, right];
    const bound = (column: string) =>
      `${this.chance.pick(left)}.${column} ${this.chance.pick(["<", "<=", ">", ">="])} ${right}.${column}`;
    const common = key();
    return this.#either([
      key,
      key,
      key,
      () => `${key()} AND ${this.#condition(both)}`,
      () => `${key()} AND ${bound("a")}`,
      () => `(${common} AND ${this.#test(both)} OR ${common} AND ${this.#test(both)})`,
      () => `(${key()} OR ${key()})`,
      () => `${this.#number(left)} BETWEEN ${right}.a AND ${right}.a + ${right}.b`,
      () => `${bound("a")} AND ${bound(this.chance.pick(["b", "s", "d"]))}`,
    ]);
  }

  #columns(tables: string[], a = this.#number(tables)): string {
    const { chance } = this;
    return `${a} a, ${this.#number(tables)} b, ${chance.pick(tables)}.s, ${chance.pick(tables)}.d`;
  }

  #where(tables: string[]): string {
    return this.chance.oneIn(3) ? "" : `WHERE ${this.#condition(tables)}`;
  }

  #joins(depth: number): string {
    const tables = [this.#alias()];
    let from = `${this.#relation(depth)} ${tables[0]}`;
    for (let count = 1 + this.chance.below(3); count > 0; count--) {
      const type = this.chance.pick(["", "", "", "LEFT", "LEFT", "RIGHT", "FULL", "SEMI", "ANTI"]);
      const right = this.#alias();
      from += ` ${type} JOIN ${this.#relation(depth - 1)} ${right} ON ${this.#link(tables, right)}`;
      if (type !== "SEMI" && type !== "ANTI") tables.push(right);
    }
    return `SELECT ${this.#columns(tables)} FROM ${from} ${this.#where(tables)}`;
  }

  /** The first two tables are linked only through a later one. */
  #commaJoin(depth: number): string {
    const tables = [this.#alias(), this.#alias(), this.#alias()];
    const from = tables.map((table) => `${this.#relation(depth - 1)} ${table}`).join(", ");
    const links = `${this.#link([tables[0]], tables[2])} AND ${this.#key([tables[1]], tables[2])}`;
    return `SELECT ${this.#columns(tables)} FROM ${from} WHERE ${links} AND ${this.#test(tables)}`;
  }

  /** The FROM and WHERE of a subquery, and the alias of its table. */
  #correlated(outer: string, depth: number): [rows: string, inner: string] {
    const inner = this.#alias();
    const key = `${this.#column([inner])} = ${this.#column([outer])}`;
    const link = this.#either(
      [
        () => key,
        () => `${key} AND ${this.#test([inner])}`,
        () => `${key} AND ${inner}.s <> ${outer}.s`,
      ],
      [() => this.#link([outer], inner)],
    );
    const table = `${this.#relation(depth - 1)} ${inner}`;
    if (!this.chance.oneIn(4)) return [`FROM ${table} WHERE ${link}`, inner];
    const other = this.#alias();
    const joined = `${table}, ${this.#relation(0)} ${other}`;
    return [`FROM ${joined} WHERE ${link} AND ${this.#key([inner], other)}`, inner];
  }

  #firstValue(rows: string, inner: string): string {
    const query = this.#either(
      [
        () => `SELECT ${inner}.a ${rows} ORDER BY ${inner}.a DESC LIMIT 1`,
        () => `SELECT max(n) FROM (SELECT count(*) n ${rows} GROUP BY ${inner}.s)`,
      ],
      [
        () => `SELECT ${this.#number([inner])} ${rows} ORDER BY ${inner}.s LIMIT 1`,
        () => `SELECT sum(${inner}.a) ${rows} GROUP BY ${inner}.s LIMIT 1`,
        () => `SELECT DISTINCT ${inner}.b ${rows}`,
      ],
    );
    return `int((${query}))`;
  }

  #scalar(outer: string, depth: number): string {
    const [rows, inner] = this.#correlated(outer, depth);
    if (this.chance.oneIn(4)) return this.#firstValue(rows, inner);
    const value = this.#either(
      [
        () => "count(*)",
        () => `max(${inner}.a) + count(${inner}.b)`,
        () => `sum(${this.#number([inner])})`,
      ],
      [() => `first(${inner}.a)`, () => `size(collect_list(${inner}.s))`, () => `${inner}.a`],
    );
    return `int((SELECT ${value} ${rows}))`;
  }

  #subqueryTest(outer: string, depth: number): string {
    const [rows, inner] = this.#correlated(outer, depth);
    const not = this.chance.pick(["", "NOT "]);
    return this.#either([
      () => `${not}EXISTS (SELECT 1 ${rows})`,
      () => `(${not}EXISTS (SELECT 1 ${rows}) OR ${this.#test([outer])})`,
      () => `${outer}.b ${not}IN (SELECT ${inner}.b ${rows})`,
      () => `${outer}.b ${not}IN (SELECT DISTINCT ${inner}.b ${rows})`,
      () => `${not}EXISTS (SELECT 1 ${rows} GROUP BY ${inner}.s HAVING count(*) > 1)`,
      () => `${outer}.a ${not}IN (SELECT a FROM ${this.#relation(depth - 1)})`,
      () => `${outer}.a > ${this.#scalar(outer, depth)}`,
    ]);
  }

  #query(depth: number): string {
    const { chance } = this;
    const r = this.#alias();
    const from = () => `FROM ${this.#relation(depth)} ${r}`;
    const rows = () => `${from()} ${this.#where([r])}`;
    const plain = () => `SELECT ${this.#columns([r])} ${rows()}`;
    const groups = chance.pick(["a, s", "a, s", "ROLLUP (a, s)", "GROUPING SETS ((a), (a, s))"]);
    const setOperator = chance.pick(["UNION ALL", "UNION ALL", "UNION", "INTERSECT", "EXCEPT ALL"]);
    const total = chance.pick(["sum(a)", "count(a)", "max(a)"]);
    return this.#either(
      [
        plain,
        plain,
        () => this.#joins(depth),
        () => this.#joins(depth),
        () => this.#joins(depth),
        () => this.#commaJoin(depth),
        () => `SELECT * ${from()} WHERE ${this.#test([r])} AND ${this.#subqueryTest(r, depth)}`,
        () => `SELECT * ${from()} WHERE ${this.#subqueryTest(r, depth)} AND ${this.#test([r])}`,
        () => `SELECT ${this.#columns([r], this.#scalar(r, depth))} ${rows()}`,
        () =>
          `SELECT a, int(sum(${this.#number([r])})) b, s, max(d) d ${rows()} GROUP BY ${groups}`,
        () => `SELECT DISTINCT * ${rows()}`,
        () => `(${plain()}) ${setOperator} (${plain()})`,
        () => `SELECT a, int(count(*) OVER (PARTITION BY a ORDER BY b)) b, s, d ${rows()}`,
        () => `SELECT a, explode_outer(array(a, b)) b, s, d ${rows()}`,
        () =>
          `SELECT int(coalesce(x, w)) a, int(y + z) b, s, 1D d FROM (SELECT a, b, s ${rows()})
           PIVOT (${total} FOR b IN (0 x, 1 y, 2 z, 9 w))`,
      ],
      [
        () =>
          `${plain()} ORDER BY ${chance.pick(["a DESC", "s, d", "b NULLS LAST"])} LIMIT ${chance.below(4)}`,
        () => `${plain()} ORDER BY b`,
        () => `${this.#joins(depth)} LIMIT 5`,
        () => `SELECT a, int(rand(7) * 4) b, s, d ${rows()}`,
        () => `SELECT * ${from()} WHERE rand(3) < 0.7 AND ${this.#test([r])}`,
        () =>
          `SELECT * FROM (SELECT a, b, s ${rows()}) JOIN (SELECT a, d FROM ${this.#relation(depth)}) USING (a)`,
      ],
    );
  }
}
