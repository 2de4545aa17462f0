// LATERAL VIEW, PIVOT and UNPIVOT, each of which follows a relation.

import { callOf, reference, type Expression } from "../../plan/expression.js";
import type { Plan, UnpivotGroup } from "../../plan/plan.js";
import { functionCall } from "./calls.js";
import { optionalAlias, type Grammar } from "./grammar.js";
import type { Tokens } from "./tokens.js";

export function lateralView(grammar: Grammar, input: Plan): Plan {
  const { tokens } = grammar;
  const outer = tokens.accept("OUTER");
  const generator = functionCall(grammar);
  const qualifier = tokens.at("AS") ? undefined : tokens.name();
  const first = optionalAlias(tokens);
  const names = first === undefined ? [] : [first];
  while (names.length > 0 && tokens.accept(",")) names.push(tokens.name());
  return { kind: "lateralView", input, generator, outer, qualifier, names };
}

function oneOrList<Item>(tokens: Tokens, item: () => Item): Item[] {
  return tokens.at("(") ? tokens.parenthesized(() => tokens.list(item)) : [item()];
}

function columnPath(tokens: Tokens): Expression {
  return reference(...tokens.dottedName());
}

export function pivot(grammar: Grammar, input: Plan): Plan {
  const { tokens } = grammar;
  return tokens.parenthesized(() => {
    const aggregates = tokens.list(grammar.namedExpression);
    tokens.expect("FOR");
    const columns = oneOrList(tokens, () => columnPath(tokens));
    tokens.expect("IN");
    const values = tokens.parenthesized(() => tokens.list(grammar.namedExpression));
    return {
      kind: "pivot",
      input,
      aggregates,
      column: columns.length === 1 ? columns[0] : callOf("$row", columns),
      values,
    };
  });
}

export function unpivot({ tokens }: Grammar, input: Plan): Plan {
  const keepsNulls = tokens.accept("INCLUDE", "NULLS");
  if (!keepsNulls) tokens.accept("EXCLUDE", "NULLS");
  return tokens.parenthesized(() => {
    const valueNames = oneOrList(tokens, () => tokens.name());
    tokens.expect("FOR");
    const labelName = tokens.name();
    tokens.expect("IN");
    const group = (): UnpivotGroup => ({
      columns: oneOrList(tokens, () => columnPath(tokens)),
      label: optionalAlias(tokens),
    });
    return {
      kind: "unpivot",
      input,
      valueNames,
      labelName,
      keepsNulls,
      groups: tokens.parenthesized(() => tokens.list(group)),
    };
  });
}
