// An error's `stack`, made to start at the user's code.

import { captureStack, framesOf, userCallIn, type CapturedStack } from "./stacks.js";

interface Stacks {
  /** Where the error was made. */
  readonly thrown: CapturedStack;
  /** Near the way in, for an error made so deep that `thrown` does not reach the user's code. */
  entered?: CapturedStack;
  /** The user's call that built the failing step, where that was an earlier one. */
  stepFrame?: string;
}

/** Errors are also made for single rows and then dropped, as in `try_cast`, so these are few. */
const FRAMES_AT_THROW = 16;
const FRAMES_AT_ENTRY = 40;

/** Those of `traceFromUser` and of the error's constructor. */
const OWN_FRAMES = 2;

const STACKS = Symbol("stacks");

type Traced = Error & { readonly [STACKS]?: Stacks };

function stackText(error: Error, { thrown, entered, stepFrame }: Stacks): string {
  const call = (entered && userCallIn(entered)) ?? userCallIn(thrown);
  const frames = call?.frames ?? framesOf(thrown).slice(OWN_FRAMES);
  const step = stepFrame === undefined || stepFrame === frames[0] ? [] : [stepFrame];
  return [`${error.name}: ${error.message}`, ...step, ...frames].join("\n");
}

const LAZY_STACK: PropertyDescriptor & ThisType<Traced> = {
  configurable: true,
  get() {
    const stacks = this[STACKS];
    return stacks && stackText(this, stacks);
  },
  set(value: unknown) {
    Object.defineProperty(this, "stack", { value, writable: true, configurable: true });
  },
};

export function traceFromUser(error: Error): void {
  // Redefining it would make the JS engine write out the text that it has.
  delete error.stack;
  Object.defineProperty(error, STACKS, { value: { thrown: captureStack(FRAMES_AT_THROW) } });
  Object.defineProperty(error, "stack", LAZY_STACK);
}

/** For a `catch` near the user's call. `entered` is for one that is no longer on the stack. */
export function noteEntry(error: unknown, entered?: CapturedStack): void {
  const stacks = (error as Traced | undefined)?.[STACKS];
  if (stacks) stacks.entered = entered ?? captureStack(FRAMES_AT_ENTRY);
}

export function startAtStep(error: Traced, stepFrame: string): void {
  const stacks = error[STACKS];
  if (stacks) stacks.stepFrame = stepFrame;
}
