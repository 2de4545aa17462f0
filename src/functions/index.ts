// Loading a family defines its functions for SQL. What it exports is the public DSL.

export * from "./aggregates/index.js";
export * from "./collections/index.js";
export * from "./columns/index.js";
export * from "./csv/index.js";
export * from "./datetime/index.js";
export * from "./generators/index.js";
export * from "./hashes/index.js";
export * from "./json/index.js";
export * from "./lambdas/index.js";
export * from "./math/index.js";
export * from "./misc/index.js";
export * from "./operators/index.js";
export * from "./orders.js";
export * from "./patterns/index.js";
export * from "./strings/index.js";
export * from "./udf.js";
export * from "./urls/index.js";
export * from "./windows/index.js";
