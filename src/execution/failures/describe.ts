// Adds to an error in the data where it came from: the step, the column, the expression and the values.

import { startAtStep } from "../../common/errors/error-stack.js";
import { isLimitExceeded } from "../../common/errors/limits.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { userCallIn, userCallText } from "../../common/errors/stacks.js";
import type { TimeZone } from "../../data/values/time-zone.js";
import { messageText } from "../../data/values/value-text.js";
import type { ResolvedPlan } from "../../plan/resolved-plan.js";
import { readableText } from "../../plan/resolved-text.js";
import type { Resolved } from "../../plan/resolved.js";
import { attributesIn, partsOf } from "../../plan/rewrite.js";
import { takeFailure, type Failure, type ValueRead } from "./failure.js";
import { writtenPlaces, type WrittenPlace } from "./find-written.js";

const LONGEST_EXPRESSION = 200;
const LONGEST_VALUE = 80;
const MOST_VALUES = 8;

function cut(text: string, longest: number): string {
  const line = text.slice(0, longest).replace(/\r?\n/g, "\\n");
  return text.length > longest ? `${line}…` : line;
}

/** The part of the path that lies inside the column being computed, and not in one that reads it. */
function ownPath({ path }: Failure): readonly Resolved[] {
  const end = path.findIndex(({ kind }) => kind === "attribute");
  return end < 0 ? path : path.slice(0, end);
}

/** A lambda that the user wrote. `let` makes one too, for a value that a function uses twice. */
function lambdasIn(path: readonly Resolved[]): Resolved[] {
  return path.filter((part, i) => {
    const caller = path.at(i + 1);
    return part.kind === "lambda" && !(caller?.kind === "call" && caller.name === "let");
  });
}

/** The parameters of the lambdas that were running, and then the columns, the nearest first. */
function valuesRead(path: readonly Resolved[], { values }: Failure): ValueRead[] {
  const parameters = lambdasIn(path).flatMap((part) =>
    part.kind === "lambda" ? part.parameters : [],
  );
  const columns = [path[0], path[path.length - 1]].flatMap(attributesIn);
  const ids = new Set([...parameters, ...columns].map(({ id }) => id));
  return [...ids].flatMap((id) => values.get(id) ?? []).filter(({ source }) => source.name !== "");
}

function valuesText(values: readonly ValueRead[], zone: TimeZone): string {
  const texts = values.slice(0, MOST_VALUES).map(({ source, value }) => {
    const text = messageText(value, source.type, zone);
    // A string comes quoted and cut.
    return `${source.name} = ${source.type.kind === "string" ? text : cut(text, LONGEST_VALUE)}`;
  });
  return [...texts, ...(values.length > MOST_VALUES ? ["…"] : [])].join(", ");
}

/** The innermost of the running lambdas, as it was written. */
function writtenLambda(path: readonly Resolved[], { whole }: WrittenPlace): Resolved | undefined {
  const [running] = lambdasIn(path);
  if (running?.kind !== "lambda") return undefined;
  const { id } = running.parameters[0];
  return [...partsOf(whole)].find((part) => part.kind === "lambda" && part.parameters[0].id === id);
}

function describe(error: SparkError, analyzed: ResolvedPlan, zone: TimeZone): void {
  const failure = takeFailure(error);
  const path = failure ? ownPath(failure) : [];
  if (!failure || path.length === 0) return;
  const textOf = (part?: Resolved): string | undefined =>
    part && cut(readableText(part, zone), LONGEST_EXPRESSION);
  const place = path.map(writtenPlaces(analyzed)).find((found) => found !== undefined);
  const step = place?.origin && userCallIn(place.origin);
  const lines = Object.entries({
    Step: step && userCallText(step),
    Computing: place?.purpose,
    Lambda: textOf(place && writtenLambda(path, place)),
    Expression: textOf(place?.call ?? path[0]),
    Values: valuesText(valuesRead(path, failure), zone),
  }).flatMap(([label, text]) => (text ? [`  ${label}: ${text}`] : []));
  error.message = [`[${error.condition}] ${error.reason}`, ...lines].join("\n");
  if (step) startAtStep(error, step.frames[0]);
}

/** Does nothing for an error that no row caused. */
export function describeFailure(error: unknown, analyzed: ResolvedPlan, zone: TimeZone): void {
  // To find a row its batch runs again, which a query at its limits cannot afford.
  if (!(error instanceof SparkError) || isLimitExceeded(error)) return;
  try {
    describe(error, analyzed, zone);
  } catch {
    // Printing a value may run a user's code, whose failure must not hide the query's.
  }
}
