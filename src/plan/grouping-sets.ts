import { limitExceeded } from "../common/errors/limits.js";

const MOST_SETS = 4096;

/** Every way to join one set of each list. */
export function setProduct<Key>(lists: readonly (readonly (readonly Key[])[])[]): Key[][] {
  if (lists.reduce((count, list) => count * list.length, 1) > MOST_SETS) {
    throw limitExceeded(`A grouping can have at most ${MOST_SETS} sets. Use fewer keys.`);
  }
  return lists.reduce<Key[][]>(
    (sets, list) => sets.flatMap((set) => list.map((more) => [...set, ...more])),
    [[]],
  );
}

/** Every prefix of the keys, the longest first. */
export function rollupSets<Key>(keys: readonly Key[]): Key[][] {
  return [...keys.map((_, dropped) => keys.slice(0, keys.length - dropped)), []];
}

/** Every subset of the keys. */
export function cubeSets<Key>(keys: readonly Key[]): Key[][] {
  return setProduct(keys.map((key) => [[key], []]));
}
