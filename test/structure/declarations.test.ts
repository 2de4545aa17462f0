// The bundler of declarations binds `infer X` to a top-level X of the same file, where there is one.
// The built types would then differ from the source, and be `any` in silence.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "../types/compilers.js";

function inferredIn(node: ts.Node): string[] {
  const names = ts.isInferTypeNode(node) ? [node.typeParameter.name.text] : [];
  node.forEachChild((child) => void names.push(...inferredIn(child)));
  return names;
}

function namesDeclaredBy(statement: ts.Statement): (string | undefined)[] {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.map(({ name }) => name.getText());
  if (!ts.isImportDeclaration(statement))
    return [ts.getNameOfDeclaration(statement as ts.DeclarationStatement)?.getText()];
  const bindings = statement.importClause?.namedBindings;
  return bindings && ts.isNamedImports(bindings) ?
      bindings.elements.map(({ name }) => name.text)
    : [];
}

function hiddenNames(path: string): string[] {
  const text = readFileSync(join(ROOT, path), "utf8");
  if (!text.includes("infer ")) return [];
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  const topLevel = file.statements.flatMap(namesDeclaredBy);
  return inferredIn(file)
    .filter((name) => topLevel.includes(name))
    .map((name) => `${path}: ${name}`);
}

test("no inferred type has the name of one that its file declares or imports", () => {
  const paths = ["src", "types"].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
      .filter((path) => path.endsWith(".ts"))
      .map((path) => join(folder, path)),
  );
  expect(paths).toContain(join("types", "resolve.ts"));
  expect(paths.flatMap(hiddenNames)).toEqual([]);
});
