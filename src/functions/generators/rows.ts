import type { Field } from "../../data/schema/data-type.js";
import { asKind } from "../../data/schema/type-relations.js";
import { fieldOf, INT } from "../../data/schema/types.js";
import type { Resolved } from "../../plan/resolved.js";
import type { GeneratorRole } from "../../plan/roles.js";
import type { CallSite } from "../kit/registry.js";
import { withRole } from "../kit/roles.js";

export type GeneratorOptions = Partial<Pick<GeneratorRole, "numbered" | "spreads" | "outer">>;

function entryFields({ type }: Resolved, spreads: boolean): readonly Field[] {
  if (type.kind === "map") {
    return [
      fieldOf("key", type.keyType, false),
      fieldOf("value", type.valueType, type.valueContainsNull),
    ];
  }
  const { elementType, containsNull } = asKind(type, "array");
  if (!spreads) return [fieldOf("col", elementType, containsNull)];
  return asKind(elementType, "struct").fields.map((field) => ({
    ...field,
    nullable: field.nullable || containsNull,
  }));
}

/** A generator that gives a row for each entry of `collection`. With `spreads`, that is an array of structs. */
export function generating(
  site: CallSite,
  collection: Resolved,
  options: GeneratorOptions = {},
): Resolved {
  const { numbered = false, spreads = false, outer = false } = options;
  const fields = [
    ...(numbered ? [fieldOf("pos", INT, false)] : []),
    ...entryFields(collection, spreads),
  ];
  const role: GeneratorRole = { kind: "generator", fields, numbered, spreads, outer };
  return withRole(site, role, { args: [collection], shownArgs: site.args, type: collection.type });
}
