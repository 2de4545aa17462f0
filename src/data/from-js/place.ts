import { SparkError } from "../../common/errors/spark-error.js";

/**
 * Names where the value at a position of a flat list came from, such as `rows[2].lines[0].qty`.
 * It is only called to report an error.
 */
export type Place = (position: number) => string;

function propertyText(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
}

export function fieldPlace(parent: Place, name: string): Place {
  return (position) => parent(position) + propertyText(name);
}

/** The place of the children of arrays or maps. `step` spells the way from parent to child. */
export function childPlace(
  parent: Place,
  offsets: Int32Array,
  step: (indexInParent: number, position: number) => string,
): Place {
  return (position) => {
    const owner = offsets.findIndex((offset) => offset > position) - 1;
    return parent(owner) + step(position - offsets[owner], position);
  };
}

export function inputError(condition: string, where: string, reason: string): SparkError {
  return new SparkError(condition, `At ${where}: ${reason}`);
}

/** Most nested objects hold only numbers and strings, and need no search. */
function isLeaf(value: object): boolean {
  if (ArrayBuffer.isView(value)) return true;
  if (value instanceof Map || Array.isArray(value)) return false;
  for (const name in value) if (typeof value[name as keyof object] === "object") return false;
  return true;
}

/** The path to a value that holds itself, or null where there is none. */
export function findCycle(
  root: unknown,
  finished: WeakSet<object>,
  maxDepth: number,
): string | null {
  const open = new Set<object>();
  const search = (value: unknown): string | null => {
    if (typeof value !== "object" || value === null || isLeaf(value) || finished.has(value))
      return null;
    if (open.has(value)) return "";
    if (open.size > maxDepth) return null;
    open.add(value);
    const listed = value instanceof Map || Array.isArray(value);
    for (const [key, child] of listed ? value.entries() : Object.entries(value)) {
      const rest = search(child) ?? search(key);
      if (rest === null) continue;
      if (!listed) return propertyText(key) + rest;
      return `[${typeof key === "object" ? "…" : String(key)}]${rest}`;
    }
    open.delete(value);
    finished.add(value);
    return null;
  };
  return search(root);
}
