// Finds the user's code in the JS stack. Capturing a stack is cheap. Its text is made only when it
// is read, and then goes through the source maps of a test runner.

export interface CapturedStack {
  readonly stack?: unknown;
}

/** Sets how many frames a new stack takes, and gives the number that it took before. */
export function swapFrameLimit(frames: unknown): unknown {
  const before: unknown = Reflect.get(Error, "stackTraceLimit");
  Reflect.set(Error, "stackTraceLimit", frames);
  return before;
}

/** The innermost frames outside `after`. They are missing where the JS engine cannot capture them. */
export function captureStack(frames: number, after: unknown = captureStack): CapturedStack {
  const captured = {};
  const { captureStackTrace } = Error as { captureStackTrace?(into: object, after: unknown): void };
  const usual = swapFrameLimit(frames);
  captureStackTrace?.(captured, after);
  swapFrameLimit(usual);
  return captured;
}

/** Lines such as `    at name (file:1:2)`, the innermost first. */
export function framesOf({ stack }: CapturedStack): string[] {
  return typeof stack === "string" ? stack.split("\n").filter((line) => /^\s+at /.test(line)) : [];
}

function placeIn(frame: string): string {
  const text = frame.replace(/^\s+at (async )?/, "");
  return text.endsWith(")") ? text.slice(text.indexOf("(") + 1, -1) : text;
}

/** The folder of this library's source or build. In a user's bundle, only that one file. */
function libraryPath(): string {
  const [frame = ""] = framesOf(captureStack(1));
  const file = placeIn(frame).replace(/:\d+:\d+$/, "");
  return file.replace(/common[/\\]errors[/\\]stacks\.ts$|\bcore-[\w-]+\.c?js$/, "");
}

/** Node's own frames, those of built-in functions, and those of the libraries that call us back. */
const IN_BETWEEN =
  /[( ]node:|\((<anonymous>|index \d+)\)$|node_modules[/\\](ts-pattern|immer|@grpc)[/\\]/;

export interface UserCall {
  /** The method or function of the library that was called, where its frame tells. */
  readonly callee?: string;
  /** From the user's call outwards, without the library's frames. Never empty. */
  readonly frames: readonly string[];
}

export function userCallIn(captured: CapturedStack): UserCall | undefined {
  const library = libraryPath();
  const frames = framesOf(captured);
  const isOurs = (frame: string): boolean => frame.includes(library);
  const first = frames.findIndex((frame) => !isOurs(frame) && !IN_BETWEEN.test(frame));
  if (first < 0) return undefined;
  return {
    callee: /(\w+)\]? \(/.exec(frames.slice(0, first).findLast(isOurs) ?? "")?.[1],
    frames: frames.slice(first).filter((frame) => !isOurs(frame)),
  };
}

function withoutUrl(place: string): string {
  if (!place.startsWith("file://")) return place;
  const path = place.replace(/^file:\/\/(\/(?=[A-Za-z]:))?/, "");
  return path.replace(/(%[\dA-F]{2})+/gi, decodeURIComponent);
}

/** `src/job.ts:12:5`, with the path from the working folder where it is inside it. */
export function placeText({ frames }: UserCall): string {
  const place = withoutUrl(placeIn(frames[0]));
  const folder = (globalThis as { process?: { cwd?(): string } }).process?.cwd?.();
  const isInside = folder && place.startsWith(folder) && /[/\\]/.test(place[folder.length]);
  return isInside ? place.slice(folder.length + 1) : place;
}

export function userCallText(call: UserCall): string {
  return call.callee ? `${call.callee} at ${placeText(call)}` : placeText(call);
}
