// The names of `column=value` folders, escaped as Spark and Hive escape them.

import type { Settings } from "../../../common/config.js";
import { quoted } from "../../../common/errors/phrases.js";
import { SparkError } from "../../../common/errors/spark-error.js";
import { timeZone } from "../../../data/values/time-zone.js";
import type { GivenOptions } from "../../codecs/options.js";

/** Stands for null and for the empty string alike. */
export const NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";

const RESERVED = /["#%'*/:=?\\\x7F{[\]^]|[^ -\uFFFF]/g;
const RESERVED_ON_WINDOWS = /[ <>|]/g;

export interface FolderEntry {
  /** The name of the folder. */
  readonly name: string;
  readonly column: string;
  /** Still escaped, since Spark infers most types from that form. */
  readonly value: string;
}

function percentCode(char: string): string {
  return `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
}

function escaped(text: string): string {
  const safe = text.replace(RESERVED, percentCode);
  // SHOW PARTITIONS also asks for these names, in a browser too.
  const isWindows = typeof process === "object" && process.platform === "win32";
  return isWindows ? safe.replace(RESERVED_ON_WINDOWS, percentCode) : safe;
}

/** The codes of characters beyond ASCII. Spark writes none, while pandas and Polars write UTF-8 so. */
const WIDE_CODES = /(?:%[89a-f][\da-f])+/gi;

function decodedUtf8(codes: string): string {
  try {
    return decodeURIComponent(codes);
  } catch {
    return codes;
  }
}

/** Spark takes each code for one character, even where they are the bytes of UTF-8. */
export function unescapedAsSpark(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
}

export function unescaped(text: string): string {
  return unescapedAsSpark(text.replace(WIDE_CODES, decodedUtf8));
}

/** It holds an `=` and no separator, so it is never a way out of its parent. */
export function folderName(column: string, value: string | null): string {
  return `${escaped(column)}=${value ? escaped(value) : NULL_PARTITION}`;
}

/** Undefined for an ordinary folder. */
export function folderEntry(name: string): FolderEntry | undefined {
  const equals = name.indexOf("=");
  if (equals < 0) return undefined;
  if (equals > 0 && equals < name.length - 1) {
    return { name, column: unescaped(name.slice(0, equals)), value: name.slice(equals + 1) };
  }
  throw new SparkError(
    `EMPTY_PARTITION_COLUMN_${equals === 0 ? "NAME" : "VALUE"}`,
    `The folder ${quoted(name)} needs a name before its = and a value after it. ` +
      "Rename it, or set recursiveFileLookup to read it as an ordinary folder.",
  );
}

/** A timestamp in a folder's name is in the zone of the option timeZone, or else the session's. */
export function withZoneOption(settings: Settings, options: GivenOptions): Settings {
  const id = options.text("timeZone");
  return id === undefined ? settings : { ...settings, zone: timeZone(id) };
}
