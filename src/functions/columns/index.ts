export * from "./columns.js";
export * from "./expr.js";
