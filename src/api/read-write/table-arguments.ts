// Checks the arguments that `df.writeTo` and `df.mergeInto` have in common.

import { requireColumn } from "../../column/operands.js";
import { quoted } from "../../common/errors/phrases.js";
import { invalidArgument } from "../../common/errors/spark-error.js";
import type { Expression } from "../../plan/expression.js";
import { parseExpression } from "../../sql/parser/parse.js";
import { actionOptions, type ActionOptions } from "../action-options.js";
import { optionObject } from "./io-arguments.js";

export function checkedCondition(condition: unknown): Expression {
  return typeof condition === "string" ?
      parseExpression(condition)
    : requireColumn(condition, "A condition");
}

/** What the method that starts the write takes. A format's option there would be lost. */
export function endingOptions(options: unknown, method: string): ActionOptions {
  const { signal, onProgress, ...others } = optionObject(options);
  const [other] = Object.keys(others);
  if (other === undefined) return actionOptions({ signal, onProgress });
  throw invalidArgument(`${method} takes only signal and onProgress, not ${quoted(other)}.`);
}
