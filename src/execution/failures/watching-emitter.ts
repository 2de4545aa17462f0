// Emits the same computation as usual, with code that notes where it is and what it has read.

import { call } from "../../codegen/code.js";
import { Emitter, type SubqueryRunner } from "../../codegen/emitter.js";
import { Meter } from "../../codegen/meter.js";
import type { Staged } from "../../codegen/staged.js";
import type { Datum } from "../../data/values/datum.js";
import type { Attribute, LambdaVariable, Resolved, ResolvedLambda } from "../../plan/resolved.js";
import type { LoopInput } from "../loop-input.js";
import type { UdfKernels } from "../udf-calls.js";
import type { Failure, ValueRead } from "./failure.js";

interface Place {
  readonly expression: Resolved;
  readonly around?: Place;
}

export class WatchingEmitter extends Emitter {
  /** Where the code is being written, and where it is running. */
  #emitting?: Place;
  #running?: Place;
  #row?: number;
  readonly #values = new Map<number, ValueRead>();

  /** With nothing fused, each part of an expression passes through `value`. */
  constructor({ cells }: LoopInput, runner: SubqueryRunner, udfKernel: UdfKernels) {
    super({ meter: new Meter(cells), runner, udfKernel, fuse: false, fold: true });
  }

  /** The same rows, read so that the values of one row are forgotten at the next. */
  watching(input: LoopInput): LoopInput {
    const atRow = (position: number): void => {
      if (position !== this.#row) this.#values.clear();
      this.#row = position;
    };
    return {
      ...input,
      read(code, column, position) {
        code.run(call(atRow, position));
        return input.read(code, column, position);
      },
    };
  }

  /** Where the code was when it stopped. */
  failure(): Failure {
    const path: Resolved[] = [];
    for (let place = this.#running; place; place = place.around) path.push(place.expression);
    return { path, values: this.#values };
  }

  override value(expression: Resolved): Staged {
    if (expression.kind === "literal" || expression.kind === "variable")
      return super.value(expression);
    const value = this.#within(expression, () => super.value(expression));
    if (expression.kind === "attribute") this.#note(expression, value);
    return value;
  }

  override apply(lambda: Resolved, args: readonly Staged[]): Staged {
    (lambda as ResolvedLambda).parameters.forEach((parameter, i) => this.#note(parameter, args[i]));
    return this.#within(lambda, () => super.apply(lambda, args));
  }

  #within(expression: Resolved, emit: () => Staged): Staged {
    const around = this.#emitting;
    this.#moveTo({ expression, around });
    const value = emit();
    this.#moveTo(around);
    return value;
  }

  #moveTo(place: Place | undefined): void {
    this.#emitting = place;
    this.code.run(call(() => (this.#running = place)));
  }

  #note(source: Attribute | LambdaVariable, staged: Staged): void {
    const note = (value: Datum): unknown => this.#values.set(source.id, { source, value });
    this.code.run(call(note, this.box(staged).code));
  }
}
