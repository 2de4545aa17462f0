// A column with no frame as SQL text. Its names stay as they were given.

import { withinLimits } from "../errors/limits.js";
import { quoted } from "../errors/phrases.js";
import { unsupported } from "../errors/spark-error.js";
import type { Expression } from "../tree/expression.js";
import { expressionsWithin } from "../tree/map-parts.js";
import type { Plan } from "../tree/plan.js";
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
        `Writing the columns ${quoted(name)} of two frames as SQL with no frame`,
        "Call toSQL on the join.",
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
