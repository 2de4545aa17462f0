// `import "flintframe/typed-sql"`, anywhere in a project, makes the compiler read SQL expressions.
// It is a choice, because a program may lean on their being unknown. It does nothing at run time.

import type { Evaluated } from "../types/sql/evaluate.js";
import type { AliasIn, ColumnNameOf, Parsed } from "../types/sql/parse.js";
import type { OpenScope } from "./internal.js";

declare module "flintframe/internal" {
  interface SqlReader<in out Source extends string, in out S> {
    name: ColumnNameOf<Source>;
    alias: AliasIn<Source>;
    value: Evaluated<Parsed<Source>, S>[0];
    marks: Extract<Evaluated<Parsed<Source>, OpenScope>[1], "aggregate" | `proves ${string}`>;
  }
}
