import { unify } from "../../casts/common-type.js";
import { call, FALSE, NULL, TRUE } from "../../codegen/code.js";
import { evaluate, type Emitter } from "../../codegen/emitter.js";
import { boxed, isNull, type Boxed } from "../../codegen/staged.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { sameStructure } from "../../data/schema/type-relations.js";
import { BOOLEAN } from "../../data/schema/types.js";
import type { Datum } from "../../data/values/datum.js";
import { hashKeyOf, type HashKey } from "../../data/values/hash-key.js";
import { isFoldable, type Resolved } from "../../plan/resolved.js";
import { checkOrderable, differentTypes } from "../kit/call-errors.js";
import { emitted } from "../kit/calls.js";
import { anything, rest } from "../kit/parameters.js";
import { define } from "../kit/registry.js";
import { compareCode } from "./comparisons.js";

/** Constants go into one set, so a long list costs one look-up for each row. */
function splitConstants(candidates: readonly Resolved[]): {
  constants: Datum[];
  others: Resolved[];
} {
  const constants: Datum[] = [];
  const others: Resolved[] = [];
  for (const candidate of candidates) {
    try {
      if (isFoldable(candidate)) constants.push(evaluate(candidate));
      else others.push(candidate);
    } catch (error) {
      // The error belongs to the first row that reaches this candidate, if any does.
      if (!(error instanceof SparkError)) throw error;
      others.push(candidate);
    }
  }
  return { constants, others };
}

function emitSearch(emitter: Emitter, sought: Boxed, candidates: readonly Resolved[]): Boxed {
  const { code } = emitter;
  const { constants, others } = splitConstants(candidates);
  const hashKey = hashKeyOf(sought.type);
  const keys = new Set<HashKey>(constants.map(hashKey));
  const result = code.variable(keys.has(null) ? NULL : FALSE);
  code.block((leave) => {
    const found = (): void => {
      code.assign(result, TRUE);
      leave();
    };
    code.if(
      call((value: Datum) => keys.has(hashKey(value)), sought.code),
      found,
    );
    for (const other of others) {
      const candidate = emitter.boxed(other);
      code.if(
        isNull(candidate),
        () => code.assign(result, NULL),
        () => code.if(compareCode(sought.type, sought.code, "===", candidate.code), found),
      );
    }
  });
  return boxed(BOOLEAN, result, true);
}

define("in", {
  takes: [anything, rest(anything)],
  resolve(site) {
    const alike = site.args.every((arg) => sameStructure(arg.type, site.args[0].type));
    const args = alike ? site.args : unify(site.args, "strings", site.settings)?.values;
    if (!args) throw differentTypes({ ...site, name: "IN" }, "DATA_DIFF_TYPES");
    checkOrderable(site, args[0].type);
    return emitted(site, {
      args,
      type: BOOLEAN,
      text: ([value, ...list]) => `(${value} IN (${list.join(", ")}))`,
      emit(emitter, [first, ...candidates]) {
        // Nothing is in an empty list, not even null. With ANSI off Spark keeps an older answer.
        if (candidates.length === 0 && site.settings.ansi) return boxed(BOOLEAN, FALSE, false);
        const sought = emitter.boxed(first);
        return emitter.unlessNull(sought, BOOLEAN, () => emitSearch(emitter, sought, candidates));
      },
    });
  },
});
