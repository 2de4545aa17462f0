import { castKernel } from "../../casts/cast-kernel.js";
import { quoted } from "../../errors/phrases.js";
import { SparkError } from "../../errors/spark-error.js";
import { sqlText } from "../../schema/type-text.js";
import { STRING } from "../../schema/types.js";
import type { Settings } from "../../settings/settings.js";
import type { TypedText } from "../../tree/expression.js";
import { resolvedLiteral, type Resolved } from "../../tree/resolved.js";
import { untyped } from "../../values/datum.js";

export function resolveTypedText({ type, text }: TypedText, { zone }: Settings): Resolved {
  const cast = castKernel({ from: STRING, to: type, mode: "try", zone, isOfConstant: true });
  const value = untyped(cast)(text);
  if (value !== null) return resolvedLiteral(type, value);
  throw new SparkError("INVALID_TYPED_LITERAL", `${quoted(text)} is not a valid ${sqlText(type)}.`);
}
