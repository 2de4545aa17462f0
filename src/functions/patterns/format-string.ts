import { arrayLiteral, call } from "../../codegen/code.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { STRING } from "../../data/schema/types.js";
import type { ListDatum } from "../../data/values/datum.js";
import type { Resolved } from "../../plan/resolved.js";
import { emitted } from "../kit/calls.js";
import { compiledOnce } from "../kit/compiled-once.js";
import { custom } from "../kit/declare.js";
import { anything, rest, string, text } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { formatter } from "./printf/formatter.js";

function checkNoZeroIndex(format: Resolved): void {
  if (format.kind !== "literal" || !String(format.value).includes("%0$")) return;
  throw new SparkError(
    "INVALID_PARAMETER_VALUE.ZERO_INDEX",
    `The format ${quoted(String(format.value))} has %0$, but arguments count from %1$.`,
  );
}

function formatting(site: CallSite): Resolved {
  checkNoZeroIndex(site.args[0]);
  const types = site.args.slice(1).map(({ type }) => type);
  const compiled = compiledOnce((format: string) => formatter(format, types));
  const run = (format: string, values: ListDatum): string => compiled(format)(values);
  return emitted(site, {
    type: STRING,
    nullable: site.args[0].nullable,
    emit(emitter, [first, ...others]) {
      const format = emitter.boxed(first);
      return emitter.unlessNull(format, STRING, () => {
        const values = others.map((arg) => emitter.boxed(arg).code);
        return emitter.built(STRING, call(run, format.code, arrayLiteral(values)));
      });
    },
  });
}

/**
 * Fills a format such as "%s: %.2f" with values, as Java's `String.format` does.
 *
 * @example
 * const df = createDataFrame([{ item: "tea", price: 3.5 }]);
 * df.select(format_string("%s: %.2f", "item", "price").as("label")); // [{ label: "tea: 3.50" }]
 */
export const format_string = custom("format_string", {
  takes: [text(string), rest(anything)],
  result: "filledFormat",
  resolve: formatting,
});

/**
 * Fills a format such as "%s: %.2f" with values. Unlike `format_string`, it takes the format from a
 * column.
 *
 * @example
 * const df = createDataFrame([{ item: "tea", price: 3.5 }]);
 * df.select(printf(lit("%s: %.2f"), "item", "price").as("label")); // [{ label: "tea: 3.50" }]
 */
export const printf = custom("printf", {
  takes: [string, rest(anything)],
  result: "filledFormat",
  resolve: formatting,
});
