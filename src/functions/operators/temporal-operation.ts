import type { CastMode } from "../../casts/cast-rules.js";
import { nullOnError } from "../../common/errors/attempt.js";
import type { CallSpec, Resolved } from "../../plan/resolved.js";
import { anyNullable, strict, type KernelParts } from "../kit/calls.js";
import type { CallSite } from "../kit/registry.js";

/** A call of an operator, or of its `try_` form. */
export interface Operation extends CallSite {
  readonly mode: CastMode;
}

/** 1 to add, and -1 to subtract. */
export type Sign = 1 | -1;

export function symbolOf(sign: Sign): string {
  return sign > 0 ? "+" : "-";
}

export function negationText({ name }: CallSite): CallSpec["text"] {
  return ([value]) => (name === "$minus" ? `(- ${value})` : `negative(${value})`);
}

export function swapped(operation: Operation): Operation {
  return { ...operation, args: [operation.args[1], operation.args[0]] };
}

/** A strict call whose errors become null in a `try_` function. */
export function operated(operation: Operation, parts: KernelParts): Resolved {
  if (operation.mode === "try") {
    return strict(operation, { ...parts, nullable: true, run: nullOnError(parts.run) });
  }
  const nullable = parts.nullable || anyNullable(parts.args ?? operation.args);
  return strict(operation, { ...parts, nullable });
}
