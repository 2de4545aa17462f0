import { refuseLacking } from "../common/errors/lacking.js";
import { describeJsValue } from "../common/errors/phrases.js";
import { invalidArgument } from "../common/errors/spark-error.js";
import { LACKING } from "./lacking-members.js";

export interface SparkContext {
  /**
   * Does nothing, and exists so that ported jobs run. flintframe writes no log, and a client cannot
   * set a cluster's log level.
   *
   * @example
   * createSession().sparkContext.setLogLevel("ERROR"); // undefined
   */
  setLogLevel(level: string): void;
}

const LEVELS = ["ALL", "TRACE", "DEBUG", "INFO", "WARN", "ERROR", "FATAL", "OFF"];

export const sparkContext: SparkContext = {
  setLogLevel(level) {
    if (typeof level === "string" && LEVELS.includes(level.toUpperCase())) return;
    throw invalidArgument(
      `The log level must be one of ${LEVELS.join(", ")}, not ${describeJsValue(level)}.`,
    );
  },
};

refuseLacking(sparkContext, "sparkContext", LACKING.context);
