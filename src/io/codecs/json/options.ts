import type { StructOf } from "../../../data/schema/data-type.js";
import type { TimeZone } from "../../../data/values/time-zone.js";
import {
  badOption,
  checkCharset,
  checkCodec,
  commonOptions,
  GivenOptions,
  type CommonOptions,
  type OptionEntries,
} from "../options.js";

/** What is read beyond standard JSON. */
export interface JsonSyntax {
  readonly allowComments?: boolean;
  readonly allowUnquotedFieldNames?: boolean;
  readonly allowSingleQuotes?: boolean;
  readonly allowNumericLeadingZeros?: boolean;
  readonly allowNonNumericNumbers?: boolean;
  readonly allowBackslashEscapingAnyCharacter?: boolean;
  readonly allowUnquotedControlChars?: boolean;
}

const FLAG_DEFAULTS = {
  allowComments: false,
  allowUnquotedFieldNames: false,
  allowSingleQuotes: true,
  allowNumericLeadingZeros: false,
  allowNonNumericNumbers: true,
  allowBackslashEscapingAnyCharacter: false,
  allowUnquotedControlChars: false,
  primitivesAsString: false,
  prefersDecimal: false,
  dropFieldIfAllNull: false,
  inferTimestamp: false,
  ignoreNullFields: true,
  pretty: false,
  sortKeys: false,
  writeNonAsciiCharacterAsCodePoint: false,
};

export const JSON_FLAGS = Object.keys(FLAG_DEFAULTS);

export interface JsonOptions extends CommonOptions, Readonly<typeof FLAG_DEFAULTS> {
  /** Whether a value that is read as a STRING stays as it is written, as in Spark's files. */
  readonly keepsSourceText?: boolean;
  /** Gives what is told of each key in the objects of a struct, with the position of its field. */
  readonly keyListener?: (struct: StructOf) => (key: string, position: number | undefined) => void;
}

export function jsonOptions(entries: OptionEntries, sessionZone: TimeZone): JsonOptions {
  const given = new GivenOptions(entries);
  given.refuse("maxNestingDepth", "maxNumLen", "maxStringLen", "explodeEmbeddedArray");
  checkCharset(given.charset());
  checkCodec(given.text("compression"));
  if (given.text("lineSep") === "") throw badOption("lineSep", "", "one or more characters");
  const flags = { ...FLAG_DEFAULTS };
  for (const name of Object.keys(flags) as (keyof typeof flags)[]) {
    flags[name] = given.flag(name) ?? flags[name];
  }
  return { ...commonOptions(given, sessionZone), ...flags };
}
