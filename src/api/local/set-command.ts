// SQL's SET and RESET, in a local session.

import { quoted } from "../../common/errors/phrases.js";
import { unsupported } from "../../common/errors/spark-error.js";
import { textResult } from "../../execution/commands/describe.js";
import type { ConfigCommand } from "../../plan/command.js";
import type { LocalRows } from "../../plan/plan.js";
import type { Backend } from "../backend.js";

/** `keysSet` are the keys that have been given a value. */
export function runConfigCommand(
  command: ConfigCommand,
  session: Backend,
  keysSet: readonly string[],
): LocalRows | undefined {
  if (command.kind === "reset") {
    for (const key of command.key === undefined ? keysSet : [command.key]) session.unsetConfig(key);
    return undefined;
  }
  const { key } = command;
  if (command.value !== undefined) session.setConfig(key, command.value);
  const value = session.getConfig(key);
  if (value === undefined && key.startsWith("spark."))
    throw unsupported(`In a local session, showing Spark's default for ${quoted(key)}`);
  return textResult(["key", "value"], [[key, value ?? "<undefined>"]]);
}
