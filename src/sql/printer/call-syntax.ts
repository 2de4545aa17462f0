// Calls that SQL spells with operators or keywords.

import { unsupported } from "../../common/errors/spark-error.js";
import type { Call } from "../../plan/expression.js";
import { parsePath } from "../../plan/path.js";
import { enclosed } from "./layout.js";
import { atLevel, atom, LEVEL, tested, withAlias, type Printed } from "./precedence.js";
import { isWord, nameSql } from "./quoting.js";

/** Gives nothing where these arguments do not fit the syntax. */
type Syntax = (args: readonly Printed[], call: Call) => Printed | undefined;

const texts = (args: readonly Printed[]): string[] => args.map(({ text }) => text);
const test = (text: string): Printed => ({ text, level: LEVEL.test });

function taking(count: number, syntax: Syntax): Syntax {
  return (args, call) => (args.length === count ? syntax(args, call) : undefined);
}

/** Leans left. Comparisons and bit operators get brackets among themselves, as few know their order. */
function infix(level: number): Syntax {
  const isChained = level !== LEVEL.test && level !== LEVEL.bits;
  const leftLevel = isChained ? level : LEVEL.sum;
  const rightLevel = isChained ? level + 1 : LEVEL.sum;
  return taking(2, ([left, right], { name }) => ({
    text: `${atLevel(leftLevel, left)} ${name.toUpperCase()} ${atLevel(rightLevel, right)}`,
    level,
  }));
}

/** A minus that touched a number would become part of it. */
function sign(symbol: string): Syntax {
  return taking(1, ([value]) => {
    const text = /^\d/.test(value.text) ? `(${value.text})` : atLevel(LEVEL.atom, value);
    return { text: symbol + text, level: LEVEL.sign };
  });
}

const not = taking(1, ([value]) => ({
  text: `NOT ${atLevel(LEVEL.atom, value)}`,
  level: LEVEL.not,
}));

const cases: Syntax = (args) => {
  const branches: string[] = [];
  for (let i = 0; i < args.length; i += 2) {
    const [first, result] = texts(args.slice(i, i + 2));
    branches.push(result === undefined ? `ELSE ${first}` : `WHEN ${first} THEN ${result}`);
  }
  return atom(enclosed("CASE", branches, "END", ""));
};

const membership: Syntax = ([value, ...list]) =>
  list.length > 0 ?
    test(enclosed(`${tested(value)} IN (`, texts(list), ")"))
  : { text: `${tested(value)} IS NULL AND FALSE`, level: LEVEL.and };

const pattern = taking(2, ([value, shape], { name }) =>
  test(`${tested(value)} ${name.toUpperCase()} ${tested(shape)}`),
);

const quantified: Syntax = ([value, ...patterns], { name }) => {
  const words = name.match(/not|i?like|any|all/g)?.join(" ") ?? "";
  return test(enclosed(`${tested(value)} ${words.toUpperCase()} (`, texts(patterns), ")"));
};

/** The word in a string literal, for the functions that take a unit with no quotes. */
function unitOf({ args: [unit], name }: Call): string {
  if (unit.kind === "literal" && typeof unit.value === "string" && isWord(unit.value))
    return unit.value.toUpperCase();
  throw unsupported(`Writing ${name} as SQL with a unit that is not a plain word`);
}

const withUnit = taking(3, ([, ...others], call) =>
  atom(enclosed(`${call.name}(`, [unitOf(call), ...texts(others)], ")")),
);

const fieldEdit: Syntax = () => {
  throw unsupported(
    "Calling toSQL on a column that uses withField or dropFields",
    "SQL must list the struct's fields, so call toSQL on a frame that selects the column.",
  );
};

function each(names: string, syntax: Syntax): [string, Syntax][] {
  return names.split(" ").map((name) => [name, syntax]);
}

const SYNTAX = new Map<string, Syntax>([
  ["or", infix(LEVEL.or)],
  ["and", infix(LEVEL.and)],
  ...each("not !", not),
  ...each("= == != <> < <= > >= <=>", infix(LEVEL.test)),
  ...each("& | ^ << >> >>>", infix(LEVEL.bits)),
  ...each("+ -", infix(LEVEL.sum)),
  ...each("* / % div", infix(LEVEL.product)),
  ["$minus", sign("-")],
  ["~", sign("~")],
  ["isnull", taking(1, ([value]) => test(`${tested(value)} IS NULL`))],
  ["isnotnull", taking(1, ([value]) => test(`${tested(value)} IS NOT NULL`))],
  [
    "between",
    taking(3, ([value, low, high]) =>
      test(`${tested(value)} BETWEEN ${tested(low)} AND ${tested(high)}`),
    ),
  ],
  ["in", membership],
  ["when", cases],
  ...each("like ilike rlike", pattern),
  ...each("$likeany $likeall $ilikeany $ilikeall", quantified),
  ...each("$notlikeany $notlikeall $notilikeany $notilikeall", quantified),
  ...each("timestampadd timestampdiff", withUnit),
  ...each("struct $row", (args) => atom(enclosed("struct(", args.map(withAlias), ")"))),
  ...each("$with_field $drop_fields", fieldEdit),
]);

/** A call with no clauses after its brackets. */
export function callSql(call: Call, args: readonly Printed[]): Printed {
  const special = SYNTAX.get(call.name)?.(args, call);
  if (special) return special;
  const name = isWord(call.name) ? call.name : parsePath(call.name).map(nameSql).join(".");
  const countsRows = name === "count" && !call.distinct && texts(args).join() === "1";
  const listed = texts(args).map((text, i) =>
    call.distinct && i === 0 ? `DISTINCT ${text}` : text,
  );
  return atom(enclosed(`${name}(`, countsRows ? ["*"] : listed, ")"));
}
