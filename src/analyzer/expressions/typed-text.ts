import { castKernel } from "../../casts/cast-kernel.js";
import type { Settings } from "../../common/config.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { sqlText } from "../../data/schema/type-text.js";
import { STRING } from "../../data/schema/types.js";
import { untyped } from "../../data/values/datum.js";
import type { TypedText } from "../../plan/expression.js";
import { resolvedLiteral, type Resolved } from "../../plan/resolved.js";

export function resolveTypedText({ type, text }: TypedText, { zone }: Settings): Resolved {
  const cast = castKernel({ from: STRING, to: type, mode: "try", zone, isOfConstant: true });
  const value = untyped(cast)(text);
  if (value !== null) return resolvedLiteral(type, value);
  throw new SparkError("INVALID_TYPED_LITERAL", `${quoted(text)} is not a valid ${sqlText(type)}.`);
}
