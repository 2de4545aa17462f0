import { call } from "../codegen/code.js";
import type { Emit } from "../codegen/emitter.js";
import { exactly, timesPowerOfTen } from "../codegen/exact-numbers.js";
import { boxed } from "../codegen/staged.js";
import type { Settings } from "../common/config.js";
import { SparkError } from "../common/errors/spark-error.js";
import { isBefore } from "../common/versions.js";
import type { DataType } from "../data/schema/data-type.js";
import { asNullable, isNested, sameStructure } from "../data/schema/type-relations.js";
import { sqlText } from "../data/schema/type-text.js";
import { EXACT_DIGITS } from "../data/values/decimal-math.js";
import { readableText } from "../plan/resolved-text.js";
import { isFoldable, resolvedCall, type CallSpec, type Resolved } from "../plan/resolved.js";
import { addedPlaces, castKernel, keepsForm } from "./cast-kernel.js";
import { canCast, mayGiveNull, type CastMode } from "./cast-rules.js";

type CastSpec = Omit<CallSpec, "emit"> & { readonly emit: Emit };

export function castModeOf(settings: Settings): CastMode {
  return settings.ansi ? "ansi" : "legacy";
}

function castSpec(child: Resolved, to: DataType, mode: CastMode, settings: Settings): CastSpec {
  const from = child.type;
  const base = {
    name: "cast",
    detail: mode,
    args: [child],
    type: to,
    nullable: child.nullable || mayGiveNull(from, to, mode),
    text: ([text]: readonly string[]) => text,
  };
  // A stored value keeps its vectors, so it can only change type where their layout stays.
  if (keepsForm(from, to) && (!isNested(from) || sameStructure(from, to))) {
    return { emit: (emitter, [arg]) => ({ ...emitter.value(arg), type: to }), ...base };
  }
  const isOfConstant = from.kind === "string" && isFoldable(child);
  const kernel = castKernel({
    from,
    to,
    mode,
    zone: settings.zone,
    isOfConstant,
    wrapsTimestamps: isBefore("4.0", settings),
  });
  const places = to.kind === "decimal" ? addedPlaces(from, to) : undefined;
  const givesNull = places === undefined && (mode !== "ansi" || to.kind === "decimal");
  return {
    emit: (emitter, args) =>
      emitter.strictly(args, to, ([staged]) => {
        const value = emitter.box(staged);
        const byKernel = call(kernel, value.code);
        if (places === undefined || places > EXACT_DIGITS) return boxed(to, byKernel, givesNull);
        const shifted = timesPowerOfTen(value.code, places);
        return boxed(to, exactly(emitter.code, to, [value], shifted, byKernel), givesNull);
      }),
    ...base,
  };
}

/** A cast that the analyzer adds. It does not show in column names. */
export function implicitCast(
  child: Resolved,
  to: DataType,
  settings: Settings,
  mode = castModeOf(settings),
): Resolved {
  return child.type === to ? child : resolvedCall(castSpec(child, to, mode, settings));
}

function refusal(child: Resolved, to: DataType, mode: CastMode, settings: Settings): SparkError {
  const needsLegacy = mode === "ansi" && canCast(child.type, to, "legacy");
  return new SparkError(
    `DATATYPE_MISMATCH.${needsLegacy ? "CAST_WITH_CONF_SUGGESTION" : "CAST_WITHOUT_SUGGESTION"}`,
    `${readableText(child, settings.zone)} is ${sqlText(child.type)}, which cannot ` +
      `be cast to ${sqlText(to)}` +
      (needsLegacy ? ' unless "spark.sql.ansi.enabled" is false.' : "."),
  );
}

/** A cast that the user wrote. */
export function explicitCast(
  child: Resolved,
  type: DataType,
  orNull: boolean,
  settings: Settings,
): Resolved {
  const mode = orNull ? "try" : castModeOf(settings);
  const to = orNull ? asNullable(type) : type;
  if (!canCast(child.type, to, mode)) throw refusal(child, to, mode, settings);
  const spec = castSpec(child, to, mode, settings);
  if (isNested(to)) return resolvedCall(spec);
  const keyword = orNull ? "TRY_CAST" : "CAST";
  return resolvedCall({ ...spec, text: ([text]) => `${keyword}(${text} AS ${sqlText(to)})` });
}
