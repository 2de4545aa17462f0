import { orOrdinal, type Expression } from "../../plan/expression.js";
import { cubeSets, rollupSets, setProduct } from "../../plan/grouping-sets.js";
import type { GroupBy } from "../../plan/plan.js";
import type { Grammar } from "./grammar.js";

type KeySet = readonly Expression[];

function key({ tokens, expression }: Grammar): Expression {
  return tokens.at("?") || tokens.at(":") ? expression() : orOrdinal(expression());
}

/** `a`, `(a, b)` or `()`. */
function keySet(grammar: Grammar): KeySet {
  if (grammar.tokens.accept("(", ")")) return [];
  const item = key(grammar);
  return item.kind === "call" && item.name === "$row" ? item.args.map(orOrdinal) : [item];
}

/** The sets of a ROLLUP, CUBE or GROUPING SETS, where one comes next. */
function analytics(grammar: Grammar): KeySet[] | undefined {
  const { tokens } = grammar;
  if (tokens.accept("GROUPING", "SETS")) {
    const element = (): KeySet[] => tokens.nested(() => analytics(grammar)) ?? [keySet(grammar)];
    return tokens.parenthesized(() => tokens.list(element)).flat();
  }
  const word = tokens.peek(1).key === "(" && tokens.acceptOneOf(["ROLLUP", "CUBE"]);
  if (!word) return undefined;
  const groups = tokens.parenthesized(() => tokens.list(() => keySet(grammar)));
  if (groups.some((group) => group.length === 0))
    throw tokens.error(`${word} cannot contain an empty group, (). Use GROUPING SETS for that.`);
  return (word === "CUBE" ? cubeSets : rollupSets)(groups).map((set) => set.flat());
}

function numbered(sets: readonly KeySet[], leading: KeySet): GroupBy {
  const keys = [...new Set([...leading, ...sets.flat()])];
  return { keys, sets: sets.map((set) => set.map((one) => keys.indexOf(one))) };
}

/** What follows GROUP BY. */
export function groupBy(grammar: Grammar): GroupBy {
  const { tokens } = grammar;
  const items = tokens.list(() =>
    tokens.accept("(", ")") ? [[]] : (analytics(grammar) ?? key(grammar)),
  );
  const keys = items.filter((item): item is Expression => !Array.isArray(item));
  if (keys.length < items.length)
    return numbered(setProduct(items.map((item) => (Array.isArray(item) ? item : [[item]]))), []);
  if (tokens.accept("WITH", "ROLLUP")) return numbered(rollupSets(keys), keys);
  if (tokens.accept("WITH", "CUBE")) return numbered(cubeSets(keys), keys);
  if (tokens.at("GROUPING", "SETS")) return numbered(analytics(grammar) ?? [], keys);
  const [first] = keys;
  const isAll =
    keys.length === 1 && first.kind === "reference" && first.path.join().toLowerCase() === "all";
  return { keys: isAll ? "all" : keys };
}
