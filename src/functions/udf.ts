import type { CastTarget } from "../../types/index.js";
import type { DataType } from "../data/schema/data-type.js";
import { udfOf, userFunction, type Udf, type UdfArguments } from "./kit/user-functions.js";

/**
 * Turns a JS function into a function of columns. Its result is a string unless a type is given.
 *
 * @example
 * const countWords = udf((text: string) => text.split(" ").length, "int");
 * const df = createDataFrame([{ title: "Tea for two" }]);
 * df.select(countWords("title").as("words")); // [{ words: 3 }]
 */
export function udf<Takes extends unknown[], const To extends string | DataType = "string">(
  ...[run, returnType]: UdfArguments<Takes, To>
): Udf<Takes, CastTarget<To>> {
  return udfOf(userFunction(run, returnType));
}
