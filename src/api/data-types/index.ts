export * from "./atomic.js";
export * from "./families.js";
export * from "./nested.js";
export * from "./user-defined.js";
