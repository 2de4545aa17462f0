// All that needs Node's file system. A bundler for browsers takes no-files.ts in its place, by the
// "browser" field of package.json, and so leaves the file formats out.

export { readFiles } from "./read-files.js";
export { writeFiles } from "./write-files.js";
