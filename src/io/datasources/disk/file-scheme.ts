/** Leaves a path that has no `file:` in front as it is. */
export function withoutFileScheme(path: string): string {
  if (!/^file:\//i.test(path)) return path;
  const rest = path.replace(/^file:(?:\/\/(?:localhost)?(?=\/))?/i, "");
  // A URL has a slash before a Windows drive.
  return rest.replace(/^\/(?=[a-z]:\/)/i, "");
}
