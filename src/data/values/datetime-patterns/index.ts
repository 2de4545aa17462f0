// Spark's datetime patterns. Each function compiles a pattern once, into a function of values.

export { dateFormatter, timestampFormatter, timestampNtzFormatter } from "./format.js";
export { dateParser, timestampNtzParser, timestampParser } from "./parse.js";
