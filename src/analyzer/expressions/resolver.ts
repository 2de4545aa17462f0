import type { Expression } from "../../plan/expression.js";
import type { Resolved } from "../../plan/resolved.js";
import type { Scope } from "../scope.js";

/** Resolves a part of an expression that needs a scope of its own, such as a lambda's body. */
export type Resolver = (expression: Expression, scope: Scope) => Resolved;
