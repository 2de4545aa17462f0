import type {
  Apply,
  Argument,
  Built,
  ColumnOrName,
  Known,
  Lambda,
  LambdaCall,
  LambdaColumn,
  Opaque,
  Operand,
  Part,
  Returns,
  TotalColumn,
  Two,
  TypeIn,
  TypeOf,
  Unmarked,
} from "../../../types/index.js";
import { implicitCast } from "../../casts/cast.js";
import { commonType } from "../../casts/common-type.js";
import { forEachEntry } from "../../codegen/collections.js";
import { boxed } from "../../codegen/staged.js";
import { columnOrName } from "../../column/operands.js";
import type { DataType } from "../../data/schema/data-type.js";
import { asNullable, sameStructure } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import { MAX_PRECISION } from "../../data/schema/types.js";
import {
  isFoldable,
  newVariable,
  resolvedLambda,
  type Resolved,
  type ResolvedLambda,
} from "../../plan/resolved.js";
import { wrongType } from "../kit/call-errors.js";
import { emitted } from "../kit/calls.js";
import { dslCall } from "../kit/declare.js";
import { anything, array, lambda, optional, uncast } from "../kit/parameters.js";
import { define, type CallSite } from "../kit/registry.js";
import { dslLambda, elementInput, returning } from "./lambda-calls.js";

interface Fold {
  readonly type: DataType;
  readonly merge: ResolvedLambda;
}

/** JS cannot spell 0L or 0.0, so in the DSL a constant start widens to what the lambda gives. */
function widenedFold(site: CallSite): Fold {
  const [list, start] = site.args;
  let type = asNullable(start.type);
  // A decimal sum gains a digit in each round, until it has all 38.
  for (let round = 0; ; round++) {
    const merge = site.lambda(2, [{ type, nullable: true }, elementInput(list)]);
    if (sameStructure(type, merge.type) || merge.type.kind === "void") {
      return { type: commonType(type, merge.type, "lossless", site.settings) ?? type, merge };
    }
    const widens = site.fromDsl && isFoldable(start) && round <= 2 * MAX_PRECISION;
    const wider = widens && commonType(type, merge.type, "numbers", site.settings);
    if (!wider || sameStructure(wider, type)) {
      const expected = `a lambda that gives ${sqlText(type)}, the type of the start value,`;
      throw wrongType(site, 2, expected, merge);
    }
    type = asNullable(wider);
  }
}

function identity(type: DataType): ResolvedLambda {
  const result = newVariable("result", { type, nullable: true });
  return resolvedLambda([result], result);
}

function resolveFold(site: CallSite): Resolved {
  const { type, merge } = widenedFold(site);
  const finish = site.args.length > 3 ? site.lambda(3, [{ type, nullable: true }]) : identity(type);
  return emitted(site, {
    args: [
      site.args[0],
      implicitCast(site.args[1], type, site.settings),
      returning(site, merge, type),
      finish,
    ],
    type: finish.type,
    nullable: site.args[0].nullable || finish.nullable,
    emit(emitter, [list, start, step, last]) {
      const { code } = emitter;
      const source = emitter.stream(list);
      return emitter.unlessNull(source, finish.type, () => {
        const total = code.variable(emitter.boxed(start).code);
        forEachEntry(code, source, ({ value }) => {
          code.assign(
            total,
            emitter.box(emitter.apply(step, [boxed(type, total, true), value])).code,
          );
        });
        return emitter.apply(last, [boxed(type, total, true)]);
      });
    },
  });
}

type Pair<Name extends string, A, Start, In> = [
  total: TotalColumn<Unmarked<Apply<Name, [], "start", [Known<TypeIn<Start, In>, In>]>>>,
  element: LambdaColumn<Part<"element", TypeIn<A, In>, In>>,
];

type Total<Name extends string, A, Start, Declared extends Two, Body, In> = Apply<
  Name,
  [],
  "accumulated",
  [TypeIn<Start, In>, Returns<Pair<Name, A, Start, In>, Declared, Body>]
>;

/** The signature of `aggregate` and `reduce`. */
type Folding<Name extends "aggregate" | "reduce"> = <
  const A extends ColumnOrName,
  const Start extends Operand,
  Body,
  Finished,
  In = unknown,
  Declared extends Two = Pair<Name, A, Start, In>,
>(
  array: Argument<A, In>,
  start: Argument<Start, In>,
  merge: Lambda<Declared, Body, In>,
  finish?: Lambda<
    [total: LambdaColumn<Opaque<Known<Total<Name, A, Start, Declared, Body, In>, In>>>],
    Finished,
    In
  >,
) => Built<
  LambdaCall<
    Name,
    [
      TypeIn<A, In>,
      Total<Name, A, Start, Declared, Body, In>,
      unknown extends Finished ? Total<Name, A, Start, Declared, Body, In> : TypeOf<Finished>,
    ]
  >,
  In
>;

function folding<Name extends "aggregate" | "reduce">(name: Name): Folding<Name> {
  define(name, {
    takes: [uncast(array), anything, lambda, optional(lambda)],
    resolve: resolveFold,
  });
  return (list, start, merge, finish) => {
    const args = [columnOrName(list), columnOrName(start), dslLambda(merge, 2)];
    return dslCall(name, finish === undefined ? args : [...args, dslLambda(finish, 1)]);
  };
}

/**
 * Folds an array into one value. It begins with `start`, calls `merge` for each element, and passes
 * the result through `finish` if that is given.
 *
 * @example
 * const df = createDataFrame([{ prices: [4, 10, 6] }]);
 * df.select(aggregate("prices", lit(0), (total, price) => total.plus(price)).as("bill"));
 * // [{ bill: 20 }]
 */
export const aggregate = folding("aggregate");

/**
 * Folds an array into one value, as `aggregate` does.
 *
 * @example
 * const df = createDataFrame([{ prices: [4, 10, 6] }]);
 * df.select(reduce("prices", lit(0), (total, price) => total.plus(price)).as("bill"));
 * // [{ bill: 20 }]
 */
export const reduce = folding("reduce");
