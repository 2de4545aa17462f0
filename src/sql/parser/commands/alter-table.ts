import type {
  AddedColumn,
  AlterColumn,
  AlterTable,
  PartitionSpec,
  Rename,
  TableChange,
} from "../../../plan/command.js";
import { declaredType } from "../data-types.js";
import type { Grammar } from "../grammar.js";
import { qualifiedName } from "../table-names.js";
import type { Tokens } from "../tokens.js";
import {
  columnDefault,
  columnDefinition,
  partitionSpec,
  properties,
  propertyKey,
  quotedText,
} from "./clauses.js";

function listInOptionalBrackets<Item>(tokens: Tokens, item: () => Item): Item[] {
  return tokens.at("(") ? tokens.parenthesized(() => tokens.list(item)) : tokens.list(item);
}

function addedColumn(grammar: Grammar): AddedColumn {
  const { tokens } = grammar;
  const path = tokens.dottedName();
  const column = { parent: path.slice(0, -1), ...columnDefinition(grammar, path[path.length - 1]) };
  if (tokens.accept("FIRST")) return { place: "first", ...column };
  return tokens.accept("AFTER") ? { place: { after: tokens.name() }, ...column } : column;
}

function wholeColumn(tokens: Tokens): string {
  const name = tokens.name();
  if (tokens.at(".")) throw tokens.unsupported("Changing or dropping a nested field");
  return name;
}

function alterColumn(grammar: Grammar): AlterColumn {
  const { tokens } = grammar;
  tokens.accept("COLUMN");
  const change = { kind: "alterColumn", name: wholeColumn(tokens) } as const;
  if (tokens.accept("COMMENT")) return { comment: quotedText(tokens), ...change };
  if (tokens.accept("SET", "DEFAULT")) return { default: columnDefault(grammar), ...change };
  if (tokens.accept("DROP", "DEFAULT")) return { default: null, ...change };
  if (tokens.accept("TYPE")) return { type: declaredType(tokens), ...change };
  throw tokens.unsupported("This change of a column");
}

function partitionSpecs(grammar: Grammar): PartitionSpec[] {
  const specs: PartitionSpec[] = [];
  do {
    if (!grammar.tokens.at("PARTITION")) throw grammar.tokens.unexpected("PARTITION");
    specs.push(partitionSpec(grammar));
  } while (grammar.tokens.accept(",") || grammar.tokens.at("PARTITION"));
  if (grammar.tokens.at("LOCATION")) throw grammar.tokens.unsupported("A partition's LOCATION");
  return specs;
}

function tableChange(grammar: Grammar): TableChange {
  const { tokens } = grammar;
  if (tokens.accept("ADD", "COLUMNS") || tokens.accept("ADD", "COLUMN")) {
    const columns = listInOptionalBrackets(tokens, () => addedColumn(grammar));
    return { kind: "addColumns", columns };
  }
  if (tokens.accept("DROP", "COLUMNS") || tokens.accept("DROP", "COLUMN")) {
    const ifExists = tokens.accept("IF", "EXISTS");
    const names = listInOptionalBrackets(tokens, () => wholeColumn(tokens));
    return { kind: "dropColumns", names, ifExists };
  }
  if (tokens.accept("RENAME", "COLUMN")) {
    const from = wholeColumn(tokens);
    tokens.expect("TO");
    return { kind: "renameColumn", from, to: tokens.name() };
  }
  if (tokens.acceptOneOf(["ALTER", "CHANGE"])) return alterColumn(grammar);
  if (tokens.accept("SET", "TBLPROPERTIES"))
    return { kind: "setProperties", properties: properties(tokens) };
  if (tokens.accept("UNSET", "TBLPROPERTIES")) {
    tokens.accept("IF", "EXISTS");
    const keys = tokens.parenthesized(() => tokens.list(() => propertyKey(tokens)));
    return { kind: "unsetProperties", keys };
  }
  const verb =
    ["PARTITION", "IF"].includes(tokens.peek(1).key) && tokens.acceptOneOf(["ADD", "DROP"]);
  if (!verb) throw tokens.unsupported("This form of ALTER TABLE");
  const isLenient = tokens.accept("IF", "NOT", "EXISTS") || tokens.accept("IF", "EXISTS");
  const partitions = partitionSpecs(grammar);
  tokens.accept("PURGE");
  return { kind: verb === "ADD" ? "addPartitions" : "dropPartitions", partitions, isLenient };
}

/** What follows ALTER TABLE. */
export function alterTable(grammar: Grammar): AlterTable | Rename {
  const table = qualifiedName(grammar);
  if (grammar.tokens.accept("RENAME", "TO"))
    return { kind: "renameTable", table, to: qualifiedName(grammar) };
  return { kind: "alterTable", table, change: tableChange(grammar) };
}

/** What follows COMMENT ON TABLE. */
export function commentOnTable(grammar: Grammar): AlterTable {
  const { tokens } = grammar;
  const table = qualifiedName(grammar);
  tokens.expect("IS");
  const comment = tokens.accept("NULL") ? undefined : quotedText(tokens);
  return { kind: "alterTable", table, change: { kind: "comment", comment } };
}
