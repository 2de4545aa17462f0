/**
 * A regular expression that is built at its first use, for patterns with Unicode properties. The
 * JS engine looks up those of a literal while it parses the file, even in code that never runs.
 */
export function lazyRegex(source: string, flags: string): () => RegExp {
  let regex: RegExp | undefined;
  return () => (regex ??= new RegExp(source, flags));
}
