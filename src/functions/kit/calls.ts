// The usual ways for a definition to say what a call computes.

import type { Emit, Emitter } from "../../codegen/emitter.js";
import { boxed, isPresent, type Boxed } from "../../codegen/staged.js";
import type { Kernel } from "../../data/values/datum.js";
import { callText } from "../../plan/resolved-text.js";
import {
  isFoldable,
  newVariable,
  resolvedCall,
  resolvedLambda,
  type CallSpec,
  type Resolved,
} from "../../plan/resolved.js";
import type { CallSite } from "./registry.js";

type Site = Pick<CallSite, "name" | "args">;

/** Name, arguments and text come from the call site unless given. Null in, null out is the default. */
export type CallParts = Pick<CallSpec, "type"> & Partial<Omit<CallSpec, "emit">>;

export function anyNullable(args: readonly Resolved[]): boolean {
  return args.some((arg) => arg.nullable);
}

/** A call that emits its own code. */
export function emitted(site: Site, parts: CallParts & { readonly emit: Emit }): Resolved {
  const args = parts.args ?? site.args;
  const given = {
    args,
    name: parts.name ?? site.name,
    text: parts.text ?? callText(site.name),
    nullable: parts.nullable ?? anyNullable(args),
  };
  return resolvedCall(Object.assign({}, parts, given));
}

export interface KernelParts extends CallParts {
  readonly run: Kernel;
}

function runKernel(
  emitter: Emitter,
  parts: KernelParts,
  values: readonly Boxed[],
  nullable: boolean,
): Boxed {
  const invocation = {
    kind: "call",
    callee: parts.run,
    args: values.map(({ code }) => code),
  } as const;
  const result = boxed(parts.type, emitter.code.variable(invocation), nullable);
  emitter.code.if(isPresent(result), () => emitter.spend(result));
  return result;
}

/**
 * A call of a JS function that never sees a null: the first null argument gives null, and those
 * after it are not evaluated. `run` may return null only where `nullable` is given as true.
 */
export function strict(site: Site, parts: KernelParts): Resolved {
  return emitted(site, {
    emit: (emitter, args) =>
      emitter.strictly(args, parts.type, (values) => {
        const inputs = values.map((value) => emitter.box(value));
        return runKernel(emitter, parts, inputs, parts.nullable === true);
      }),
    ...parts,
  });
}

/** A call of a JS function that is handed every argument, nulls too. */
export function nullAware(site: Site, parts: KernelParts): Resolved {
  return emitted(site, {
    emit: (emitter, args) => {
      const inputs = args.map((arg) => emitter.boxed(arg));
      return runKernel(emitter, parts, inputs, parts.nullable !== false);
    },
    ...parts,
  });
}

/** As `nullAware`, for a user's function. It is called through the query, which may know its results. */
export function userDefined(site: Site, parts: KernelParts): Resolved {
  return emitted(site, {
    emit: (emitter, args) => {
      const run = emitter.options.udfKernel?.(parts.run) ?? parts.run;
      const inputs = args.map((arg) => emitter.boxed(arg));
      return runKernel(emitter, { ...parts, run }, inputs, true);
    },
    ...parts,
  });
}

/** Computes `replacement`, under the name that the call as written has. */
export function rewritten(site: Site, replacement: Resolved, text = callText(site.name)): Resolved {
  return emitted(site, {
    args: [replacement],
    type: replacement.type,
    shownArgs: site.args,
    text,
    emit: (emitter, [arg]) => emitter.value(arg),
  });
}

/** Evaluates `value` once, for a replacement that uses it more than once. */
export function sharing(value: Resolved, build: (shared: Resolved) => Resolved): Resolved {
  if (value.kind !== "call" || isFoldable(value)) return build(value);
  const shared = newVariable("shared", value);
  const body = resolvedLambda([shared], build(shared));
  return emitted(
    { name: "let", args: [value, body] },
    {
      type: body.type,
      nullable: body.nullable,
      emit: (emitter, [arg, lambda]) => emitter.apply(lambda, [emitter.value(arg)]),
    },
  );
}

/** The same value under a name, as `value AS name` inside a struct. */
export function named(
  value: Resolved,
  ownName: string,
  text: CallSpec["text"],
  metadata = value.metadata,
): Resolved {
  return emitted(
    { name: "alias", args: [value] },
    { type: value.type, metadata, ownName, text, emit: (emitter, [arg]) => emitter.value(arg) },
  );
}
