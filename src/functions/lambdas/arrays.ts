import type {
  Argument,
  Built,
  ColumnOrName,
  ElementColumns,
  Kept,
  Lambda,
  LambdaCall,
  LambdaColumn,
  One,
  Over,
  Part,
  Returns,
  TestedElement,
  Two,
  TypeIn,
} from "../../../types/index.js";
import {
  arrayLiteral,
  binary,
  call,
  constant,
  count,
  NULL,
  type Code,
} from "../../codegen/code.js";
import { entryAt, forEachEntry, lengthOf } from "../../codegen/collections.js";
import type { Emitter } from "../../codegen/emitter.js";
import { boxed, type Staged } from "../../codegen/staged.js";
import { columnOrName } from "../../column/operands.js";
import { arrayOf, BOOLEAN } from "../../data/schema/types.js";
import type { Resolved } from "../../plan/resolved.js";
import { anyNullable, emitted } from "../kit/calls.js";
import { dslCall } from "../kit/declare.js";
import { array, lambda, uncast } from "../kit/parameters.js";
import { define, type CallSite } from "../kit/registry.js";
import { dslLambda, elementInput, filtering, mapping, predicate } from "./lambda-calls.js";

const arrayAndLambda = [uncast(array), lambda];

type Element<T, In> = [element: LambdaColumn<Part<"element", T, In>>];

type Pair<Left, Right, In> = [
  left: LambdaColumn<Part<"elementOrNull", TypeIn<Left, In>, In>>,
  right: LambdaColumn<Part<"elementOrNull", TypeIn<Right, In>, In>>,
];

define("filter", { takes: arrayAndLambda, resolve: filtering });

/**
 * The elements of an array for which the lambda is true. The lambda's optional second parameter is
 * the element's index, counting from 0.
 *
 * @example
 * const df = createDataFrame([{ scores: [7, 9, 4] }]);
 * df.select(filter("scores", (score) => score.gt(5)).as("passed")); // [{ passed: [7, 9] }]
 */
export function filter<
  const A extends ColumnOrName,
  Body,
  In = unknown,
  Declared extends Two = TestedElement<TypeIn<A, In>, In>,
>(
  array: Argument<A, In>,
  keep: Lambda<Declared, Body, In>,
): Kept<"filter", A, Returns<TestedElement<TypeIn<A, In>, In>, Declared, Body>, In> {
  return dslCall("filter", [columnOrName(array), dslLambda(keep, 1, 2)]);
}

define("transform", {
  takes: arrayAndLambda,
  resolve: (site) => mapping(site, (body) => arrayOf(body.type, body.nullable)),
});

/**
 * Applies a lambda to each element of an array, and gives an array of the results. The lambda's
 * optional second parameter is the element's index, counting from 0.
 *
 * @example
 * const df = createDataFrame([{ prices: [4, 10] }]);
 * df.select(transform("prices", (price) => price.multiply(2)).as("doubled"));
 * // [{ doubled: [8, 20] }]
 */
export function transform<
  const A extends ColumnOrName,
  Body,
  In = unknown,
  Declared extends Two = ElementColumns<TypeIn<A, In>, In>,
>(
  array: Argument<A, In>,
  newElement: Lambda<Declared, Body, In>,
): Over<"transform", A, Returns<ElementColumns<TypeIn<A, In>, In>, Declared, Body>, In> {
  return dslCall("transform", [columnOrName(array), dslLambda(newElement, 1, 2)]);
}

/** `exists` stops at the first true, and `forall` at the first false. */
function quantifier(deciding: boolean): (site: CallSite) => Resolved {
  return (site) =>
    emitted(site, {
      args: [site.args[0], predicate(site, site.lambda(1, [elementInput(site.args[0])]))],
      type: BOOLEAN,
      emit(emitter, [list, test]) {
        const { code } = emitter;
        const source = emitter.stream(list);
        return emitter.unlessNull(source, BOOLEAN, () => {
          const result = code.variable(constant(!deciding));
          const step = (element: Staged): void => {
            const verdict = emitter.box(emitter.apply(test, [element]));
            code.if(binary(verdict.code, "!==", constant(!deciding)), () =>
              code.assign(result, verdict.code),
            );
          };
          code.block((leave) =>
            forEachEntry(code, source, ({ value }) => {
              // A stream must run to its end, because a later element may raise an error.
              const afterDeciding = source.form === "streamed" ? undefined : leave;
              code.if(binary(result, "!==", constant(deciding)), () => step(value), afterDeciding);
            }),
          );
          return boxed(BOOLEAN, result, true);
        });
      },
    });
}

