import { quoted } from "../../common/errors/phrases.js";

/** `the column "a"`, or `the columns "a", "b" and "c"`. */
export function namedList(noun: string, names: readonly string[]): string {
  const all = names.map(quoted);
  if (all.length === 1) return `${noun} ${all[0]}`;
  return `${noun}s ${all.slice(0, -1).join(", ")} and ${all.at(-1)}`;
}
