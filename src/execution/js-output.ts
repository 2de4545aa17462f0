// Code that builds the JS values of `collect`, straight from stored and streamed values.

import {
  binary,
  call,
  constant,
  count,
  index,
  NEW_MAP,
  NULL,
  newArray,
  type Code,
} from "../codegen/code.js";
import { forEachEntry } from "../codegen/collections.js";
import type { Emitter } from "../codegen/emitter.js";
import { CELLS } from "../codegen/meter.js";
import { fieldAt, isPresent, mayBeNull, type Staged, type Streamed } from "../codegen/staged.js";
import { quoted } from "../common/errors/phrases.js";
import type { StructOf } from "../data/schema/data-type.js";
import { isNested } from "../data/schema/type-relations.js";
import { checkDistinctNames, jsReader, readsAsItIs } from "../data/values/to-js.js";

/** Counts a value that goes into a result against the query's allowance. */
function keep(emitter: Emitter, cells: Code | null): void {
  if (cells) emitter.code.run(emitter.options.meter.keep(cells));
}

/** Gathers the elements in a reused buffer, so that each array is allocated once, at its exact length. */
function jsArray(emitter: Emitter, array: Staged | Streamed, path: string): Code {
  const { code } = emitter;
  const buffer = code.variable(constant([]));
  const length = code.variable(count(0));
  forEachEntry(code, array, ({ value }) =>
    code.append(buffer, length, jsValue(emitter, value, path)),
  );
  keep(emitter, binary(length, "+", count(CELLS.container)));
  const result = code.variable(newArray(length));
  code.boundedLoop(count(0), length, (i) => code.store(result, i, index(buffer, i)));
  return result;
}

function jsMap(emitter: Emitter, map: Staged | Streamed, path: string): Code {
  const { code } = emitter;
  const result = code.variable(NEW_MAP);
  const cells = code.variable(count(CELLS.container));
  forEachEntry(code, map, ({ key, value }) => {
    code.set(result, jsValue(emitter, key, path), jsValue(emitter, value, path));
    code.assign(cells, binary(cells, "+", count(CELLS.mapEntry)));
  });
  keep(emitter, cells);
  return result;
}

function jsStruct(emitter: Emitter, struct: Staged, type: StructOf, path: string): Code {
  checkDistinctNames(type.fieldNames(), `Struct ${quoted(path)}`);
  keep(emitter, count(CELLS.container + type.fields.length));
  const entries = type.fields.map(({ name }, i) => {
    return [name, jsValue(emitter, fieldAt(emitter.code, struct, i), `${path}.${name}`)] as const;
  });
  return emitter.code.object(entries);
}

/** `path` names the column in errors. */
export function jsValue(emitter: Emitter, value: Staged | Streamed, path: string): Code {
  const { code } = emitter;
  const { type } = value;
  if (value.form !== "streamed" && !isNested(type)) {
    const datum = emitter.box(value);
    if ((type.kind === "string" && !datum.isStored) || type.kind === "binary") {
      code.if(isPresent(datum), () => keep(emitter, emitter.cellsOf(datum)));
    }
    const isPlainLong = type.kind === "long" && type.view === "number" && datum.isNumber;
    return readsAsItIs(type) || isPlainLong ?
        datum.code
      : code.variable(call(jsReader(type, path), datum.code));
  }
  const build = (): Code =>
    type.kind === "struct" ?
      jsStruct(emitter, value as Staged, type, path)
    : (type.kind === "map" ? jsMap : jsArray)(emitter, value, path);
  if (!mayBeNull(value)) return build();
  const result = code.variable(NULL);
  code.if(isPresent(value), () => code.assign(result, build()));
  return result;
}
