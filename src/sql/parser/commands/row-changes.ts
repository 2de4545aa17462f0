// UPDATE, DELETE and MERGE.

import { counted } from "../../../common/errors/phrases.js";
import type { Assignment, Delete, Merge, MergeClause, Update } from "../../../plan/command.js";
import type { Expression } from "../../../plan/expression.js";
import type { Plan } from "../../../plan/plan.js";
import { optionalAlias, type Grammar } from "../grammar.js";
import { namedTable, qualifiedName } from "../table-names.js";
import type { Tokens } from "../tokens.js";

function aliasAlone(tokens: Tokens): string | undefined {
  const alias = tokens.at("SET") ? undefined : optionalAlias(tokens);
  if (!tokens.at("(")) return alias;
  throw tokens.error(
    "This table alias cannot have a list of column names. Remove the list.",
    "COLUMN_ALIASES_NOT_ALLOWED",
  );
}

function target(grammar: Grammar): Pick<Delete, "table" | "alias"> {
  return { table: qualifiedName(grammar), alias: aliasAlone(grammar.tokens) };
}

function assignments({ tokens, expression }: Grammar): Assignment[] {
  return tokens.list(() => {
    const path = tokens.dottedName();
    tokens.expect("=");
    return { path, value: expression() };
  });
}

function conditionAfter({ tokens, expression }: Grammar, word: string): Expression | undefined {
  return tokens.accept(word) ? expression() : undefined;
}

export function update(grammar: Grammar): Update {
  const changed = target(grammar);
  grammar.tokens.expect("SET");
  const set = assignments(grammar);
  const condition = conditionAfter(grammar, "WHERE");
  return { kind: "update", assignments: set, condition, ...changed };
}

export function deleteFrom(grammar: Grammar): Delete {
  grammar.tokens.expect("FROM");
  const changed = target(grammar);
  return { kind: "delete", condition: conditionAfter(grammar, "WHERE"), ...changed };
}

function insertAction({ tokens, expression }: Grammar): MergeClause["action"] {
  tokens.expect("INSERT");
  if (tokens.accept("*")) return "all";
  const paths = tokens.parenthesized(() => tokens.list(() => tokens.dottedName()));
  const start = tokens.peek();
  tokens.expect("VALUES");
  const values = tokens.parenthesized(() => tokens.list(expression));
  if (values.length === paths.length) return paths.map((path, i) => ({ path, value: values[i] }));
  const reason = `INSERT names ${counted(paths.length, "column")}, but has ${counted(values.length, "value")}.`;
  throw tokens.error(reason, "MERGE_INSERT_VALUE_COUNT_MISMATCH", start);
}

function action(grammar: Grammar, when: MergeClause["when"]): MergeClause["action"] {
  const { tokens } = grammar;
  if (when === "notMatched") return insertAction(grammar);
  if (tokens.accept("DELETE")) return "delete";
  tokens.expect("UPDATE", "SET");
  return when === "matched" && tokens.accept("*") ? "all" : assignments(grammar);
}

/** In the order that a MERGE must have them. */
const CLAUSES = [
  { when: "matched", words: ["MATCHED"], name: "MATCHED" },
  { when: "notMatched", words: ["NOT", "MATCHED"], name: "NOT_MATCHED_BY_TARGET" },
  {
    when: "notMatchedBySource",
    words: ["NOT", "MATCHED", "BY", "SOURCE"],
    name: "NOT_MATCHED_BY_SOURCE",
  },
] as const;

function clausesOf(
  grammar: Grammar,
  { when, words, name }: (typeof CLAUSES)[number],
): MergeClause[] {
  const { tokens } = grammar;
  const clauses: MergeClause[] = [];
  const isBySource = (): boolean => tokens.at("WHEN", ...CLAUSES[2].words);
  while (tokens.at("WHEN", ...words) && isBySource() === (when === "notMatchedBySource")) {
    if (clauses.length > 0 && !clauses[clauses.length - 1].condition) {
      const reason = "No row can reach this WHEN, since the one before it has no condition.";
      throw tokens.error(reason, `NON_LAST_${name}_CLAUSE_OMIT_CONDITION`);
    }
    tokens.expect("WHEN", ...words);
    if (when === "notMatched") tokens.accept("BY", "TARGET");
    const condition = conditionAfter(grammar, "AND");
    tokens.expect("THEN");
    clauses.push({ when, condition, action: action(grammar, when) });
  }
  return clauses;
}

function mergeSource(grammar: Grammar): Plan {
  const { tokens } = grammar;
  const isQuery = tokens.at("(");
  const input = isQuery ? tokens.parenthesized(grammar.query) : namedTable(qualifiedName(grammar));
  const name = aliasAlone(tokens);
  return name === undefined && !isQuery ? input : { kind: "tableAlias", input, name };
}

export function merge(grammar: Grammar): Merge {
  const { tokens } = grammar;
  const evolvesSchema = tokens.accept("WITH", "SCHEMA", "EVOLUTION");
  tokens.expect("INTO");
  const changed = target(grammar);
  tokens.expect("USING");
  const source = mergeSource(grammar);
  tokens.expect("ON");
  const condition = grammar.expression();
  const clauses = CLAUSES.flatMap((kind) => clausesOf(grammar, kind));
  if (clauses.length === 0)
    throw tokens.error("A MERGE needs at least one WHEN.", "MERGE_WITHOUT_WHEN");
  return { kind: "merge", source, condition, clauses, evolvesSchema, ...changed };
}
