// What the lambda functions share.

import { implicitCast } from "../../casts/cast.js";
import { count } from "../../codegen/code.js";
import { forEachEntry } from "../../codegen/collections.js";
import type { Emitter } from "../../codegen/emitter.js";
import { boxed, isNull, isTrue, type Entry, type Staged } from "../../codegen/staged.js";
import { columnOf } from "../../column/column.js";
import { captureLambda } from "../../column/operands.js";
import type { DataType } from "../../data/schema/data-type.js";
import { asKind } from "../../data/schema/type-relations.js";
import { BOOLEAN, INT } from "../../data/schema/types.js";
import type { Expression } from "../../plan/expression.js";
import { resolvedLambda, type Resolved, type ResolvedLambda } from "../../plan/resolved.js";
import { wrongType } from "../kit/call-errors.js";
import { emitted } from "../kit/calls.js";
import type { CallSite, LambdaInput } from "../kit/registry.js";

export function dslLambda(lambda: unknown, least: number, most = least): Expression {
  return captureLambda(lambda, [least, most], columnOf);
}

export function elementInput(list: Resolved): LambdaInput {
  const { elementType, containsNull } = asKind(list.type, "array");
  return { type: elementType, nullable: containsNull };
}

/** The lambda of `(element)` or `(element, index)`, or of `(key, value)`. */
export function entryLambda(site: CallSite): ResolvedLambda {
  const [collection] = site.args;
  if (collection.type.kind === "array") {
    return site.lambda(1, [elementInput(collection), { type: INT, nullable: false }], 1);
  }
  const { keyType, valueType, valueContainsNull } = asKind(collection.type, "map");
  return site.lambda(1, [
    { type: keyType, nullable: false },
    { type: valueType, nullable: valueContainsNull },
  ]);
}

/** The arguments that `entryLambda` takes for an entry. */
function entryArguments(collection: Resolved, { key, value }: Entry): Staged[] {
  return collection.type.kind === "array" ? [value, key] : [key, value];
}

export function returning(site: CallSite, lambda: ResolvedLambda, type: DataType): ResolvedLambda {
  return resolvedLambda(lambda.parameters, implicitCast(lambda.body, type, site.settings));
}

export function predicate(site: CallSite, lambda: ResolvedLambda): ResolvedLambda {
  if (lambda.type.kind === "boolean" || lambda.type.kind === "void")
    return returning(site, lambda, BOOLEAN);
  throw wrongType(site, 1, "a lambda that gives a boolean", lambda);
}

/** Starts a loop, and gives its step: what to pass to `visit` for an entry and the lambda's result. */
type Loop = (
  emitter: Emitter,
  visit: (entry: Entry) => void,
) => (entry: Entry, result: Staged) => void;

/** A call that passes a collection's entries on, one by one, without building the result. */
function streaming(site: CallSite, lambda: ResolvedLambda, type: DataType, loop: Loop): Resolved {
  return emitted(site, {
    args: [site.args[0], lambda],
    type,
    nullable: site.args[0].nullable,
    emit(emitter, [collection, body]) {
      const source = emitter.stream(collection);
      return {
        form: "streamed",
        type,
        isNull: isNull(source),
        forEach(visit) {
          const step = loop(emitter, visit);
          forEachEntry(emitter.code, source, (entry) => {
            step(entry, emitter.apply(body, entryArguments(collection, entry)));
          });
        },
      };
    },
  });
}

/** `filter` and `map_filter`. */
export function filtering(site: CallSite): Resolved {
  const { type } = site.args[0];
  return streaming(site, predicate(site, entryLambda(site)), type, (emitter, visit) => {
    const { code } = emitter;
    const kept = type.kind === "array" ? code.variable(count(0)) : null;
    return ({ key, value }, verdict) =>
      code.if(isTrue(emitter.box(verdict)), () => {
        visit({ key: kept ? boxed(INT, kept, false) : key, value });
        if (kept) code.increment(kept);
      });
  });
}

/** `transform` and `transform_values`. */
export function mapping(
  site: CallSite,
  resultType: (lambda: ResolvedLambda) => DataType,
): Resolved {
  const lambda = entryLambda(site);
  const replacingValues: Loop = (_, visit) => (entry, value) => visit({ key: entry.key, value });
  return streaming(site, lambda, resultType(lambda), replacingValues);
}
