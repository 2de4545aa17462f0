// Finds every @example in the source, and the results that it states.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { ROOT } from "../types/compilers.js";

/** An expression statement, by its offsets in the example, and the text of the comment after it. */
export interface Claim {
  start: number;
  end: number;
  expression: string;
  stated: string;
}

export interface Example {
  /** The file and line of the tag. */
  place: string;
  code: string;
  claims: Claim[];
  needsCluster: boolean;
}

const parse = (text: string) => ts.createSourceFile("x.ts", text, ts.ScriptTarget.Latest, true);

function nodesIn(node: ts.Node): ts.Node[] {
  const nodes = [node];
  node.forEachChild((child) => void nodes.push(...nodesIn(child)));
  return nodes;
}

const COMMENT_LINES = /^(?:[ ]*\n?[ ]*\/\/.*)+/;

function claimsIn(code: string): Claim[] {
  return nodesIn(parse(code))
    .filter(ts.isExpressionStatement)
    .flatMap((statement) => {
      const [comment] = COMMENT_LINES.exec(code.slice(statement.end)) ?? [];
      if (comment === undefined) return [];
      return {
        start: statement.getStart(),
        end: statement.end,
        expression: statement.expression.getText(),
        stated: comment.replace(/^ *\/\/ ?/gm, "").trim(),
      };
    });
}

function examplesIn(path: string): Example[] {
  const text = readFileSync(join(ROOT, path), "utf8").replaceAll("\r\n", "\n");
  if (!text.includes("@example")) return [];
  const file = parse(text);
  const tags = nodesIn(file)
    .flatMap((node) => ts.getJSDocTags(node))
    .filter(({ tagName }) => tagName.text === "example");
  return Array.from(new Set(tags), (tag) => {
    const code = ts.getTextOfJSDocComment(tag.comment) ?? "";
    return {
      place: `${path}:${file.getLineAndCharacterOfPosition(tag.pos).line + 1}`,
      code,
      claims: claimsIn(code),
      needsCluster: /\bconnect\(/.test(code),
    };
  });
}

export const EXAMPLES = ["src", "types"]
  .flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" }).map((path) =>
      join(folder, path),
    ),
  )
  .filter((path) => path.endsWith(".ts"))
  .flatMap(examplesIn);
