import type {
  ArgumentList,
  Built,
  ColumnOrName,
  Kind,
  NamedStruct,
  NamedStructOf,
  Operand,
} from "../../../types/index.js";
import { arrayLiteral } from "../../codegen/code.js";
import { evaluate } from "../../codegen/emitter.js";
import { boxed } from "../../codegen/staged.js";
import { columnOrName, listed } from "../../column/operands.js";
import { sameName } from "../../common/config.js";
import type { StructOf } from "../../data/schema/data-type.js";
import { fieldOf, structOf } from "../../data/schema/types.js";
import { parsePath } from "../../plan/path.js";
import { callText } from "../../plan/resolved-text.js";
import { isFoldable, ownNameOf, type CallSpec, type Resolved } from "../../plan/resolved.js";
import { describeArgument, mismatch, wrongCount, wrongType } from "../kit/call-errors.js";
import { emitted, rewritten, sharing } from "../kit/calls.js";
import { dslCall } from "../kit/declare.js";
import { anything, constant, rest, string } from "../kit/parameters.js";
import { define, type CallSite } from "../kit/registry.js";
import { findField, structField } from "./extraction.js";

type NamedValue = readonly [name: string, value: Resolved];

function structCall(fields: readonly NamedValue[], text: CallSpec["text"]): Resolved {
  const type = structOf(
    fields.map(([name, value]) => fieldOf(name, value.type, value.nullable, value.metadata)),
  );
  return emitted(
    { name: "struct", args: fields.map(([, value]) => value) },
    {
      type,
      nullable: false,
      text,
      emit(emitter, args) {
        const values = args.map((arg) => emitter.boxed(arg).code);
        return boxed(type, emitter.code.variable(arrayLiteral(values)), false);
      },
    },
  );
}

function withOwnNames(values: readonly Resolved[]): NamedValue[] {
  return values.map((value, i) => [ownNameOf(value) ?? `col${i + 1}`, value]);
}

function namedStructCall(fields: readonly NamedValue[]): Resolved {
  return structCall(fields, (texts) =>
    callText("named_struct")(texts.flatMap((text, i) => [fields[i][0], text])),
  );
}

define("struct", {
  takes: [rest(anything)],
  resolve: (site) => structCall(withOwnNames(site.args), callText("struct")),
});

/** `(a, b)` in SQL. */
define("$row", {
  takes: [rest(anything)],
  resolve: (site) => namedStructCall(withOwnNames(site.args)),
});

/**
 * A struct of the given columns. Each field takes its column's name. A column with no name becomes
 * `col1`, `col2` and so on, by its position.
 *
 * @example
 * const df = createDataFrame([{ item: "tea", qty: 3 }]);
 * df.select(struct("item", "qty").as("line")); // [{ line: { item: "tea", qty: 3 } }]
 */
export function struct<
  const Args extends readonly (ColumnOrName | readonly ColumnOrName[])[],
  In = unknown,
>(...columns: ArgumentList<Args, In>): Built<NamedStruct<"struct", Kind, "struct", Args, In>, In> {
  return dslCall("struct", listed(columns).map(columnOrName));
}

function fieldName(site: CallSite, given: Resolved): string {
  if (!isFoldable(given) || given.type.kind !== "string") {
    const reason = `named_struct needs constant strings as names, but got ${describeArgument(site, given)}.`;
    throw mismatch("CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING", reason);
  }
  const name = evaluate(given);
  if (name === null) throw mismatch("UNEXPECTED_NULL", "A field's name in named_struct is null.");
  return name as string;
}

define("named_struct", {
  takes: [rest(anything)],
  resolve(site) {
    const { args } = site;
    if (args.length % 2 === 1) throw wrongCount(site, "an even number of arguments");
    const names = args.filter((_, i) => i % 2 === 0).map((name) => fieldName(site, name));
    return namedStructCall(names.map((name, i) => [name, args[2 * i + 1]]));
  },
});

/**
 * A struct from its arguments: a field's name as a `lit`, its value, the next name, and so on.
 *
 * @example
 * const df = createDataFrame([{ item: "tea", qty: 3 }]);
 * df.select(named_struct(lit("count"), col("qty")).as("line")); // [{ line: { count: 3 } }]
 */
export function named_struct<const Args extends readonly Operand[], In = unknown>(
  ...parts: ArgumentList<Args, In>
): Built<NamedStructOf<Args, In>, In> {
  return dslCall("named_struct", Array.from<unknown>(parts).map(columnOrName));
}

type FieldEdit = (fields: readonly NamedValue[], name: string) => readonly NamedValue[];

/** Rebuilds a struct, and those on the way to the end of a path, with one list of fields changed. */
function edited(
  site: CallSite,
  original: Resolved,
  [name, ...deeper]: readonly string[],
  edit: FieldEdit,
): Resolved {
  if (original.type.kind !== "struct") throw wrongType(site, 0, "a struct", original);
  const type: StructOf = original.type;
  return sharing(original, (shared) => {
    const fields = type.fields.map(({ name }, i): NamedValue => [name, structField(shared, i)]);
    const position = deeper.length > 0 ? findField(type, name, site.settings) : -1;
    const changed =
      position < 0 ?
        edit(fields, name)
      : fields.with(position, [name, edited(site, fields[position][1], deeper, edit)]);
    const rebuilt = structCall(changed, callText("struct"));
    return emitted(site, {
      args: [shared, rebuilt],
      type: rebuilt.type,
      nullable: shared.nullable,
      emit: (emitter, [subject, value]) =>
        emitter.unlessNull(emitter.value(subject), rebuilt.type, () => emitter.value(value)),
    });
  });
}

function pathIn(given: Resolved): string[] {
  return parsePath(evaluate(given) as string);
}

define("$with_field", {
  takes: [anything, constant(string), anything],
  resolve(given) {
    const site = { ...given, name: "withField" };
    const [original, path, value] = site.args;
    const result = edited(site, original, pathIn(path), (fields, name) => {
      const matches = ([other]: NamedValue): boolean => sameName(other, name, site.settings);
      if (!fields.some(matches)) return [...fields, [name, value]];
      return fields.map((field) => (matches(field) ? [name, value] : field));
    });
    return rewritten(
      site,
      result,
      ([subject, , text]) => `update_fields(${subject}, WithField(${text}))`,
    );
  },
});

define("$drop_fields", {
  takes: [anything, rest(constant(string))],
  resolve(given) {
    const site = { ...given, name: "dropFields" };
    const [original, ...paths] = site.args;
    const drop: FieldEdit = (fields, name) => {
      const kept = fields.filter(([other]) => !sameName(other, name, site.settings));
      if (kept.length > 0) return kept;
      throw mismatch("CANNOT_DROP_ALL_FIELDS", "dropFields would leave the struct with no field.");
    };
    const result = paths.reduce(
      (current, path) => edited(site, current, pathIn(path), drop),
      original,
    );
    return rewritten(site, result, ([subject, ...dropped]) =>
      dropped.reduce((text) => `update_fields(${text}, dropfield())`, subject),
    );
  },
});
