import { quoted } from "../common/errors/phrases.js";
import { SparkError } from "../common/errors/spark-error.js";

const PATH_PART = /`((?:[^`]|``)*)`(\.|$)|([^.`]+)(\.|$)/y;

/** Splits "a.`b.c`" into its names. */
export function parsePath(text: string): string[] {
  if (!/[.`]/.test(text)) return [text];
  const path: string[] = [];
  PATH_PART.lastIndex = 0;
  for (let parts = PATH_PART.exec(text); parts; parts = PATH_PART.exec(text)) {
    path.push(parts[3] ?? parts[1].replaceAll("``", "`"));
    if ((parts[2] ?? parts[4]) === "") return path;
  }
  throw new SparkError(
    "INVALID_ATTRIBUTE_NAME_SYNTAX",
    `${quoted(text)} is not a valid column name. Put a name with dots or backticks in backticks, ` +
      "and double the backticks inside it.",
  );
}
