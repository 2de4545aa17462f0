import { SparkError } from "../../common/errors/spark-error.js";
import { BOOLEAN } from "../../data/schema/types.js";
import { callText } from "../../plan/resolved-text.js";
import type { Resolved } from "../../plan/resolved.js";
import { fitArgument, invoke } from "../kit/arguments.js";
import { describeArgument } from "../kit/call-errors.js";
import { strict } from "../kit/calls.js";
import { compiledOnce } from "../kit/compiled-once.js";
import { custom, propagating, scalar } from "../kit/declare.js";
import { anything, optional, rest, string, text } from "../kit/parameters.js";
import { define, type CallSite } from "../kit/registry.js";
import { likeMatcher } from "./like-matcher.js";

const BACKSLASH = "\\";

function escapeOf(site: CallSite): string {
  const given = site.args.at(2);
  if (!given) return BACKSLASH;
  const value = given.kind === "literal" ? given.value : null;
  if (typeof value === "string" && value.length === 1) return value;
  throw new SparkError(
    "INVALID_ESCAPE_CHAR",
    `${site.name} needs a literal of one character as its escape, but got ${describeArgument(site, given)}.`,
  );
}

const likeTakes = [string, string, optional(text(anything))] as const;

/**
 * Whether a string matches a LIKE pattern, in which `_` is any one character and `%` is any text.
 *
 * @example
 * const df = createDataFrame([{ file: "report.csv" }, { file: "photo.png" }]);
 * df.select(like("file", lit("%.csv")).as("isCsv")); // [{ isCsv: true }, { isCsv: false }]
 */
export const like = custom("like", {
  takes: likeTakes,
  result: propagating(BOOLEAN),
  resolve(site) {
    const escape = escapeOf(site);
    const clause = escape === BACKSLASH ? "" : ` ESCAPE '${escape}'`;
    const matcher = compiledOnce((pattern: string) => likeMatcher(pattern, escape));
    return strict(site, {
      type: BOOLEAN,
      text: ([value, pattern]) => `${value} LIKE ${pattern}${clause}`,
      run: (value: string, pattern: string) => matcher(pattern)(value),
    });
  },
});

/**
 * Whether a string matches a LIKE pattern, ignoring case. In the pattern, `_` is any one character
 * and `%` is any text.
 *
 * @example
 * const df = createDataFrame([{ file: "REPORT.CSV" }]);
 * df.select(ilike("file", lit("%.csv")).as("isCsv")); // [{ isCsv: true }]
 */
export const ilike = scalar("ilike", {
  takes: likeTakes,
  gives: BOOLEAN,
  text: (args) => callText("ilike")(args.slice(0, 2)),
  prepare(site) {
    const escape = escapeOf(site);
    const matcher = compiledOnce((pattern: string) => likeMatcher(pattern.toLowerCase(), escape));
    return (value, pattern) => matcher(pattern)(value.toLowerCase());
  },
});

/** `value [NOT] LIKE ANY (…)` and its kin. */
interface Quantified {
  readonly test: "like" | "ilike";
  readonly negated: boolean;
  readonly quantifier: "any" | "all";
}

/** A list of literals is one call, with a name of its own and no limit on its length. */
function literalList(site: CallSite, form: Quantified, patterns: readonly string[]): Resolved {
  const ignoresCase = form.test === "ilike";
  const matchers = compiledOnce((all: readonly string[]) =>
    all.map((pattern) => likeMatcher(ignoresCase ? pattern.toLowerCase() : pattern, BACKSLASH)),
  );
  const deciding = form.quantifier === "any";
  const undecided = patterns.length < site.args.length - 1 ? null : !deciding;
  const decidingMatch = deciding !== form.negated;
  return strict(site, {
    args: [ignoresCase ? invoke(site, "lower", site.args[0]) : site.args[0]],
    detail: JSON.stringify([patterns, undecided]),
    type: BOOLEAN,
    nullable: true,
    text: callText(`${form.negated ? "not" : ""}like${form.quantifier}`),
    run(value: string) {
      const decided = matchers(patterns).some((matches) => matches(value) === decidingMatch);
      return decided ? deciding : undecided;
    },
  });
}

/** The text of a string literal, null for `CAST(NULL AS STRING)`, and undefined for all else. */
function literalPattern(arg: Resolved): string | null | undefined {
  if (arg.type.kind !== "string") return undefined;
  const inner = arg.kind === "call" && arg.name === "cast" ? arg.args[0] : arg;
  if (inner.kind !== "literal") return undefined;
  return inner.value === null || typeof inner.value === "string" ? inner.value : undefined;
}

function quantified(site: CallSite, form: Quantified): Resolved {
  const [value, ...patterns] = site.args;
  const literals = patterns.map(literalPattern);
  if (!literals.includes(undefined)) {
    const texts = literals.filter((pattern) => typeof pattern === "string");
    return literalList(site, form, texts);
  }
  return patterns
    .map((_, i) => invoke(site, form.test, value, fitArgument(site, i + 1, string)))
    .map((test) => (form.negated ? invoke(site, "not", test) : test))
    .reduce((left, right) => invoke(site, form.quantifier === "any" ? "or" : "and", left, right));
}

for (const test of ["like", "ilike"] as const) {
  for (const quantifier of ["any", "all"] as const) {
    for (const negated of [false, true]) {
      define(`$${negated ? "not" : ""}${test}${quantifier}`, {
        takes: [string, anything, rest(anything)],
        resolve: (site) => quantified(site, { test, negated, quantifier }),
      });
    }
  }
}
