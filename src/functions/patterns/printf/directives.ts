// Reads the format strings of java.util.Formatter.

import { checkCollectionLength } from "../../../common/errors/limits.js";
import { quoted } from "../../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../../common/errors/spark-error.js";
import { MAX_INT } from "../../../data/values/int64.js";

export interface Directive {
  /** As it was written. */
  readonly source: string;
  /** The position of its argument, from 0. */
  readonly argument: number;
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  /** In lower case. */
  readonly conversion: string;
  readonly upperCase: boolean;
}

const PART = /[^%]+|%(?:(\d+)\$)?([-#+ 0,(<]*)(\d+)?(?:\.(\d+))?([tT]?[a-zA-Z%])?/g;

/** The flags that each conversion takes, with a dot where it takes a precision. */
const ALLOWED: Partial<Record<string, string>> = {
  b: "-<.",
  s: "-<.",
  c: "-<",
  d: "-<+ 0,(",
  o: "-<#0+ (",
  x: "-<#0+ (",
  e: "-<#+ 0(.",
  f: "-<#+ 0,(.",
  g: "-<+ 0,(.",
  "%": "-",
  n: "",
};

export function badDirective(source: string, fault: string): SparkError {
  return new SparkError(
    "INVALID_PARAMETER_VALUE.PATTERN",
    `In a format string, ${quoted(source)} ${fault}.`,
  );
}

function check({ source, flags, width, precision, conversion, upperCase }: Directive): void {
  if (/^([ah]|t.)$/.test(conversion)) {
    throw unsupported(`The directive ${quoted(source)}`, "For dates and times, use date_format.");
  }
  const allowed = ALLOWED[conversion];
  if (allowed === undefined || (upperCase && "dofn".includes(conversion))) {
    throw badDirective(source, "is not a known directive. For a plain percent sign, write %%");
  }
  const used = [...flags, ...(precision === undefined ? [] : ["."])];
  const clashes =
    used.some((flag, i) => !allowed.includes(flag) || used.indexOf(flag) < i) ||
    ["+ ", "-0"].some(([one, other]) => flags.includes(one) && flags.includes(other)) ||
    (width === 0 ? /[-0]/.test(flags) : conversion === "n");
  const size = Math.max(width, precision ?? 0);
  if (clashes || size > MAX_INT) {
    throw badDirective(source, "has flags, a width or a precision that do not go together");
  }
  checkCollectionLength(size, `The directive ${source}`);
}

export function padded(text: string, { flags, width }: Directive): string {
  return flags.includes("-") ? text.padEnd(width) : text.padStart(width);
}

/** Literal texts, and the directives that take an argument. */
export function parseFormat(format: string): (string | Directive)[] {
  let next = 0;
  let previous = -1;
  return Array.from(format.matchAll(PART), (part) => {
    const [source, position, flags, width = "0", precision, letters = ""] = part;
    if (!source.startsWith("%")) return source;
    const conversion = letters.toLowerCase();
    const directive = {
      source,
      argument: -1,
      flags,
      width: Number(width),
      precision: precision === undefined ? undefined : Number(precision),
      conversion,
      upperCase: letters !== conversion,
    };
    check(directive);
    if (Number(position) === 0) throw badDirective(source, "must count its argument from 1");
    if (conversion === "n") return "\n";
    if (conversion === "%") return padded("%", directive);
    if (!flags.includes("<")) previous = position === undefined ? next++ : Number(position) - 1;
    return { ...directive, argument: previous };
  });
}
