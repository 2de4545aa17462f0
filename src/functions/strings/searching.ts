import type { Propagating } from "../../../types/index.js";
import { implicitCast } from "../../casts/cast.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { BINARY, BOOLEAN, INT } from "../../data/schema/types.js";
import { codePointLength, unitOffset } from "../../data/values/text.js";
import { resolvedLiteral, type Resolved } from "../../plan/resolved.js";
import { anyNullable, nullAware, strict } from "../kit/calls.js";
import { custom, propagating, scalar, type Custom } from "../kit/declare.js";
import { defaulting, int, optional, since, string, text } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { isBinary, stringOrBinary } from "./text-or-bytes.js";

function hasBytesAt(bytes: Uint8Array, part: Uint8Array, offset: number): boolean {
  return part.every((byte, i) => bytes[offset + i] === byte);
}

const wholeAndPart = [stringOrBinary, stringOrBinary] as const;

function partTest(
  inText: (whole: string, part: string) => boolean,
  inBytes: (whole: Uint8Array, part: Uint8Array) => boolean,
): Custom<typeof wholeAndPart, Propagating<boolean>> {
  return {
    takes: wholeAndPart,
    result: propagating(BOOLEAN),
    resolve(site) {
      if (!site.args.some(isBinary)) return strict(site, { type: BOOLEAN, run: inText });
      return strict(site, {
        args: site.args.map((arg) => implicitCast(arg, BINARY, site.settings)),
        type: BOOLEAN,
        nullable: site.args.every(isBinary) || anyNullable(site.args),
        run: inBytes,
      });
    },
  };
}

/**
 * Whether a string or binary value has another inside it.
 *
 * @example
 * const df = createDataFrame([{ order: "green tea" }]);
 * df.select(contains("order", lit("tea")).as("isTea")); // [{ isTea: true }]
 */
export const contains = custom(
  "contains",
  partTest(
    (whole, part) => whole.includes(part),
    (whole, part) => part.length === 0 || whole.some((_, i) => hasBytesAt(whole, part, i)),
  ),
);

/**
 * Whether a string or binary value starts with another.
 *
 * @example
 * const df = createDataFrame([{ file: "report.csv" }, { file: "photo.png" }]);
 * df.select(startswith("file", lit("photo")).as("isPhoto"));
 * // [{ isPhoto: false }, { isPhoto: true }]
 */
export const startswith = custom(
  "startswith",
  partTest(
    (whole, part) => whole.startsWith(part),
    (whole, part) => hasBytesAt(whole, part, 0),
  ),
);

/**
 * Whether a string or binary value ends with another.
 *
 * @example
 * const df = createDataFrame([{ file: "report.csv" }, { file: "photo.png" }]);
 * df.select(endswith("file", lit(".csv")).as("isCsv")); // [{ isCsv: true }, { isCsv: false }]
 */
export const endswith = custom(
  "endswith",
  partTest(
    (whole, part) => whole.endsWith(part),
    (whole, part) => hasBytesAt(whole, part, whole.length - part.length),
  ),
);

/** The position of a match, or 0. A negative start searches backward, and matches may overlap. */
function positionOf(whole: string, part: string, start: number, occurrence: number): number {
  if (part === "") return 1;
  const first = start < 0 ? codePointLength(whole) + start : start - 1;
  if (first < 0) return 0;
  let from = unitOffset(whole, first);
  let at = -1;
  for (let i = 0; i < occurrence; i++) {
    if (from < 0) return 0;
    at = start < 0 ? whole.lastIndexOf(part, from) : whole.indexOf(part, from);
    if (at < 0) return 0;
    from = at + Math.sign(start);
  }
  return codePointLength(whole.slice(0, at)) + 1;
}

const ONE = resolvedLiteral(INT, 1);

/**
 * The position of some text in a string, counting from 1, or 0 if it is not found. An optional
 * third argument says where to start, and a negative one searches backwards. A fourth says which
 * occurrence to find.
 *
 * @example
 * const df = createDataFrame([{ code: "NO-2025-042" }]);
 * df.select(instr("code", "-").as("dash")); // [{ dash: 3 }]
 */
export const instr = custom("instr", {
  takes: [string, text(string), since("4.3", optional(int)), since("4.3", optional(int))],
  result: propagating(INT),
  resolve: (site) =>
    strict(site, {
      args: site.args.length === 3 ? [...site.args, ONE] : site.args,
      type: INT,
      run(whole: string, part: string, start: number = 1, occurrence: number = 1) {
        if (occurrence > 0) return positionOf(whole, part, start, occurrence);
        const reason = `instr counts matches from 1, so there is no match ${occurrence}.`;
        throw new SparkError("INVALID_PARAMETER_VALUE.OCCURRENCE", reason);
      },
    }),
});

function resolveLocate(site: CallSite): Resolved {
  return nullAware(site, {
    type: INT,
    nullable: anyNullable(site.args.slice(0, 2)),
    run(part: string | null, whole: string | null, start: number | null) {
      if (start === null) return 0;
      if (part === null || whole === null) return null;
      return start < 1 ? 0 : positionOf(whole, part, start, 1);
    },
  });
}

/**
 * The position of some text in a string, counting from 1, or 0 if it is not found. The text to find
 * comes first. An optional third argument says where to start.
 *
 * @example
 * const df = createDataFrame([{ code: "NO-2025-042" }]);
 * df.select(locate("-", "code", 4).as("secondDash")); // [{ secondDash: 8 }]
 */
export const locate = custom("locate", {
  takes: [text(string), string, defaulting(int, INT, 1)],
  result: "located",
  resolve: resolveLocate,
});

/**
 * The position of the first string in the second, counting from 1, or 0 if it is not found. An
 * optional third argument says where to start.
 *
 * @example
 * const df = createDataFrame([{ code: "NO-2025-042" }]);
 * df.select(position(lit("-"), "code").as("dash")); // [{ dash: 3 }]
 */
export const position = custom("position", {
  takes: [string, string, defaulting(int, INT, 1)],
  result: "located",
  resolve: resolveLocate,
});

/**
 * The position of a string among the items of a comma-separated list, from 1, or 0 where it is
 * absent.
 *
 * @example
 * const df = createDataFrame([{ size: "M" }]);
 * df.select(find_in_set("size", lit("S,M,L")).as("place")); // [{ place: 2 }]
 */
export const find_in_set = scalar("find_in_set", {
  takes: [string, string],
  gives: INT,
  run: (item, list) => list.split(",").indexOf(item) + 1,
});
