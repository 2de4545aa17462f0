// Lists what users can reach from the three entries, with the comment that an editor shows for each.

import { join, relative } from "node:path";
import ts from "typescript";
import { ROOT } from "../types/compilers.js";

export interface ApiItem {
  /** The first way that was found to reach it, such as "Session.conf.get". */
  path: string;
  /** What a program writes to use it. */
  name: string;
  symbol: ts.Symbol;
  description: string;
  examples: string[];
  needsExample: boolean;
}

type Owner = [path: string, type: ts.Type];

const ENTRIES = ["src/index.ts", "src/connect/index.ts", "src/testing/index.ts"];

const TYPE_OR_FIELD = ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Property;

const isOurs = (node: ts.Node) =>
  /^(src|types)\b/.test(relative(ROOT, node.getSourceFile().fileName));

function isPublic(declaration: ts.Declaration | undefined): boolean {
  if (!declaration || !isOurs(declaration)) return false;
  const name = ts.getNameOfDeclaration(declaration);
  return (
    (!name || ts.isIdentifier(name)) &&
    !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) &&
    !ts.getJSDocTags(declaration).some(({ tagName }) => tagName.text === "internal")
  );
}

export function publicApi(program: ts.Program): ApiItem[] {
  const checker = program.getTypeChecker();
  const seen = new Set<ts.Declaration>();
  const seenOverloads = new Set<ts.Declaration | undefined>();
  const items: ApiItem[] = [];
  const owners: Owner[] = [];

  function commentOf(owner: ts.Symbol | ts.Signature) {
    const examples = owner.getJsDocTags().filter(({ name }) => name === "example");
    return {
      description: ts.displayPartsToString(owner.getDocumentationComment(checker)),
      examples: examples.map(({ text }) => ts.displayPartsToString(text)),
    };
  }

  /** At a call, an editor shows the comment of the overload that was chosen, or else the first's. */
  function addOverloads(
    path: string,
    name: string,
    symbol: ts.Symbol,
    signatures: readonly ts.Signature[],
  ) {
    for (const [i, signature] of signatures.entries()) {
      const comment = commentOf(signature);
      if (i > 0 && comment.description === "") continue;
      // A second name for a method has the overloads of the first.
      if (seenOverloads.has(signature.declaration)) continue;
      seenOverloads.add(signature.declaration);
      items.push({
        path: `${path}, overload ${i + 1}`,
        name,
        symbol,
        needsExample: true,
        ...comment,
      });
    }
  }

  function addSymbol(path: string, name: string, symbol: ts.Symbol) {
    const [declaration] = symbol.declarations ?? [];
    if (!isPublic(declaration) || seen.has(declaration)) return;
    for (const one of symbol.declarations!) seen.add(one);
    const type = checker.getTypeOfSymbol(symbol);
    const signatures = type.getCallSignatures();
    const needsExample = signatures.length > 0 || !(symbol.flags & TYPE_OR_FIELD);
    items.push({ path, name, symbol, needsExample, ...commentOf(symbol) });
    if (signatures.length > 1) addOverloads(path, name, symbol, signatures);
    if (symbol.flags & ts.SymbolFlags.Type) {
      owners.push([path, checker.getDeclaredTypeOfSymbol(symbol)]);
    }
    owners.push([path, type]);
  }

  function addMembers(path: string, type: ts.Type) {
    for (const member of type.getProperties()) {
      addSymbol(`${path}.${member.name}`, member.name, member);
    }
    for (const signature of type.getConstructSignatures()) {
      const isForUse = signature.parameters.at(0)?.name !== "notForUse";
      // What can also be called without `new` has one comment for both ways.
      const isFunction = type.getCallSignatures().length > 0;
      if (!isForUse || isFunction || !isPublic(signature.declaration)) continue;
      const comment = commentOf(signature);
      items.push({
        path: `${path}.constructor`,
        name: path,
        symbol: type.symbol,
        needsExample: true,
        ...comment,
      });
    }
  }

  for (const entry of ENTRIES) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(join(ROOT, entry))!)!;
    for (const symbol of checker.getExportsOfModule(module)) {
      const isAlias = symbol.flags & ts.SymbolFlags.Alias;
      addSymbol(symbol.name, symbol.name, isAlias ? checker.getAliasedSymbol(symbol) : symbol);
    }
  }
  // The list grows while it is read, so each member is found by its shortest path.
  // What only some choices of a union have goes last, since it may have a class of its own.
  owners.sort(([, a], [, b]) => Number(b.isUnion()) - Number(a.isUnion()));
  for (const [path, type] of owners) {
    addMembers(path, type);
    if (type.isUnion()) owners.push(...type.types.map((choice): Owner => [path, choice]));
  }
  return items;
}
