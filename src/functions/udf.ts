import type { CastTarget } from "../../types/index.js";
import type { DataType } from "../data/schema/data-type.js";
import { udfOf, userFunction, type Udf, type UdfArguments } from "./kit/user-functions.js";

/** Makes a JS function a function of columns. Its result is a string unless a type is given. */
export function udf<Takes extends unknown[], const To extends string | DataType = "string">(
  ...[run, returnType]: UdfArguments<Takes, To>
): Udf<Takes, CastTarget<To>> {
  return udfOf(userFunction(run, returnType));
}
