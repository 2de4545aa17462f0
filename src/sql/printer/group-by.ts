import type { Expression } from "../../plan/expression.js";
import { cubeSets, rollupSets } from "../../plan/grouping-sets.js";
import type { GroupingSets } from "../../plan/resolved-plan.js";
import { expressionSql } from "./expression-text.js";
import { clause, enclosed } from "./layout.js";

/** Empty where all rows are one group. */
export function groupBySql(keys: readonly Expression[], sets?: GroupingSets["sets"]): string {
  const texts = keys.map(expressionSql);
  if (!sets) return keys.length > 0 ? clause("GROUP BY", texts) : "";
  const positions = [...keys.keys()];
  const equals = (others: number[][]): boolean =>
    keys.length > 0 && JSON.stringify(sets) === JSON.stringify(others);
  if (equals(rollupSets(positions))) return enclosed("GROUP BY ROLLUP (", texts, ")");
  if (sets.length === 2 ** keys.length && equals(cubeSets(positions)))
    return enclosed("GROUP BY CUBE (", texts, ")");
  // The keys are listed first, because their order gives the bits of `grouping_id`.
  const head = keys.length > 0 ? `${clause("GROUP BY", texts)}\n` : "GROUP BY ";
  const lists = sets.map((set) => `(${set.map((position) => texts[position]).join(", ")})`);
  return enclosed(`${head}GROUPING SETS (`, lists, ")");
}
