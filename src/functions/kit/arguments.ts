import { implicitCast } from "../../casts/cast.js";
import { counted } from "../../common/errors/phrases.js";
import { unsupported } from "../../common/errors/spark-error.js";
import { callOf } from "../../plan/expression.js";
import { isFoldable, resolvedLiteral, type Resolved } from "../../plan/resolved.js";
import { writtenAs } from "../../plan/written.js";
import { describeArgument, mismatch, requireCount, wrongCount, wrongType } from "./call-errors.js";
import { parameterAt, type Parameter } from "./parameters.js";
import { findDefinition, type CallSite, type FunctionDefinition } from "./registry.js";

function checkCount(call: CallSite, takes: readonly Parameter[]): void {
  const least = takes.filter(({ arity }) => arity === "one").length;
  const most = takes.at(-1)?.arity === "rest" ? Infinity : takes.length;
  if (call.args.length >= least && call.args.length <= most) {
    const since = takes[call.args.length - 1]?.since;
    if (since) requireCount(call, since);
    return;
  }
  if (most === Infinity) throw wrongCount(call, `at least ${counted(least, "argument")}`);
  throw wrongCount(call, `${least === most ? "" : `${least} to `}${counted(most, "argument")}`);
}

/** One argument, checked against a parameter and cast where Spark casts it. */
export function fitArgument(call: CallSite, position: number, parameter: Parameter): Resolved {
  const arg = call.args[position];
  if (parameter.mustFold && !isFoldable(arg)) {
    const given = describeArgument(call, arg);
    const reason = `${call.name} needs a constant as argument ${position + 1}, but got ${given}.`;
    throw mismatch("NON_FOLDABLE_INPUT", reason);
  }
  if (parameter.accepts(arg.type)) return arg;
  const type = parameter.castFor(arg.type);
  // Only ANSI mode reads a string as a boolean.
  const isBarred = type?.kind === "boolean" && arg.type.kind === "string" && !call.settings.ansi;
  if (!type || isBarred) throw wrongType(call, position, parameter.expected);
  return implicitCast(arg, type, call.settings);
}

export function applyDefinition({ takes, resolve }: FunctionDefinition, call: CallSite): Resolved {
  checkCount(call, takes);
  const args = call.args.map((_, i) => fitArgument(call, i, parameterAt(takes, i) as Parameter));
  for (const { fallback } of takes.slice(args.length)) {
    if (!fallback) break;
    args.push(resolvedLiteral(fallback.type, fallback.value));
  }
  return resolve({ ...call, args });
}

/** Resolves a call of another function, for definitions that are written in terms of others. */
export function invoke(
  { settings }: Pick<CallSite, "settings">,
  name: string,
  ...args: readonly Resolved[]
): Resolved {
  const definition = findDefinition(name);
  if (!definition) throw unsupported(`The function ${name}`);
  const lambda = (): never => {
    throw new Error(`${name} takes a lambda, so it cannot be invoked on resolved arguments.`);
  };
  const resolved = applyDefinition(definition, { name, args, settings, fromDsl: false, lambda });
  return writtenAs(resolved, args, (parts) => callOf(name, parts));
}
