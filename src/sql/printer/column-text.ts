// A column with no frame as SQL text. Its names stay as they were given.

import { withinLimits } from "../../common/errors/limits.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import type { Expression } from "../../plan/expression.js";
import { expressionsWithin } from "../../plan/map-parts.js";
import type { Plan } from "../../plan/plan.js";
import { expressionSql } from "./expression-text.js";
import { nameKey } from "./quoting.js";

/** `a.col("id").eq(b.col("id"))` must not become `id = id`. */
function checkFrames(root: Expression): void {
  const frames = new Map<string, Plan>();
  for (const part of expressionsWithin([root])) {
    if (part.kind !== "reference" || !part.frame) continue;
    const [name] = part.path;
    if ((frames.get(nameKey(name)) ?? part.frame) !== part.frame) {
      throw unsupported(
        `Calling toSQL on a column that reads ${quoted(name)} from two frames`,
        "Call toSQL on the joined frame instead.",
      );
    }
    frames.set(nameKey(name), part.frame);
  }
}

export function columnSql(root: Expression): string {
  return withinLimits(() => {
    checkFrames(root);
    return expressionSql(root);
  });
}

/** For people: the SQL, or where there is none, the reason. It never throws, since loggers call it. */
export function columnText(root: Expression): string {
  try {
    return withinLimits(() => expressionSql(root));
  } catch (error) {
    if (error instanceof SparkError) return `<no SQL: ${error.reason}>`;
    throw error;
  }
}
