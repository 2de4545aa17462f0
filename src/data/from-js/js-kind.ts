import { Decimal } from "../values/decimal.js";
import { Interval } from "../values/interval.js";

export type JsKind =
  | "number"
  | "string"
  | "boolean"
  | "binary"
  | "date"
  | "decimal"
  | "interval"
  | "array"
  | "map"
  | "struct"
  | "other";

// Test runners make values in another realm, where instanceof fails. Tags hold across realms.
function hasTag(value: unknown, tag: string): boolean {
  return Object.prototype.toString.call(value) === `[object ${tag}]`;
}

export function isMap(value: unknown): value is ReadonlyMap<unknown, unknown> {
  return value instanceof Map || hasTag(value, "Map");
}

export function isDate(value: unknown): value is Date {
  return value instanceof Date || hasTag(value, "Date");
}

export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array || hasTag(value, "Uint8Array");
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
}

/** A plain object, or an instance of a user's class: something whose own properties are its data. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (isPlainObject(value)) return true;
  return hasTag(value, "Object") && !(value instanceof Decimal || value instanceof Interval);
}

export function jsKind(value: unknown): JsKind {
  if (typeof value === "number" || typeof value === "bigint") return "number";
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "boolean";
  if (Array.isArray(value)) return "array";
  if (value instanceof Map) return "map";
  if (isPlainObject(value)) return "struct";
  if (value instanceof Decimal) return "decimal";
  if (value instanceof Interval) return "interval";
  if (isMap(value)) return "map";
  if (isDate(value)) return "date";
  return isBytes(value) ? "binary" : "other";
}
