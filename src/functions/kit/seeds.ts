// Functions that draw from a generator, which starts again from its seed at each run of a query.

import { call } from "../../codegen/code.js";
import { evaluateAs } from "../../codegen/emitter.js";
import { boxed } from "../../codegen/staged.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { Int64, Kernel } from "../../data/values/datum.js";
import { freshSeed } from "../../data/values/fresh-seed.js";
import { isFoldable, type Resolved } from "../../plan/resolved.js";
import { describeArgument, requireCount } from "./call-errors.js";
import { emitted, type CallParts } from "./calls.js";
import { withImpliedLast } from "./declare.js";
import { parameter } from "./parameters.js";
import type { CallSite } from "./registry.js";

export const seed = parameter<Int64, "number">("an INT or BIGINT", ({ kind }) =>
  ["int", "long", "void"].includes(kind),
);

/** The seed at a position: 0 for a null, and a new one where it is left out. */
export function seedAt(site: CallSite, position: number, condition: string): bigint {
  const given = site.args.at(position);
  if (!given) return BigInt(freshSeed());
  if (isFoldable(given)) {
    return BigInt(evaluateAs(given, "int", "long") ?? 0);
  }
  throw new SparkError(
    condition,
    `${site.name} needs a constant INT or BIGINT as its seed, but got ${describeArgument(site, given)}.`,
  );
}

/** The seed of a function that takes only a literal for it, and a null as no seed. */
export function literalSeedAt(site: CallSite, position: number): bigint {
  const given = site.args.at(position);
  if (given && !site.lastIsImplied) requireCount(site, "4.0");
  if (!given || (given.kind === "literal" && given.value === null)) return BigInt(freshSeed());
  if (given.kind === "literal" && seed.accepts(given.type)) return BigInt(given.value as Int64);
  throw new SparkError(
    "INVALID_PARAMETER_VALUE.LONG",
    `${site.name} needs a literal whole number as its seed, but got ${describeArgument(site, given)}.`,
  );
}

/**
 * A strict call whose kernel keeps state from row to row. `start` makes one for each run, and is
 * told what to add to its seed, so that each level of a recursive table draws other values.
 */
export function stateful(
  site: CallSite,
  parts: CallParts,
  start: (shift: bigint) => Kernel,
): Resolved {
  return emitted(site, {
    ...parts,
    volatile: true,
    emit: (emitter, args) =>
      emitter.strictly(args, parts.type, (values) => {
        const inputs = values.map((value) => emitter.box(value).code);
        const kernel = start(BigInt(emitter.options.runner?.seedShift ?? 0));
        const drawn = boxed(parts.type, emitter.code.variable(call(kernel, ...inputs)), false);
        emitter.spend(drawn);
        return drawn;
      }),
  });
}

/** As in PySpark, a column made with no seed gets one at once, so each use of it draws alike. */
export function seededAt<Dsl extends object>(position: number, dsl: Dsl): Dsl {
  const original = dsl as (...args: unknown[]) => unknown;
  const seeded = (...args: unknown[]): unknown => {
    const lacksSeed = args.length >= position && (args[position] ?? null) === null;
    if (!lacksSeed) return original(...args);
    return withImpliedLast(original(...args.slice(0, position), freshSeed()));
  };
  return Object.defineProperty(seeded, "name", { value: original.name }) as Dsl;
}
