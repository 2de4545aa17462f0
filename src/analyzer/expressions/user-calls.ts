import type { Settings } from "../../common/config.js";
import { describeJsValue } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { loadValue } from "../../data/from-js/rows.js";
import type { Datum } from "../../data/values/datum.js";
import { jsReader } from "../../data/values/to-js.js";
import { userDefined } from "../../functions/kit/calls.js";
import { anything, rest } from "../../functions/kit/parameters.js";
import type { FunctionDefinition } from "../../functions/kit/registry.js";
import type { UserFunction } from "../../plan/expression.js";
import { readableText } from "../../plan/resolved-text.js";
import { newId, type Resolved } from "../../plan/resolved.js";

const ids = new WeakMap<UserFunction, number>();

function idOf(callee: UserFunction): number {
  const id = ids.get(callee) ?? newId();
  ids.set(callee, id);
  return id;
}

/** A function may throw anything, even an object that has no text. */
function thrownText(thrown: unknown): string {
  try {
    return String(thrown);
  } catch {
    return `it threw ${describeJsValue(thrown)}.`;
  }
}

/** A JS function gets the values that `collect` gives, and returns what `createDataFrame` takes. */
export function resolveUserCall(
  callee: UserFunction,
  args: readonly Resolved[],
  { zone }: Settings,
): Resolved {
  const { name, returnType: type } = callee;
  const readers = args.map((arg) => jsReader(arg.type, readableText(arg, zone)));
  const attempt = (values: unknown[]): unknown => {
    try {
      return callee.run(...values);
    } catch (cause) {
      const reason = `The udf ${name} failed: ${thrownText(cause)}`;
      throw new SparkError("FAILED_EXECUTE_UDF", reason, { cause });
    }
  };
  const run = (...values: Datum[]): Datum => {
    const result = attempt(values.map((value, i) => readers[i](value)));
    return loadValue(result, `the result of ${name}`, type, zone).value;
  };
  return userDefined(
    { name, args },
    { name: "udf", detail: String(idOf(callee)), type, nullable: true, neverFolds: true, run },
  );
}

/** A registered udf, as SQL calls it. */
export function userDefinition(callee: UserFunction): FunctionDefinition {
  return {
    takes: [rest(anything)],
    resolve: ({ args, settings }) => resolveUserCall(callee, args, settings),
  };
}
