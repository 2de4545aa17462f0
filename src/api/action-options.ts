import { describeJsValue } from "../common/errors/phrases.js";
import { invalidArgument } from "../common/errors/spark-error.js";
import { isPlainObject } from "../data/from-js/js-kind.js";
import type { ActionOptions } from "../io/datasources/requests.js";

export type { ActionOptions, Progress } from "../io/datasources/requests.js";

export function actionOptions(options: unknown = {}): ActionOptions {
  if (isPlainObject(options)) {
    const { signal, onProgress, ...others } = options;
    const isValid =
      (signal === undefined || signal instanceof AbortSignal) &&
      (onProgress === undefined || typeof onProgress === "function") &&
      Object.keys(others).length === 0;
    if (isValid) return options;
  }
  throw invalidArgument(
    "An action takes { signal, onProgress }, with an AbortSignal and a function, " +
      `not ${describeJsValue(options)}.`,
  );
}
