// Where SQL text meets the types. The parser is in types/sql, and only `flintframe/typed-sql` loads it.

import type { Column } from "../src/column/column.js";
import type { IsDynamic } from "./choices.js";
import type { Built } from "./context.js";
import type { Target } from "./methods.js";
import type { Ref, Term, Typed } from "./terms.js";
import type { DeepNullable } from "./values.js";

/** Empty, until `flintframe/typed-sql` adds what it reads from `Source` in a frame with the scope `S`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars
export interface SqlReader<in out Source extends string, in out S> {}

export type ReadsSql = "value" extends keyof SqlReader<"", never> ? true : false;

/** Written so that it stays closed while an argument is generic, as `ByRule` in resolve.ts is. */
export type ReadFrom<Source extends string, S, What extends string> =
  [SqlReader<Source, S>, Source, S] extends [Record<What, infer Found>, unknown, unknown] ? Found
  : never;

/** `expr("qty + 1")` */
export interface Sql<Source extends string> extends Term {
  readonly sql: Source;
}

/** Whether the compiler reads this text. */
export type IsRead<Source extends string> =
  ReadsSql extends true ?
    IsDynamic<Source> extends true ?
      false
    : true
  : false;

export type SqlName<Source extends string> =
  IsRead<Source> extends true ? Extract<ReadFrom<Source, never, "name">, string> : string;

type SqlTerm<Source extends string> = Source extends "*" ? Ref<"*"> : Sql<Source>;

/** What a frame's method sees of some text. */
export type SqlItem<Source> =
  Source extends string ?
    IsRead<Source> extends true ?
      Typed<SqlTerm<Source>, SqlName<Source>>
    : Typed
  : Typed;

/** The result of `expr(text)`. */
export type SqlColumn<Source extends string, In> =
  ReadsSql extends false ? Column
  : IsDynamic<Source> extends true ? Column
  : Built<SqlTerm<Source>, In, SqlName<Source>>;

/** The result of `expr(text, type)`. Nulls are no part of the claim, since a cluster could not check them. */
export type DeclaredColumn<Source extends string, To> = Column<
  DeepNullable<Target<To>>,
  IsRead<Source> extends true ? Extract<ReadFrom<Source, never, "alias">, string> : string
>;
