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

/** Fails the query with a message, at the first row that computes it. */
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

/** Null where a condition holds. Where it is false or null the query fails, with any message given. */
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
