// Line breaks and indents. No name or string holds a raw line break, so any line can be indented.

const WIDTH = 80;

/** Longer text stays as it is: indenting it again at each level of a deep tree would take cubic time. */
const LONGEST_INDENTED = 4000;

export function indented(text: string): string {
  return `  ${text.replaceAll("\n", "\n  ")}`;
}

export function fitsOneLine(text: string): boolean {
  return text.length <= WIDTH && !text.includes("\n");
}

/** Parts between an opening and a closing, on one line where they fit and else on a line each. */
export function enclosed(
  open: string,
  parts: readonly string[],
  close: string,
  comma = ",",
): string {
  const padding = comma === "" ? " " : "";
  const line = `${open}${padding}${parts.join(`${comma} `)}${padding}${close}`;
  if (fitsOneLine(line) || parts.some(({ length }) => length > LONGEST_INDENTED)) return line;
  return `${open}\n${indented(parts.join(`${comma}\n`))}\n${close}`;
}

/** A keyword and its list, such as the items of a SELECT. */
export function clause(keyword: string, items: readonly string[]): string {
  const line = `${keyword} ${items.join(", ")}`;
  return fitsOneLine(line) ? line : `${keyword}\n${indented(items.join(",\n"))}`;
}

export function bracketedQuery(query: string): string {
  return `(\n${indented(query)}\n)`;
}
