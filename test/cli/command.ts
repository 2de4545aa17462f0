import { runCommand } from "../../src/cli/run-command.js";

/** Runs `flintframe` in this process. */
export async function flintframe(...args: string[]) {
  const printed = { out: "", error: "" };
  const status = await runCommand(args, {
    out: (text) => (printed.out += text),
    error: (text) => (printed.error += text),
  });
  return { status, ...printed };
}
