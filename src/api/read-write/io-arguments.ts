// Checks the arguments that `session.read` and `df.write` have in common.

import { checkedString } from "../../column/operands.js";
import { describeJsValue, quoted } from "../../common/errors/phrases.js";
import { invalidArgument } from "../../common/errors/spark-error.js";
import { isPlainObject } from "../../data/from-js/js-kind.js";
import { withoutFileScheme } from "../../io/datasources/disk/file-scheme.js";
import type { ActionOptions } from "../action-options.js";
import type { Backend } from "../backend.js";
import type { FormatOptions } from "../../io/datasources/requests.js";

/** As in PySpark, null or undefined leaves an option at its default. */
export type OptionValue = string | number | boolean | null | undefined;

/** Spark's options for the format, beside `signal` and `onProgress`. */
export interface FileOptions extends ActionOptions {
  readonly [name: string]: OptionValue | ActionOptions[keyof ActionOptions];
}

export function optionObject(options: unknown = {}): Readonly<Record<string, unknown>> {
  if (isPlainObject(options)) return options;
  throw invalidArgument(
    `The options must be an object such as { header: true }, not ${describeJsValue(options)}. ` +
      "To read several paths, put them in an array.",
  );
}

/** A name replaces the same name in any other case. */
export function withOptions(
  options: FormatOptions,
  changes: Readonly<Record<string, unknown>>,
): FormatOptions {
  let entries = Object.entries(options);
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) continue;
    entries = entries.filter(([other]) => other.toLowerCase() !== name.toLowerCase());
    if (value === null) continue;
    if (!["string", "number", "boolean"].includes(typeof value)) {
      throw invalidArgument(
        `The option ${name} takes a string, a number or a boolean, not ${describeJsValue(value)}.`,
      );
    }
    entries.push([name, String(value)]);
  }
  return Object.fromEntries(entries);
}

/** Spark reads a URL's text with no escapes in it. */
function unescaped({ href }: URL): string {
  try {
    return decodeURIComponent(href);
  } catch {
    throw invalidArgument(
      `The URL ${quoted(href)} has a % that is not part of a valid escape. Write a plain % as %25.`,
    );
  }
}

/** A local session undoes the escapes in a URL's text itself, so it gets a URL object as a plain path. */
export function checkedPath(path: unknown, { isLocal }: Backend): string {
  if (path instanceof URL) return isLocal ? withoutFileScheme(unescaped(path)) : unescaped(path);
  const text = checkedString(path, "A path");
  if (text === "") throw invalidArgument("A path cannot be empty.");
  return text;
}
