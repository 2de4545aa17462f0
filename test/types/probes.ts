// Pieces of code with a cursor in them, all opened in one editor.

import { runInNewContext } from "node:vm";
import ts from "typescript";
import { editorOf } from "./editor.js";
import { scratchFolder } from "./scratch.js";

const CURSOR = "‸";

/** Far more than any answer takes on a busy machine. It only turns a hang into a failure. */
const PATIENCE_MS = 90_000;

const HEAD = `
  import * as F from "flintframe";
  import { col, lit, Window, type Column, type DataFrame } from "flintframe";
  declare const df: DataFrame<{
    id: number;
    qty: number | null;
    status: "open" | "paid";
    tags: string[];
    stock: Map<string, number>;
    home: { town: string; geo: { lat: number } };
  }>;
  declare const shops: DataFrame<{ id: number; region: string }>;
  declare const anything: any;
`;

function patiently<T>(piece: string, ask: () => T): T {
  try {
    return runInNewContext("ask()", { ask }, { timeout: PATIENCE_MS });
  } catch (cause) {
    throw new Error(`The editor hung or crashed on ${piece}`, { cause });
  }
}

const oneLine = (text: string) => text.replace(/\s+/g, " ").replaceAll("F.", "");

export function probesOf(pieces: readonly string[], options?: ts.CompilerOptions) {
  const starts = new Map<string, number>();
  let text = HEAD;
  for (const piece of pieces) {
    starts.set(piece, text.length + 1);
    text += `{${piece.replace(CURSOR, "")}\n}\n`;
  }
  const editor = editorOf(scratchFolder().write("probes.mts", text), options);
  const cursorIn = (piece: string) => starts.get(piece)! + piece.indexOf(CURSOR);
  let errors: ReturnType<typeof editor.errors> | undefined;
  return {
    forget: editor.forget,
    completions: (piece: string) => patiently(piece, () => editor.completions(cursorIn(piece))),
    /** At the cursor, or else at this offset in the piece. */
    hover(piece: string, offset = piece.indexOf(CURSOR)) {
      const shown = patiently(piece, () => editor.hover(starts.get(piece)! + offset));
      return oneLine(ts.displayPartsToString(shown?.displayParts));
    },
    /** Each error in a piece, with the text from the token that it marks. */
    errors(piece: string) {
      const start = starts.get(piece)!;
      return (errors ??= patiently(piece, editor.errors))
        .filter(({ at }) => at >= start && at < start + piece.length)
        .map(({ at, message }) => ({ marks: piece.slice(at - start), message: oneLine(message) }));
    },
  };
}
