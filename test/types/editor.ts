import { resolve } from "node:path";
import ts from "typescript";
import { ROOT } from "./compilers.js";

/** What an editor knows of one file, under `strict`. Its answers come from one program, until `forget`. */
export function editorOf(file: string, overrides: ts.CompilerOptions = {}) {
  const { options } = ts.getParsedCommandLineOfConfigFile(
    resolve(ROOT, "test/tsconfig.json"),
    { noImplicitAny: true, ...overrides },
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => undefined },
  )!;
  let version = 1;
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCurrentDirectory: () => ROOT,
    getCompilationSettings: () => options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: (path) => String(path === file ? version : 1),
    getScriptSnapshot(path) {
      const text = ts.sys.readFile(path);
      return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
    },
  });
  return {
    program: service.getProgram()!,
    /** Drops all that the compiler has worked out, as a keystroke does. */
    forget: () => void version++,
    hover: (offset: number) => service.getQuickInfoAtPosition(file, offset)!,
    completions: (offset: number) =>
      service.getCompletionsAtPosition(file, offset, {})?.entries.map(({ name }) => name) ?? [],
    errors: () =>
      [...service.getSyntacticDiagnostics(file), ...service.getSemanticDiagnostics(file)].map(
        ({ start = 0, messageText }) => ({
          at: start,
          message: ts.flattenDiagnosticMessageText(messageText, "\n"),
        }),
      ),
  };
}
