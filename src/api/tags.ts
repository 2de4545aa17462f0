import { checkedString } from "../column/operands.js";
import { quoted } from "../common/errors/phrases.js";
import { invalidArgument } from "../common/errors/spark-error.js";

/** Which operations to end. With neither field, it is all of the session's. */
export interface InterruptTarget {
  readonly tag?: string;
  readonly operationId?: string;
}

/** Spark keeps a job's tags as one text, with commas between them. */
export function checkedTag(given: unknown): string {
  const tag = checkedString(given, "A tag");
  if (tag !== "" && !tag.includes(",")) return tag;
  throw invalidArgument(
    `${quoted(tag)} is not a valid tag. A tag cannot be empty or contain a comma.`,
  );
}
