import { quoted } from "../common/errors/phrases.js";
import { invalidArgument } from "../common/errors/spark-error.js";

/** Spark's ways to show a plan. */
export type ExplainMode = "simple" | "extended" | "formatted" | "cost" | "codegen";

const MODES: readonly ExplainMode[] = ["simple", "extended", "formatted", "cost", "codegen"];

export function checkedExplainMode(given: string): ExplainMode {
  const mode = MODES.find((one) => one === given.toLowerCase());
  if (mode) return mode;
  throw invalidArgument(
    `${quoted(given)} is not a mode of explain. Use one of ${MODES.join(", ")}.`,
  );
}
