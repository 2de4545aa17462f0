const LONGEST_QUOTE = 80;
const SUGGESTIONS = 5;

/** Users' text inside a message: quoted, escaped, and cut where it is long. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** A JS value as a message names it: `the string "x"`, `an array`. */
export function describeJsValue(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value === "string") return `the string ${quoted(value)}`;
  if (typeof value === "number" || typeof value === "bigint" || typeof value === "boolean") {
    return `the ${typeof value} ${value}`;
  }
  if (typeof value !== "object") return `a ${typeof value}`;
  if (Array.isArray(value)) return "an array";
  const className: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  if (typeof className !== "string" || className === "Object") return "an object";
  return `${/^[AEIO]/.test(className) ? "an" : "a"} ${className}`;
}

/** For a value that is not of our class, yet of one with its name. */
export function otherCopyAdvice(value: unknown, className: string): string | undefined {
  if (describeJsValue(value) !== `a ${className}`) return undefined;
  return (
    "It comes from another library, or from another copy of flintframe. " +
    "Using both import and require loads two copies."
  );
}

function letterPairs(name: string): Set<string> {
  const padded = ` ${name.toLowerCase()} `;
  const pairs = new Set<string>();
  for (let i = 1; i < padded.length; i++) {
    // Either order counts, so that swapped letters stay close.
    pairs.add([padded[i - 1], padded[i]].sort().join(""));
  }
  return pairs;
}

/** The few candidates that look most like a name that was not found, as a list for a message. */
export function closestNames(wanted: string, candidates: Iterable<string>): string {
  const wantedPairs = letterPairs(wanted);
  const similarity = (name: string): number => {
    const pairs = [...letterPairs(name)];
    return pairs.filter((pair) => wantedPairs.has(pair)).length / (pairs.length + wantedPairs.size);
  };
  return [...new Set(candidates)]
    .map((name) => ({ name, similarity: similarity(name) }))
    .sort((a, b) => b.similarity - a.similarity)
    .slice(0, SUGGESTIONS)
    .map(({ name }) => quoted(name))
    .join(", ");
}
