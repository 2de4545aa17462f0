import { isPlainObject } from "./js-kind.js";

/** The getters of the rows' classes. The compiler takes them for fields, so they are columns too. */
export function getterNames(rows: readonly object[]): string[] {
  // A plain object of the same row type has each of those names as a property of its own.
  if (isPlainObject(rows[0])) return [];
  const classes = new Set<object>();
  for (const row of rows) {
    let prototype: object | null = Object.getPrototypeOf(row);
    while (prototype && Object.getPrototypeOf(prototype) && !classes.has(prototype)) {
      classes.add(prototype);
      prototype = Object.getPrototypeOf(prototype);
    }
  }
  return [...classes]
    .flatMap((prototype) => Object.entries(Object.getOwnPropertyDescriptors(prototype)))
    .filter(([, descriptor]) => descriptor.get)
    .map(([name]) => name);
}
