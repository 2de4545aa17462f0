export * from "./json-parts.js";
export * from "./json.js";
