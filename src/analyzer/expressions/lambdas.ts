import { sameName } from "../../common/config.js";
import { counted, quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { LambdaInput } from "../../functions/kit/registry.js";
import type { Expression, Lambda } from "../../plan/expression.js";
import { newVariable, resolvedLambda, type ResolvedLambda } from "../../plan/resolved.js";
import type { Scope } from "../scope.js";
import type { Resolver } from "./resolver.js";

export function lambdaError(subcondition: string, reason: string): SparkError {
  return new SparkError(`INVALID_LAMBDA_FUNCTION_CALL.${subcondition}`, reason);
}

interface LambdaSlot {
  readonly functionName: string;
  readonly inputs: readonly LambdaInput[];
  /** How many of the inputs it must take. */
  readonly least: number;
}

function checkParameters({ parameters }: Lambda, slot: LambdaSlot, scope: Scope): void {
  const { functionName, inputs, least } = slot;
  if (parameters.length < least || parameters.length > inputs.length) {
    const expected = `${least === inputs.length ? "" : `${least} or `}${counted(inputs.length, "parameter")}`;
    throw lambdaError(
      "NUM_ARGS_MISMATCH",
      `${functionName} needs a lambda with ${expected}, not ${parameters.length}.`,
    );
  }
  const repeated = parameters.find(({ name }, i) =>
    parameters.slice(0, i).some((earlier) => sameName(earlier.name, name, scope.context.settings)),
  );
  if (repeated)
    throw lambdaError(
      "DUPLICATE_ARG_NAMES",
      `The lambda has two parameters named ${quoted(repeated.name)}.`,
    );
}

/** Spark takes a plain expression for a lambda that ignores its parameters. */
function asLambda(given: Expression, arity: number): Lambda {
  if (given.kind === "lambda") return given;
  const parameters = Array.from(
    { length: arity },
    (_, i) => ({ kind: "parameter", name: `col${i}` }) as const,
  );
  return { kind: "lambda", parameters, byName: false, body: given };
}

export function resolveLambda(
  given: Expression,
  slot: LambdaSlot,
  scope: Scope,
  resolve: Resolver,
): ResolvedLambda {
  const lambda = asLambda(given, slot.least);
  checkParameters(lambda, slot, scope);
  const bindings = lambda.parameters.map((parameter, i) => ({
    parameter,
    variable: newVariable(parameter.name, slot.inputs[i]),
    byName: lambda.byName,
  }));
  const body = resolve(lambda.body, { ...scope, lambdas: [...scope.lambdas, ...bindings] });
  return resolvedLambda(
    bindings.map(({ variable }) => variable),
    body,
  );
}
