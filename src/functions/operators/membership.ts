import { unify } from "../../casts/common-type.js";
import {
  binary,
  call,
  constant,
  equals,
  FALSE,
  NULL,
  TRUE,
  type Code,
} from "../../codegen/code.js";
import { evaluate, type Emitter } from "../../codegen/emitter.js";
import { boxed, isNull, type Boxed } from "../../codegen/staged.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { sameStructure } from "../../data/schema/type-relations.js";
import { BOOLEAN } from "../../data/schema/types.js";
import type { Datum } from "../../data/values/datum.js";
import { hashKeyOf, type HashKey } from "../../data/values/hash-key.js";
import { equatesNatively } from "../../data/values/ordering.js";
import { isFoldable, type Resolved } from "../../plan/resolved.js";
import { checkOrderable, differentTypes } from "../kit/call-errors.js";
import { emitted } from "../kit/calls.js";
import { anything, rest } from "../kit/parameters.js";
import { define } from "../kit/registry.js";
import { compareCode } from "./compare-code.js";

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

/** Up to this many comparisons cost less than one look-up in a set. */
const MOST_COMPARED = 6;

function has(keys: ReadonlySet<HashKey>, key: HashKey): boolean {
  return keys.has(key);
}

function isAmong({ type, code: value }: Boxed, keys: ReadonlySet<HashKey>): Code {
  if (!equatesNatively(type)) return call(has, constant(keys), call(hashKeyOf(type), value));
  if (keys.size === 0 || keys.size > MOST_COMPARED) return call(has, constant(keys), value);
  const tests = Array.from(keys, (key) => equals(value, constant(key)));
  return tests.reduce((earlier, test) => binary(earlier, "||", test));
}

function emitSearch(emitter: Emitter, sought: Boxed, candidates: readonly Resolved[]): Boxed {
  const { code } = emitter;
  const { constants, others } = splitConstants(candidates);
  const keys = new Set<HashKey>(constants.map(hashKeyOf(sought.type)));
  const result = code.variable(keys.has(null) ? NULL : FALSE);
  code.block((leave) => {
    const found = (): void => {
      code.assign(result, TRUE);
      leave();
    };
    code.if(isAmong(sought, keys), found);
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