define("exists", { takes: arrayAndLambda, resolve: quantifier(true) });

/**
 * Whether the lambda is true for at least one element of an array. If it is never true but gives
 * null for some element, the result is null.
 *
 * @example
 * const df = createDataFrame([{ scores: [7, 9, 4] }]);
 * df.select(exists("scores", (score) => score.lt(5)).as("failedOne")); // [{ failedOne: true }]
 */
export function exists<
  const A extends ColumnOrName,
  Body,
  In = unknown,
  Declared extends One = Element<TypeIn<A, In>, In>,
>(
  array: Argument<A, In>,
  test: Lambda<Declared, Body, In>,
): Over<"exists", A, Returns<Element<TypeIn<A, In>, In>, Declared, Body>, In> {
  return dslCall("exists", [columnOrName(array), dslLambda(test, 1)]);
}

define("forall", { takes: arrayAndLambda, resolve: quantifier(false) });

/**
 * Whether the lambda is true for every element of an array. If it is never false but gives null for
 * some element, the result is null.
 *
 * @example
 * const df = createDataFrame([{ scores: [7, 9, 4] }]);
 * df.select(forall("scores", (score) => score.gt(5)).as("passedAll")); // [{ passedAll: false }]
 */
export function forall<
  const A extends ColumnOrName,
  Body,
  In = unknown,
  Declared extends One = Element<TypeIn<A, In>, In>,
>(
  array: Argument<A, In>,
  test: Lambda<Declared, Body, In>,
): Over<"forall", A, Returns<Element<TypeIn<A, In>, In>, Declared, Body>, In> {
  return dslCall("forall", [columnOrName(array), dslLambda(test, 1)]);
}

function elementOrNull(emitter: Emitter, list: Staged, length: Code, position: Code): Code {
  const { code } = emitter;
  const element = code.variable(NULL);
  code.if(binary(position, "<", length), () => {
    code.assign(element, emitter.box(entryAt(code, list, position).value).code);
  });
  return element;
}

define("zip_with", {
  takes: [uncast(array), uncast(array), lambda],
  resolve(site) {
    const lists = site.args.slice(0, 2);
    const inputs = lists.map((list) => ({ ...elementInput(list), nullable: true }));
    const combine = site.lambda(2, inputs);
    const type = arrayOf(combine.type, combine.nullable);
    return emitted(site, {
      args: [...lists, combine],
      type,
      nullable: anyNullable(lists),
      emit: (emitter, [left, right, body]) =>
        emitter.strictly([left, right], type, (sides) => {
          const { code } = emitter;
          const lengths = sides.map((side) => lengthOf(code, side));
          const zipped = code.variable(arrayLiteral([]));
          code.loop(count(0), call(Math.max, ...lengths), (position) => {
            const pair = sides.map((side, i) => {
              const element = elementOrNull(emitter, side, lengths[i], position);
              return boxed(inputs[i].type, element, true);
            });
            code.push(zipped, emitter.box(emitter.apply(body, pair)).code);
          });
          return emitter.built(type, zipped);
        }),
    });
  },
});

/**
 * Combines two arrays element by element with a lambda. The shorter array is padded with nulls.
 *
 * @example
 * const df = createDataFrame([{ prices: [4, 10], counts: [3, 2] }]);
 * df.select(zip_with("prices", "counts", (price, n) => price.multiply(n)).as("costs"));
 * // [{ costs: [12, 20] }]
 */
export function zip_with<
  const Left extends ColumnOrName,
  const Right extends ColumnOrName,
  Body,
  In = unknown,
  Declared extends Two = Pair<Left, Right, In>,
>(
  left: Argument<Left, In>,
  right: Argument<Right, In>,
  combine: Lambda<Declared, Body, In>,
): Built<
  LambdaCall<
    "zip_with",
    [TypeIn<Left, In>, TypeIn<Right, In>, Returns<Pair<Left, Right, In>, Declared, Body>]
  >,
  In
> {
  return dslCall("zip_with", [columnOrName(left), columnOrName(right), dslLambda(combine, 2)]);
}
