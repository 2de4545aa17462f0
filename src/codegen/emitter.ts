import { checkNesting } from "../common/errors/limits.js";
import { SparkError } from "../common/errors/spark-error.js";
import type { DataType, TypeKind, TypeOfKind } from "../data/schema/data-type.js";
import { storageType } from "../data/schema/type-relations.js";
import { mapDatum, type Datum, type DatumOf, type Kernel } from "../data/values/datum.js";
import { reader, type Reader } from "../data/vectors/read.js";
import type { Vector } from "../data/vectors/vector.js";
import type {
  OuterReference,
  Resolved,
  ResolvedCall,
  ResolvedLambda,
  ResolvedSubquery,
} from "../plan/resolved.js";
import { CodeBuilder } from "./code-builder.js";
import { arrayLiteral, binary, call, constant, count, NULL, type Code } from "./code.js";
import { lengthOf } from "./collections.js";
import { interpreted } from "./interpret.js";
import { CELLS, Meter } from "./meter.js";
import {
  boxed,
  isNull,
  isPresent,
  mayBeNull,
  type Boxed,
  type Staged,
  type Streamed,
} from "./staged.js";

/** Where a column's or lambda parameter's value comes from. It emits code at each use. */
export type Source = () => Staged | Streamed;

/** Emits a call's code. It must use the arguments that it is handed, which may have been rewritten. */
export type Emit = (
  emitter: Emitter,
  args: readonly Resolved[],
  call: ResolvedCall,
) => Staged | Streamed;

/** What generated code asks of the query that it runs in. */
export interface SubqueryRunner {
  /** A function from the arguments of a subquery's call to its value. */
  subqueryKernel(subquery: ResolvedSubquery): (...args: Datum[]) => Datum;
  outerValue(reference: OuterReference): Datum;
  /** In the step of a recursive table, how many times it has run before. */
  seedShift: number;
}

export interface EmitterOptions {
  readonly meter: Meter;
  /** Runs subqueries. Constants have none, and are computed without it. */
  readonly runner?: SubqueryRunner;
  /** What to call for a udf. Code that runs a second time gets the results of the first. */
  readonly udfKernel?: (udf: Kernel) => Kernel;
  /** Whether chains of lambda functions share one loop. */
  readonly fuse: boolean;
  /** Whether constant parts are computed once, while compiling. */
  readonly fold: boolean;
}

/** Chains of calls longer than this are emitted link by link, with no recursion. */
const LONG_CHAIN = 32;

/** A lambda may ask for the same outer value once for each element, so the last one is kept. */
function rememberingReader(vector: Vector): Reader {
  const read = reader(vector);
  let lastPosition = -1;
  let last: Datum = null;
  return (position) => {
    if (position !== lastPosition) last = read((lastPosition = position));
    return last;
  };
}

/** Turns resolved expressions into code. Function definitions call it for their arguments. */
export class Emitter {
  readonly code = new CodeBuilder();
  /** Whether a loop was shared, which can change which of two errors comes first. */
  fused = false;
  /** Whether the code counts what it builds, and so must tell the meter when a row ends. */
  metered = false;
  readonly #sources = new Map<number, Source>();
  readonly #emittedAhead = new Map<Resolved, Staged>();
  #depth = 0;

  constructor(readonly options: EmitterOptions) {}

  get runner(): SubqueryRunner {
    if (this.options.runner) return this.options.runner;
    throw new SparkError(
      "UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY",
      "A subquery cannot be used where a constant is needed.",
    );
  }

  bind(id: number, source: Source): void {
    this.#sources.set(id, source);
  }

  /** Emits an expression, and leaves nested values where they are stored. */
  value(expression: Resolved): Staged {
    return this.#settle(this.#emit(expression));
  }

  /** Emits an expression as a Datum. */
  boxed(expression: Resolved): Boxed {
    return this.box(this.value(expression));
  }

  /** Emits an array or map for a consumer that loops over it exactly once. */
  stream(expression: Resolved): Staged | Streamed {
    if (!this.options.fuse) return this.value(expression);
    const value = this.#emit(expression);
    this.fused ||= value.form === "streamed";
    return value;
  }

  /** Inlines a lambda's body. Arguments beyond its parameters are ignored. */
  apply(lambda: Resolved, args: readonly Staged[]): Staged {
    const { parameters, body } = lambda as ResolvedLambda;
    parameters.forEach(({ id }, i) => this.bind(id, () => args[i]));
    return this.value(body);
  }

  /** Emits a read of the outer row that is current when the code runs. */
  outerValue(reference: OuterReference): Boxed {
    const { runner } = this;
    const read = call(() => runner.outerValue(reference));
    return boxed(reference.column.type, this.code.variable(read), true);
  }

  box(value: Staged): Boxed {
    if (value.form === "boxed") return value;
    const read = call(rememberingReader(value.vector), value.position);
    return boxed(value.type, this.code.variable(read), mayBeNull(value));
  }

  /** Null where `subject` is null. Elsewhere, what `compute` emits. */
  unlessNull(subject: Staged | Streamed, type: DataType, compute: () => Staged): Staged {
    if (!mayBeNull(subject)) return { ...compute(), type };
    const result = this.code.variable(NULL);
    this.code.if(isPresent(subject), () => this.code.assign(result, this.box(compute()).code));
    return boxed(type, result, true);
  }

