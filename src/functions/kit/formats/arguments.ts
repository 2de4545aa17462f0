// The constant arguments of the JSON and CSV functions: options, schemas and samples.

import { evaluate } from "../../../codegen/emitter.js";
import { SparkError } from "../../../common/errors/spark-error.js";
import type { DataType } from "../../../data/schema/data-type.js";
import { asNullable, isNested } from "../../../data/schema/type-relations.js";
import type { Datum, MapDatum } from "../../../data/values/datum.js";
import { onFirstUse } from "../../../io/codecs/first-use.js";
import type { OptionEntries } from "../../../io/codecs/options.js";
import { isFoldable, type CallSpec, type Resolved } from "../../../plan/resolved.js";
import { describeArgument, mismatch } from "../call-errors.js";
import { strict } from "../calls.js";
import { parameter } from "../parameters.js";
import type { CallSite } from "../registry.js";
import { parseSchemaText } from "./schema-text.js";

/** Spark casts nothing to the text that these functions read. */
export const sourceText = parameter<string, "string">(
  "a string",
  ({ kind }) => kind === "string" || kind === "void",
);

function optionEntries(site: CallSite, arg: Resolved | undefined): OptionEntries {
  if (!arg) return [];
  const wanted = `${site.name} needs options such as map('mode', 'FAILFAST'), but got ${describeArgument(site, arg)}.`;
  if (arg.kind !== "call" || arg.name !== "map" || arg.type.kind !== "map") {
    throw new SparkError("INVALID_OPTIONS.NON_MAP_FUNCTION", wanted);
  }
  if (arg.type.keyType.kind !== "string" || arg.type.valueType.kind !== "string") {
    throw new SparkError("INVALID_OPTIONS.NON_STRING_TYPE", `${wanted} Quote each name and value.`);
  }
  if (!isFoldable(arg)) throw mismatch("NON_FOLDABLE_INPUT", `${wanted} They must be constants.`);
  const { keys, values } = evaluate(arg) as MapDatum;
  return keys.map((key, i) => [key as string, values[i] as string | null]);
}

/** The type that the second argument names, with null allowed at every level. */
export function schemaArgument(site: CallSite): DataType {
  const arg = site.args[1];
  // The DSL sends a type that DDL cannot spell as a null of that type.
  if (site.fromDsl && arg.kind === "literal" && arg.value === null && isNested(arg.type)) {
    return asNullable(arg.type);
  }
  const text = isFoldable(arg) && arg.type.kind === "string" ? evaluate(arg) : null;
  if (typeof text === "string") return asNullable(parseSchemaText(text));
  throw new SparkError(
    "INVALID_SCHEMA.NON_STRING_LITERAL",
    `${site.name} needs a constant schema such as 'a INT, b STRING', but got ${describeArgument(site, arg)}.`,
  );
}

/** Checks the text from which a schema is inferred. */
export function checkSample(site: CallSite): void {
  const [sample] = site.args;
  const wanted = `${site.name} needs a constant string as its sample, but got ${describeArgument(site, sample)}.`;
  if (!isFoldable(sample)) throw mismatch("NON_FOLDABLE_INPUT", wanted);
  if (evaluate(sample) === null) throw mismatch("UNEXPECTED_NULL", wanted);
  if (sample.type.kind !== "string") throw mismatch("UNEXPECTED_INPUT_TYPE", wanted);
}

interface Conversion<Input> {
  readonly type: DataType;
  readonly nullable: boolean;
  readonly text?: CallSpec["text"];
  readonly options: Resolved | undefined;
  prepare(options: OptionEntries): (input: Input) => Datum;
}

/** A call that converts its first argument. The others are settled now, and not in its name. */
export function converting<Input>(site: CallSite, conversion: Conversion<Input>): Resolved {
  const { type, nullable, text } = conversion;
  const entries = optionEntries(site, conversion.options);
  return strict(site, {
    type,
    nullable,
    text,
    args: [site.args[0]],
    detail: JSON.stringify(entries),
    run: onFirstUse(() => conversion.prepare(entries)),
  });
}
