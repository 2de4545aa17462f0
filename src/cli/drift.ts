// Says how a module on disk differs from the one that would be written now.

const MOST_LINES = 40;

/** Each line that says something, after the name of the export that it stands in. */
function placedLines(text: string): string[] {
  let place = "";
  // The imports follow from the rest, and end at the first doc comment.
  const lines = text.slice(text.indexOf("/**")).split("\n");
  return lines.flatMap((line) => {
    place = /^export \w+ ([^\s=]+)/.exec(line)?.[1] ?? place;
    if (!/[\p{L}\p{N}]/u.test(line) || line.startsWith("//")) return [];
    return line.startsWith("  ") ? `${place}: ${line.trim()}` : line.trim();
  });
}

function onlyIn(lines: readonly string[], others: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const line of others) counts.set(line, (counts.get(line) ?? 0) + 1);
  return lines.filter((line) => {
    const count = counts.get(line) ?? 0;
    counts.set(line, count - 1);
    return count <= 0;
  });
}

export function driftBetween(before: string, after: string): string[] {
  const [old, current] = [before, after].map(placedLines);
  const sides = [
    onlyIn(old, current).map((line) => `  - ${line}`),
    onlyIn(current, old).map((line) => `  + ${line}`),
  ];
  if (sides.flat().length === 0) return ["  The order of the columns, or the layout, has changed."];
  return sides.flatMap((lines) => {
    const more = lines.length - MOST_LINES;
    return more > 0 ? [...lines.slice(0, MOST_LINES), `  and ${more} more lines`] : lines;
  });
}
