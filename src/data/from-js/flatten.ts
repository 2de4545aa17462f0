import { limitExceeded, LIMITS } from "../../common/errors/limits.js";
import { Gatherer } from "./gatherer.js";
import { isMap } from "./js-kind.js";

export type JsList = readonly unknown[];
type Maybe<Value> = Value | null | undefined;

/** The children of many arrays or maps, end to end. */
export interface Flattened {
  readonly offsets: Int32Array;
  readonly values: Gatherer;
}

/** Small input can stand for a huge column, where arrays are sparse or one is used many times. */
function checkedEnd(end: number): number {
  if (end <= LIMITS.builtCells) return end;
  throw limitExceeded(
    `The arrays or maps of one column hold more than ${LIMITS.builtCells} elements. Load fewer rows.`,
  );
}

export function flattenLists(lists: readonly Maybe<JsList>[]): Flattened {
  const offsets = new Int32Array(lists.length + 1);
  for (let i = 0; i < lists.length; i++)
    offsets[i + 1] = checkedEnd(offsets[i] + (lists[i]?.length ?? 0));
  const values = new Gatherer(offsets[lists.length]);
  for (let i = 0; i < lists.length; i++) {
    const list = lists[i];
    if (list) values.putAll(offsets[i], list);
  }
  return { offsets, values };
}

export function flattenMaps(
  given: readonly Maybe<object>[],
): Flattened & { readonly keys: Gatherer } {
  const maps = given.map((map) => (!map || isMap(map) ? map : new Map(Object.entries(map))));
  const offsets = new Int32Array(maps.length + 1);
  for (let i = 0; i < maps.length; i++)
    offsets[i + 1] = checkedEnd(offsets[i] + (maps[i]?.size ?? 0));
  const keys = new Gatherer(offsets[maps.length]);
  const values = new Gatherer(keys.length);
  let next = 0;
  const add = (value: unknown, key: unknown): void => {
    keys.put(next, key);
    values.put(next++, value);
  };
  for (let i = 0; i < maps.length; i++) maps[i]?.forEach(add);
  return { offsets, keys, values };
}

type Fields = Record<string, unknown>;

/** The fields of plain objects that all have just these names, in this order. Otherwise null. */
export function flattenAlike(
  structs: readonly unknown[],
  names: readonly string[],
): Gatherer[] | null {
  const fields = names.map(() => new Gatherer(structs.length));
  for (let at = 0; at < structs.length; at++) {
    const struct = structs[at] as Maybe<Fields>;
    if (!struct || Object.getPrototypeOf(struct) !== Object.prototype) return null;
    let next = 0;
    // Inside for-in, the JS engine reads a property with no look-up.
    for (const name in struct) {
      if (name !== names[next]) return null;
      fields[next++].put(at, struct[name]);
    }
    if (next < names.length) return null;
  }
  return fields;
}

/** The fields of many structs, each an object or an array of its fields in order. */
export function flattenStructs(
  structs: readonly Maybe<object>[],
  names: readonly string[],
): Gatherer[] {
  const fields = names.map(() => new Gatherer(structs.length));
  // Every object inherits "constructor" and its like, which must not pass for data.
  const inherited = names.map((name) => name in Object.prototype);
  for (let at = 0; at < structs.length; at++) {
    const struct = structs[at] as Maybe<Fields>;
    if (!struct || Array.isArray(struct)) {
      for (let i = 0; i < names.length; i++) fields[i].put(at, struct?.[i]);
      continue;
    }
    for (let i = 0; i < names.length; i++)
      fields[i].put(at, inherited[i] && !Object.hasOwn(struct, names[i]) ? null : struct[names[i]]);
  }
  return fields;
}

/** The names of the objects' properties, each with the position of the first object that has it. */
export function propertyNames(structs: readonly Maybe<object>[]): Map<string, number> {
  const names = new Map<string, number>();
  // Most objects list their names as the one before them did.
  const previous: string[] = [];
  for (let position = 0; position < structs.length; position++) {
    const struct = structs[position];
    if (!struct || Array.isArray(struct)) continue;
    let i = 0;
    for (const name in struct) {
      if (name === previous[i]) i++;
      else if (Object.hasOwn(struct, name)) {
        previous[i++] = name;
        if (!names.has(name)) names.set(name, position);
      }
    }
  }
  return names;
}
