import type { Body } from "./code.js";
import { interpreted } from "./interpret.js";
import { print, type Source } from "./print.js";

type Compiled = (data: readonly unknown[]) => unknown;

/** Past this a function's variables could fill the JS stack, and it would not be optimized anyway. */
const LONGEST_SOURCE = 1_000_000;

const MOST_KEPT_FUNCTIONS = 200;

/** A query that runs again gets the function that the JS engine has already optimized. */
const keptFunctions = new Map<string, Compiled>();

/** Makes each text a new one, which keeps the JS engine from sharing a function after all. */
let compiledCount = 0;

let evalIsForbidden = false;

/** What the JS engine tunes a function to: the kinds of its buffers, and the functions that it calls. */
function kindOf(value: unknown): string {
  if (typeof value === "function") return String(value);
  return ArrayBuffer.isView(value) ? value.constructor.name : typeof value;
}

function compile({ text, data, propertyNames }: Source): Compiled | null {
  if (text.length > LONGEST_SOURCE) return null;
  // A function that met other names or kinds would be slower for all of them, so each set has its own.
  const key = text + JSON.stringify(propertyNames) + data.map(kindOf).join();
  const known = keptFunctions.get(key);
  if (known) return known;
  try {
    const run = new Function("data", `${text} // ${compiledCount++}`) as Compiled;
    const [oldest] = keptFunctions.keys();
    if (keptFunctions.size === MOST_KEPT_FUNCTIONS) keptFunctions.delete(oldest);
    keptFunctions.set(key, run);
    return run;
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    // Each attempt is reported as a violation of the content security policy, so one is enough.
    evalIsForbidden = true;
    return null;
  }
}

/** Code as a generated JS function, or in the interpreter where that is not possible. */
export function compiled(body: Body): () => unknown {
  if (evalIsForbidden) return interpreted(body);
  const source = print(body);
  const run = compile(source);
  return run ? () => run(source.data) : interpreted(body);
}
