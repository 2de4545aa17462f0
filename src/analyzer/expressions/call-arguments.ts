import { sameName, type Settings } from "../../common/config.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { requireRelease } from "../../common/versions.js";
import { INT } from "../../data/schema/types.js";
import type { FunctionDefinition } from "../../functions/kit/registry.js";
import { literal, type Call, type Expression } from "../../plan/expression.js";

function placeByName(
  call: Call,
  { argumentNames, syntaxSince, takes }: FunctionDefinition,
  settings: Settings,
): Expression[] {
  if (!argumentNames)
    throw new SparkError(
      "NAMED_PARAMETERS_NOT_SUPPORTED",
      `${call.name} takes its arguments by position only.`,
    );
  if (syntaxSince) {
    const form = `${call.name} with named arguments`;
    requireRelease(syntaxSince, settings, form, "NAMED_PARAMETERS_NOT_SUPPORTED");
  }
  const placed: (Expression | undefined)[] = [];
  call.args.forEach((arg, i) => {
    if (arg.kind !== "namedArgument") {
      if (i > 0 && call.args[i - 1].kind === "namedArgument") {
        throw new SparkError(
          "UNEXPECTED_POSITIONAL_ARGUMENT",
          `In ${call.name}, named arguments must come after all positional ones.`,
        );
      }
      placed[i] = arg;
      return;
    }
    const position = argumentNames.findIndex((name) => sameName(name, arg.name, settings));
    if (position < 0) {
      const reason = `${call.name} has no parameter ${quoted(arg.name)}. It has ${argumentNames.join(", ")}.`;
      throw new SparkError("UNRECOGNIZED_PARAMETER_NAME", reason);
    }
    if (placed[position]) {
      throw new SparkError(
        "DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT",
        `${call.name} is given ${quoted(arg.name)} twice.`,
      );
    }
    placed[position] = arg.child;
  });
  return Array.from(placed, (arg, i) => {
    const { fallback } = takes[i];
    if (arg) return arg;
    if (fallback) return literal(fallback.type, fallback.value);
    throw new SparkError(
      "REQUIRED_PARAMETER_NOT_FOUND",
      `${call.name} needs a value for ${quoted(argumentNames[i])}.`,
    );
  });
}

/** The arguments by position, with `count(*)` as the `count(1)` that it means. */
export function positionalArguments(
  call: Call,
  definition: FunctionDefinition,
  settings: Settings,
): readonly Expression[] {
  const [first] = call.args;
  if (
    call.name === "count" &&
    call.args.length === 1 &&
    first.kind === "star" &&
    first.pattern === undefined &&
    !call.distinct
  ) {
    if (first.path.length === 0 && !first.except) return [literal(INT, 1)];
    if (!call.fromDsl && !first.except) {
      const reason = "Write count(*) to count rows, or list the columns that must not be null.";
      throw new SparkError("INVALID_USAGE_OF_STAR_WITH_TABLE_IDENTIFIER_IN_COUNT", reason);
    }
  }
  return call.args.some((arg) => arg.kind === "namedArgument") ?
      placeByName(call, definition, settings)
    : call.args;
}
