import { describeJsValue } from "../../common/errors/phrases.js";
import { invalidArgument } from "../../common/errors/spark-error.js";

/** Notes on a column or field, such as its `comment`. The values are those of JSON. */
export type Metadata = Readonly<Record<string, unknown>>;

export const NO_METADATA: Metadata = Object.freeze({});

export function hasEntries(metadata: Metadata | undefined): metadata is Metadata {
  return metadata !== undefined && Object.keys(metadata).length > 0;
}

const DEEPEST = 64;

function isJsonObject(value: unknown): value is object {
  return describeJsValue(value) === "an object";
}

function frozenCopy(value: unknown, depth: number): unknown {
  if (depth > DEEPEST) throw invalidArgument(`Metadata nests at most ${DEEPEST} levels deep.`);
  if (Array.isArray(value))
    return Object.freeze(Array.from(value, (element) => frozenCopy(element, depth + 1)));
  if (isJsonObject(value)) {
    const entries = Object.entries(value).map(([key, part]) => [key, frozenCopy(part, depth + 1)]);
    return Object.freeze(Object.fromEntries(entries));
  }
  const isScalar = typeof value === "string" || typeof value === "boolean";
  if (isScalar || value === null || Number.isFinite(value)) return value;
  throw invalidArgument(`Metadata can only hold JSON values, not ${describeJsValue(value)}.`);
}

/** A user's metadata, as a copy that cannot change. */
export function checkedMetadata(given: unknown): Metadata {
  if (isJsonObject(given)) return frozenCopy(given, 1) as Metadata;
  throw invalidArgument(`Metadata must be a plain object, not ${describeJsValue(given)}.`);
}
