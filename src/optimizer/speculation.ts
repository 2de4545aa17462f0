import type { Resolved } from "../plan/resolved.js";
import { cannotFail, isPure } from "./purity.js";

/**
 * Says when a rule may compute values that the query as written would not have reached. Such a value
 * may fail, as a division does ahead of its guard. So where a plan that speculates fails, the query
 * is planned again without speculation, and that plan decides.
 */
export class Speculation {
  /** Whether the plan may raise an error that the query as written does not. */
  isUsed = false;

  constructor(private readonly isAllowed: boolean) {}

  /** Whether an expression may be computed again, or for more rows than the query says. */
  mayRunEarly(expression: Resolved): boolean {
    return isPure(expression) && (this.mayReadAhead() || cannotFail(expression));
  }

  /** Whether a plan may be computed whole, where the query may stop short of some rows or columns. */
  mayReadAhead(): boolean {
    this.isUsed ||= this.isAllowed;
    return this.isAllowed;
  }
}
