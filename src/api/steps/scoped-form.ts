// The scoped form, `(c) => c.qty.gt(1)`: a callback that is handed a frame's columns.

import { columnOf } from "../../column/column.js";
import { watchingConditions } from "../../column/dropped-conditions.js";
import { columnsIn, listed } from "../../column/operands.js";
import type { Reference } from "../../plan/expression.js";
import { outputOf, stateOf } from "../frame-state.js";

/** A proxy, because a frame on a cluster may not know its columns yet. */
function columnsOf(frame: object, referenceTo: (name: string) => Reference): object {
  const names = (): string[] => [...new Set(outputOf(frame).map(({ name }) => name))];
  const get = (_: object, name: string | symbol): unknown =>
    typeof name === "string" ? columnOf(referenceTo(name)) : undefined;
  const has = (_: object, name: string | symbol): boolean => names().some((one) => one === name);
  return new Proxy(
    {},
    {
      get,
      has,
      ownKeys: names,
      getOwnPropertyDescriptor: (target, name) =>
        has(target, name) ?
          { value: get(target, name), enumerable: true, configurable: true }
        : undefined,
    },
  );
}

/** Each column as `df.col` gives it, which tells it from the other side's in a join. */
export function ownColumns(frame: object): object {
  const { plan } = stateOf(frame);
  return columnsOf(frame, (name) => ({ kind: "reference", path: [name], frame: plan }));
}

/** Calls a callback with the columns of one frame or two, and warns if it drops a condition. */
export function callScoped(frame: object, callback: () => unknown): unknown {
  const [result, dropped] = watchingConditions(callback, columnsIn);
  if (dropped) stateOf(frame).backend.warn(dropped);
  return result;
}

/** What a callback gives for the frame's columns, each as `col` gives it. Anything else stays as it is. */
export function unscoped(frame: object, given: unknown): unknown {
  if (typeof given !== "function") return given;
  const columns = columnsOf(frame, (name) => ({ kind: "reference", path: [name] }));
  return callScoped(frame, () => given(columns));
}

/** A method's arguments, with the columns that a callback gives in its place. */
export function unscopedAll(frame: object, args: readonly unknown[]): readonly unknown[] {
  return args.flatMap((arg) =>
    typeof arg === "function" ? listed([unscoped(frame, arg)]) : [arg],
  );
}
