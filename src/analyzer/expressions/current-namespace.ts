import { constant } from "../../codegen/code.js";
import { boxed, type Boxed } from "../../codegen/staged.js";
import { STRING } from "../../data/schema/types.js";
import { emitted } from "../../functions/kit/calls.js";
import type { FunctionDefinition } from "../../functions/kit/registry.js";
import type { Catalog } from "../context.js";

/** Each with the name that it shows under. */
export const NAMESPACE_FUNCTIONS = new Map([
  ["current_catalog", "current_catalog"],
  ["current_database", "current_schema"],
  ["current_schema", "current_schema"],
]);

/** `current_database()` and its like, which only a local session can answer here. */
export function namespaceFunction(
  name: string,
  { stored }: Catalog,
): FunctionDefinition | undefined {
  const shown = NAMESPACE_FUNCTIONS.get(name);
  if (!shown || !stored) return undefined;
  const value = stored.state.current[name === "current_catalog" ? 0 : 1];
  const emit = (): Boxed => boxed(STRING, constant(value), false);
  return {
    takes: [],
    resolve: () => emitted({ name: shown, args: [] }, { type: STRING, detail: value, emit }),
  };
}
