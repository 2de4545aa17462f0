import { columnOf } from "../../column/column.js";
import { EXPRESSION, type HasExpression } from "../../column/operands.js";
import type { Call } from "../../plan/expression.js";

/** The DSL form of an aggregate with DISTINCT, which has the same static type. */
export function distinctly<Dsl extends (...args: never) => unknown>(aggregate: Dsl): Dsl {
  const build = aggregate as unknown as (...args: unknown[]) => HasExpression;
  const dsl = (...args: unknown[]): unknown =>
    columnOf({ ...(build(...args)[EXPRESSION] as Call), distinct: true });
  return dsl as unknown as Dsl;
}
