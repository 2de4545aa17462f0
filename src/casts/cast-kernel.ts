import { match, P } from "ts-pattern";
import type { DataType, DecimalOf } from "../data/schema/data-type.js";
import {
  childTypes,
  isDatetime,
  isFloating,
  isIntegral,
  isInterval,
  sameStructure,
} from "../data/schema/type-relations.js";
import {
  untyped,
  type Datum,
  type Int64,
  type Kernel,
  type ListDatum,
  type MapDatum,
} from "../data/values/datum.js";
import { bitWidth } from "../data/values/int64.js";
import { trimBlanks, utf8Bytes } from "../data/values/text.js";
import { castStyle, printer } from "../data/values/value-text.js";
import { castFailure, type CastContext } from "./cast-context.js";
import { decimalFor, decimalHolds } from "./cast-rules.js";
import { intervalCast } from "./intervals.js";
import { toDatetime } from "./to-datetime.js";
import { toDecimal, toFloating, toIntegral } from "./to-number.js";

/** The zeros that a cast to a decimal adds to the digits, where it does nothing else and cannot fail. */
export function addedPlaces(from: DataType, to: DecimalOf): number | undefined {
  const isWidening = from.kind !== "boolean" && decimalHolds(to, from);
  return isWidening ? to.scale - decimalFor(from).scale : undefined;
}

/** Whether a cast leaves the engine's form of every value as it is. */
export function keepsForm(from: DataType, to: DataType): boolean {
  if (from.kind === "void" || sameStructure(from, to)) return true;
  if (isIntegral(from) && isIntegral(to)) return bitWidth(from.kind) <= bitWidth(to.kind);
  if (to.kind === "decimal") return addedPlaces(from, to) === 0;
  if (to.kind === "double") return isFloating(from) || (isIntegral(from) && from.kind !== "long");
  const parts = childTypes(to);
  if (from.kind !== to.kind || parts.length === 0) return false;
  return childTypes(from).every((part, i) => keepsForm(part, parts[i]));
}

function toBoolean(context: CastContext): Kernel {
  if (context.from.kind !== "string") return (value: Int64) => value !== 0;
  return (text: string) => {
    const word = trimBlanks(text).toLowerCase();
    if (["t", "true", "y", "yes", "1"].includes(word)) return true;
    if (["f", "false", "n", "no", "0"].includes(word)) return false;
    return castFailure(context, "CAST_INVALID_INPUT", text);
  };
}

function toBinary({ from }: CastContext): Kernel {
  if (!isIntegral(from)) return utf8Bytes;
  return (value: Int64) => {
    const view = new DataView(new ArrayBuffer(8));
    view.setBigInt64(0, BigInt(value));
    return new Uint8Array(view.buffer).slice(8 - bitWidth(from.kind) / 8);
  };
}

function toNested(context: CastContext): Kernel {
  const targets = childTypes(context.to);
  const casts = childTypes(context.from).map((from, i) => {
    const cast = untyped(castKernel({ ...context, from, to: targets[i] }));
    return (value: Datum) => (value === null ? null : cast(value));
  });
  if (context.to.kind === "array") return (elements: ListDatum) => elements.map(casts[0]);
  if (context.to.kind === "struct")
    return (fields: ListDatum) => fields.map((one, i) => casts[i](one));
  return (map: MapDatum) => ({ keys: map.keys.map(casts[0]), values: map.values.map(casts[1]) });
}

/** The function that casts a non-null value, for two types that `canCast` allows. */
export function castKernel(context: CastContext): Kernel {
  const { from, to, mode, zone } = context;
  if (keepsForm(from, to)) return (value: Datum) => value;
  if (to.kind === "string") return printer(from, castStyle(zone, mode !== "legacy"));
  if (isInterval(from) || isInterval(to)) return intervalCast(context);
  if (isDatetime(to)) return toDatetime({ ...context, to });
  if (from.kind === "date") return () => null;
  return match(to)
    .with({ kind: "boolean" }, () => toBoolean(context))
    .with({ kind: "binary" }, () => toBinary(context))
    .with({ kind: P.union("float", "double") }, () => toFloating(context))
    .with({ kind: "decimal" }, (decimal) => toDecimal({ ...context, to: decimal }))
    .when(isIntegral, (integral) => toIntegral({ ...context, to: integral }))
    .with({ kind: P.union("array", "map", "struct", "udt", "void") }, () => toNested(context))
    .exhaustive();
}
