// To complete a string, the compiler infers a parameter's type from itself. With a careless
// signature that takes minutes, so this types into each position of each method and function.

import ts from "typescript";
import { expect, test } from "vitest";
import { editorOf } from "./editor.js";
import { probesOf } from "./probes.js";
import { scratchFolder } from "./scratch.js";

/** Each owner of methods, and the code that a call of one is put in. */
const OWNERS = [
  { owner: "df", place: "CALL" },
  { owner: "df.na", place: "CALL" },
  { owner: "df.write", place: "CALL" },
  { owner: 'df.groupBy("id")', place: "CALL" },
  { owner: "F.createSession()", place: "CALL" },
  { owner: "F.createSession().read", place: "CALL" },
  { owner: 'col("home")', place: 'df.withColumn("n", CALL)' },
  { owner: "F", place: 'df.withColumn("n", CALL)' },
  { owner: "Window", place: 'df.withColumn("n", F.rank().over(CALL))' },
];

const DECLARED = `
  import * as F from "flintframe";
  import { col, Window } from "flintframe";
  declare const df: F.DataFrame<{ id: number; home: { town: string } }>;
  ${OWNERS.map(({ owner }) => `${owner};`).join("\n")}`;

/** Hundreds of functions share one signature, so `tried` holds those that are done. */
function callsOf(
  checker: ts.TypeChecker,
  method: ts.Symbol,
  owner: string,
  tried: Set<unknown>,
): string[] {
  const signatures = checker.getTypeOfSymbol(method).getCallSignatures();
  const fresh = signatures.filter(({ declaration }) => !tried.has(declaration));
  for (const { declaration } of fresh) tried.add(declaration);
  const positions = Math.max(0, ...fresh.map(({ parameters }) => parameters.length));
  const takesFrame = /join|union|intersect|except|subtract/i.test(method.name);
  return Array.from({ length: positions }).flatMap((_, position) => {
    const before = Array.from({ length: position }, (_, i) =>
      takesFrame && i === 0 ? "shops, " : '"id", ',
    );
    const isGeneric = fresh.some(({ typeParameters }) => typeParameters);
    const typed = isGeneric ? ['"‸"', '["‸"]', "(‸x) => x", "‸anything"] : ['"‸"'];
    // A call is resolved in another way once it has all its arguments.
    const endings = new Set(["", ', "id"'.repeat(positions - position - 1)]);
    return typed.flatMap((text) =>
      Array.from(endings, (after) => `${owner}.${method.name}(${before.join("")}${text}${after})`),
    );
  });
}

function piecesByOwner(options?: ts.CompilerOptions) {
  const file = scratchFolder().write("owners.mts", DECLARED);
  const { program } = editorOf(file, options);
  const checker = program.getTypeChecker();
  const statements = program.getSourceFile(file)!.statements.filter(ts.isExpressionStatement);
  return OWNERS.map(({ owner, place }, i) => {
    const methods = checker.getTypeAtLocation(statements[i].expression).getProperties();
    const tried = new Set();
    const calls = methods
      .filter(({ name }) => !name.startsWith("__") && !name.startsWith("#"))
      .flatMap((method) => callsOf(checker, method, owner, tried));
    return { owner, pieces: calls.map((call) => place.replace("CALL", () => call)) };
  });
}

/** One piece can leave results behind that hide a hang in the next. `afresh` is slower, and sees those. */
export function testEveryPosition(options?: ts.CompilerOptions, { afresh = false } = {}) {
  const byOwner = piecesByOwner(options);
  const all = byOwner.flatMap(({ pieces }) => pieces);
  const editor = probesOf(all, options);

  test("the sweep reaches the positions that are hardest for the compiler", () => {
    expect(all).toEqual(
      expect.arrayContaining([
        'df.join(shops, "‸")',
        'df.na.fill("‸")',
        'df.unpivot("id", "‸", "id", "id")',
        'df.withColumn("n", F.aggregate("id", "id", "id", (‸x) => x))',
      ]),
    );
  });

  test.for(byOwner)(
    "no position in a method of $owner hangs, or offers a message as a name",
    { timeout: 600_000 },
    ({ pieces }) => {
      for (const piece of pieces) {
        if (piece.includes('"‸"')) {
          if (afresh) editor.forget();
          const sentences = editor.completions(piece).filter((name) => / \w+ /.test(name));
          expect(sentences, piece).toEqual([]);
        } else {
          const method = piece.lastIndexOf(".", piece.indexOf("‸")) + 1;
          expect([editor.hover(piece), editor.hover(piece, method)], piece).not.toContain("");
        }
      }
    },
  );
}