  /** Evaluates arguments in order, and gives null at the first that is null. */
  strictly(
    args: readonly Resolved[],
    type: DataType,
    compute: (values: Staged[]) => Staged,
  ): Boxed {
    const result = this.code.variable(NULL);
    let nullable = false;
    this.code.block((leave) => {
      const values = args.map((arg) => {
        const value = this.value(arg);
        this.code.if(isNull(value), leave);
        return value;
      });
      const computed = this.box(compute(values));
      this.code.assign(result, computed.code);
      nullable = computed.nullable || values.some(mayBeNull);
    });
    return boxed(type, result, nullable);
  }

  /** The size of a string, binary, array or map that is not null, or null for other types. */
  cellsOf(value: Boxed): Code | null {
    const { kind } = storageType(value.type);
    const isText = kind === "string" || kind === "binary";
    if (!isText && kind !== "array" && kind !== "map") return null;
    const length = lengthOf(this.code, value);
    if (isText) return binary(length, "*", constant(CELLS.character));
    const entries = kind === "map" ? binary(length, "*", count(CELLS.mapEntry)) : length;
    return binary(entries, "+", count(CELLS.container));
  }

  /** Counts a value that was just built, and is not null, against the query's allowance. */
  spend(value: Boxed): void {
    const cells = this.cellsOf(value);
    if (!cells) return;
    this.metered = true;
    this.code.run(this.options.meter.spend(cells));
  }

  /** Holds and counts a new array or map. */
  built(type: DataType, datum: Code): Boxed {
    const value = boxed(type, this.code.hold(datum), false);
    this.spend(value);
    return value;
  }

  #settle(value: Staged | Streamed): Staged {
    if (value.form !== "streamed") return value;
    const { code } = this;
    return this.unlessNull(value, value.type, () => {
      const keys = value.type.kind === "map" ? code.variable(arrayLiteral([])) : null;
      const values = code.variable(arrayLiteral([]));
      value.forEach((entry) => {
        if (keys) code.push(keys, this.box(entry.key).code);
        code.push(values, this.box(entry.value).code);
      });
      const datum = keys ? call(mapDatum, keys, values) : values;
      return this.built(value.type, datum);
    });
  }

  #emit(expression: Resolved): Staged | Streamed {
    switch (expression.kind) {
      case "literal":
        return boxed(expression.type, constant(expression.value), expression.value === null);
      case "attribute":
      case "variable":
        return (this.#sources.get(expression.id) as Source)();
      case "lambda":
        throw new SparkError(
          "INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION",
          "A lambda is not a value. Pass it to a function such as transform or filter.",
        );
      case "call":
        return (
          this.#takeEmittedAhead(expression) ?? this.#fold(expression) ?? this.#call(expression)
        );
    }
  }

  #takeEmittedAhead(expression: Resolved): Staged | undefined {
    const value = this.#emittedAhead.get(expression);
    this.#emittedAhead.delete(expression);
    return value;
  }

  #fold(expression: ResolvedCall): Boxed | undefined {
    if (!this.options.fold || !expression.foldable || expression.height > LONG_CHAIN)
      return undefined;
    try {
      const value = evaluate(expression, this.options.meter);
      return boxed(expression.type, constant(value), value === null);
    } catch (error) {
      // The branch may never run, so the error is left for the row that reaches it.
      if (error instanceof SparkError) return undefined;
      throw error;
    }
  }

  #call(expression: ResolvedCall): Staged | Streamed {
    checkNesting(++this.#depth, "An expression");
    const chain: ResolvedCall[] = [];
    let link: Resolved | undefined = expression.args[0];
    for (; link?.kind === "call" && link.height > LONG_CHAIN; link = link.args[0]) chain.push(link);
    for (const ahead of chain.reverse()) {
      this.#emittedAhead.set(ahead, this.#settle(this.#emitOwnCode(ahead)));
    }
    const value = this.#emitOwnCode(expression);
    this.#depth--;
    return value;
  }

  #emitOwnCode(expression: ResolvedCall): Staged | Streamed {
    return (expression.emit as Emit)(this, expression.args, expression);
  }
}

/** Computes an expression that reads no column. */
export function evaluate(
  expression: Resolved,
  meter = new Meter(0),
  runner?: SubqueryRunner,
): Datum {
  if (expression.kind === "literal") return expression.value;
  const emitter = new Emitter({ meter, runner, fuse: false, fold: false });
  return interpreted(emitter.code.body(() => emitter.boxed(expression).code))() as Datum;
}

/** As `evaluate`, where the analyzer has checked that the value is null or of one of these kinds. */
export function evaluateAs<Kind extends TypeKind>(
  expression: Resolved,
  ...kinds: Kind[]
): DatumOf<TypeOfKind<Kind>> | null {
  const value = evaluate(expression);
  if (value !== null && !kinds.some((kind) => kind === expression.type.kind))
    throw new Error(
      `Expected a constant of kind ${kinds.join(" or ")}, but got ${expression.type}.`,
    );
  return value as DatumOf<TypeOfKind<Kind>> | null;
}
