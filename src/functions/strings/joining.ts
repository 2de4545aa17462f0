import { binary as operation, call, count, NULL } from "../../codegen/code.js";
import { boxed, isPresent } from "../../codegen/staged.js";
import { counted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { isNested } from "../../data/schema/type-relations.js";
import { arrayOf, STRING } from "../../data/schema/types.js";
import { isFoldable } from "../../plan/resolved.js";
import { emitted, nullAware } from "../kit/calls.js";
import { custom } from "../kit/declare.js";
import { int, parameter, rest, string, text } from "../kit/parameters.js";
import { checkTextLength, sameForm, stringOrBinary } from "./text-or-bytes.js";

type Joinable = string | null | readonly (string | null)[];

const joinable = parameter<Joinable, "string" | "array" | "number" | "boolean" | "date" | "binary">(
  "a string or an array of strings",
  (type) => (type.kind === "array" ? type.elementType : type).kind === "string",
  (type) => {
    if (type.kind !== "array") return string.castFor(type);
    return isNested(type.elementType) ? undefined : arrayOf(STRING);
  },
);

/**
 * Strings and arrays of strings as one string, with a separator between them. Nulls are left out.
 *
 * @example
 * const df = createDataFrame([{ first: "Ada", last: "Berg" }]);
 * df.select(concat_ws(", ", "last", "first").as("name")); // [{ name: "Berg, Ada" }]
 */
export const concat_ws = custom("concat_ws", {
  takes: [text(string), rest(joinable)],
  result: "textOfFirst",
  resolve(site) {
    const hasArrays = site.args.some((arg) => arg.type.kind === "array");
    return nullAware(site, {
      type: STRING,
      nullable: site.args[0].nullable,
      run(separator: string | null, ...values: Joinable[]) {
        if (separator === null) return null;
        const parts = (hasArrays ? values.flat() : values).filter((part) => part !== null);
        checkTextLength(separator.length * (parts.length - 1), site.name);
        return parts.join(separator);
      },
    });
  },
});

function checkChoice(index: number, choices: number): null {
  if (index >= 1 && index <= choices) return null;
  throw new SparkError(
    "INVALID_ARRAY_INDEX",
    `elt has ${counted(choices, "value")} to choose from, counted from 1, so there is no value ${index}.`,
  );
}

/**
 * Picks one of several strings or binary values. The first argument says which of the others to
 * give, counting from 1.
 *
 * @example
 * const df = createDataFrame([{ place: 2 }]);
 * df.select(elt("place", lit("gold"), lit("silver"), lit("bronze")).as("medal"));
 * // [{ medal: "silver" }]
 */
export const elt = custom("elt", {
  takes: [int, stringOrBinary, rest(stringOrBinary)],
  result: "chosenText",
  resolve(site) {
    const values = sameForm(site, site.args.slice(1));
    const { type } = values[0];
    return emitted(site, {
      args: [site.args[0], ...values],
      type,
      nullable: true,
      emit(emitter, [first, ...choices]) {
        const { code } = emitter;
        const index = emitter.boxed(first);
        const result = code.variable(NULL);
        if (site.settings.ansi) {
          const check = call(checkChoice, index.code, count(choices.length));
          code.if(isPresent(index), () => code.run(check));
        }
        choices.forEach((choice, i) => {
          // Spark computes the constants ahead, and of the others only the one that is chosen.
          const ahead = isFoldable(choice) ? emitter.boxed(choice) : undefined;
          code.if(operation(index.code, "===", count(i + 1)), () =>
            code.assign(result, (ahead ?? emitter.boxed(choice)).code),
          );
        });
        return boxed(type, result, true);
      },
    });
  },
});
