import { quoted } from "../common/errors/phrases.js";
import { RowTypeRefusal } from "../common/errors/spark-error.js";
import type { DataType, Field, MapOf } from "../data/schema/data-type.js";
import type { Attribute } from "../plan/resolved.js";

type Named = Pick<Attribute, "name" | "type">;
type Crossing = [left: string, right: string];

const named = ({ name, dataType }: Field): Named => ({ name, type: dataType });

function crossingInside(left: DataType, right: DataType): Crossing | undefined {
  if (left.kind === "array" && right.kind === "array")
    return crossingInside(left.elementType, right.elementType);
  if (left.kind === "map" && right.kind === "map") {
    const inKeys = crossingInside(left.keyType, right.keyType);
    return inKeys ?? crossingInside(left.valueType, right.valueType);
  }
  if (left.kind !== "struct" || right.kind !== "struct") return undefined;
  return crossing(left.fields.map(named), right.fields.map(named));
}

/** Where both sides have the same names, the first two that differ and yet stand in one position. */
function crossing(left: readonly Named[], right: readonly Named[]): Crossing | undefined {
  const names = new Set(right.map(({ name }) => name));
  if (left.length !== right.length || !left.every(({ name }) => names.has(name))) return undefined;
  for (const [i, { name, type }] of left.entries()) {
    const found: Crossing | undefined =
      name === right[i].name ? crossingInside(type, right[i].type) : [name, right[i].name];
    if (found) return found;
  }
  return undefined;
}

/** Even `unionByName` pairs the fields inside a map by position. */
export function checkFieldOrderInMaps(left: MapOf, right: MapOf): void {
  const crossed = crossingInside(left, right);
  if (!crossed) return;
  throw new RowTypeRefusal(
    "unionByName of maps whose structs have the same fields in another order",
    `It would pair ${crossed.map(quoted).join(" with ")}. ` +
      "Put the fields in the same order on both sides with transform_values or transform_keys.",
  );
}

/**
 * Spark pairs columns by position, and a row type can only pair them by name. Equal Spark types do
 * not make the two agree, since a row type knows more about nulls and literals than a schema does.
 */
export function checkColumnOrder(
  left: readonly Attribute[],
  right: readonly Attribute[],
  method: string,
): void {
  const crossed = crossing(left, right);
  if (!crossed) return;
  throw new RowTypeRefusal(
    `${method} of frames with the same columns or fields in another order`,
    `It would pair ${crossed.map(quoted).join(" with ")}. Use unionByName, or select the ` +
      "columns in the same order on both sides. " +
      "If you mean to swap two columns, rename them with alias.",
  );
}
