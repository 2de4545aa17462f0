// Between a table's declared columns and a frame's. A frame keeps what was declared as metadata.

import {
  DECLARED_TYPE,
  declaredText,
  hasLimits,
  withoutLimits,
} from "../../data/schema/char-varchar.js";
import type { StructOf } from "../../data/schema/data-type.js";
import { plainType } from "../../data/schema/plain-type.js";
import { sameType } from "../../data/schema/type-relations.js";
import { fieldOf, structOf } from "../../data/schema/types.js";
import type { ColumnDefinition } from "../../plan/command.js";
import type { Attribute } from "../../plan/resolved.js";
import { declaredType } from "../../sql/parser/data-types.js";
import { Tokens } from "../../sql/parser/tokens.js";

export function schemaOfColumns(columns: readonly ColumnDefinition[]): StructOf {
  return structOf(
    columns.map(({ name, type, nullable, comment }) => {
      const metadata = Object.freeze({
        ...(comment !== undefined && { comment }),
        ...(hasLimits(type) && { [DECLARED_TYPE]: declaredText(type) }),
      });
      return fieldOf(name, withoutLimits(type), nullable, metadata);
    }),
  );
}

/** The column that a table gets for one of a query's. */
export function columnOf({ name, type, nullable, metadata }: Attribute): ColumnDefinition {
  const { comment, [DECLARED_TYPE]: text } = metadata ?? {};
  const declared = typeof text === "string" ? declaredType(new Tokens(text)) : type;
  return {
    name,
    type: hasLimits(declared) && sameType(declared, type) ? declared : plainType(type),
    nullable,
    comment: typeof comment === "string" ? comment : undefined,
  };
}
