import { SparkError } from "../../common/errors/spark-error.js";
import { STRING, VOID } from "../../data/schema/types.js";
import { readableText } from "../../plan/resolved-text.js";
import { resolvedLiteral } from "../../plan/resolved.js";
import { invoke } from "../kit/arguments.js";
import { nullAware, rewritten } from "../kit/calls.js";
import { custom, orNull } from "../kit/declare.js";
import { bareNull, boolean, either, optional, string, text, uncast } from "../kit/parameters.js";

function raise(message: string | null): never {
  throw new SparkError("USER_RAISED_EXCEPTION", message ?? "null");
}

/**
 * Fails the query with a message, at the first row that computes it.
 *
 * @example
 * const df = createDataFrame([{ qty: -1 }]);
 * const checked = when(col("qty").lt(0), raise_error("Negative quantity")).otherwise(col("qty"));
 * df.select(checked); // throws USER_RAISED_EXCEPTION
 */
export const raise_error = custom("raise_error", {
  takes: [text(string)],
  result: orNull(VOID),
  resolve: (site) =>
    nullAware(site, {
      type: VOID,
      nullable: true,
      neverFolds: true,
      text: ([message]) => `raise_error(USER_RAISED_EXCEPTION, map(errorMessage, ${message}))`,
      run: raise,
    }),
});

/**
 * Fails the query where a condition is false or null, with the message if one is given. Otherwise
 * it gives null.
 *
 * @example
 * const df = createDataFrame([{ qty: -1 }]);
 * df.select(assert_true(col("qty").geq(0), "Negative quantity")); // throws USER_RAISED_EXCEPTION
 */
export const assert_true = custom("assert_true", {
  takes: [either(uncast(boolean), bareNull), optional(text(string))],
  result: orNull(VOID),
  resolve(site) {
    const [condition] = site.args;
    const message =
      site.args.at(1) ??
      resolvedLiteral(STRING, `'${readableText(condition, site.settings.zone)}' is not true!`);
    const failure = invoke(site, "raise_error", message);
    const checked = invoke(site, "if", condition, resolvedLiteral(VOID, null), failure);
    return rewritten({ name: site.name, args: [condition, message] }, checked);
  },
});
