import type {
  Argument,
  ColumnOrName,
  Lambda,
  LambdaColumn,
  Over,
  Part,
  Returns,
  Two,
  TypeIn,
} from "../../../types/index.js";
import { call } from "../../codegen/code.js";
import { boxed } from "../../codegen/staged.js";
import { columnOrName } from "../../column/operands.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { Datum, ListDatum } from "../../data/values/datum.js";
import { comparator, nullsLast } from "../../data/values/ordering.js";
import { messageText } from "../../data/values/value-text.js";
import type { Resolved } from "../../plan/resolved.js";
import { checkOrderable, describeArgument, mismatch } from "../kit/call-errors.js";
import { emitted, strict } from "../kit/calls.js";
import { dslCall } from "../kit/declare.js";
import { array, lambda, optional, uncast } from "../kit/parameters.js";
import { define, type CallSite } from "../kit/registry.js";
import { dslLambda, elementInput } from "./lambda-calls.js";

/** Spark spells its default comparator out in the column's name. */
function defaultComparatorText(): string {
  const x = "namedlambdavariable()";
  const branches = [
    [`((${x} IS NULL) AND (${x} IS NULL))`, 0],
    [`(${x} IS NULL)`, 1],
    [`(${x} IS NULL)`, -1],
    [`(${x} < ${x})`, -1],
    [`(${x} > ${x})`, 1],
  ];
  const body = branches.reduceRight(
    (otherwise, [test, order]) => `(IF(${test}, ${order}, ${otherwise}))`,
    "0",
  );
  return `lambdafunction(${body}, ${x}, ${x})`;
}

function naturalSort(site: CallSite): Resolved {
  const { type } = elementInput(site.args[0]);
  checkOrderable(site, type);
  const compare = nullsLast(comparator(type));
  return strict(site, {
    type: site.args[0].type,
    text: ([list]) => `array_sort(${list}, ${defaultComparatorText()})`,
    run: (list: ListDatum) => list.toSorted(compare),
  });
}

function customSort(site: CallSite): Resolved {
  const [{ type, nullable }] = site.args;
  const element = elementInput(site.args[0]);
  const order = site.lambda(1, [element, element]);
  if (order.type.kind !== "int") {
    const reason = `array_sort needs a lambda that gives an INT, but got ${describeArgument(site, order)}.`;
    throw mismatch("UNEXPECTED_RETURN_TYPE", `${reason} Cast its result to int.`);
  }
  const nullOrder = (a: Datum, b: Datum): never => {
    const pair = [a, b].map((value) => messageText(value, element.type)).join(" and ");
    throw new SparkError(
      "COMPARATOR_RETURNS_NULL",
      `The lambda of array_sort gave null for ${pair}.`,
    );
  };
  const sort = (list: ListDatum, compare: (a: Datum, b: Datum) => number | null): ListDatum =>
    list.toSorted((a, b) => compare(a, b) ?? nullOrder(a, b));
  return emitted(site, {
    args: [site.args[0], order],
    type,
    nullable,
    emit: (emitter, [list, body]) =>
      emitter.strictly([list], type, ([elements]) => {
        const compare = emitter.code.closure(2, (pair) => {
          const args = pair.map((code) => boxed(element.type, code, true));
          return emitter.box(emitter.apply(body, args)).code;
        });
        return emitter.built(type, call(sort, emitter.box(elements).code, compare));
      }),
  });
}

define("array_sort", {
  takes: [uncast(array), optional(lambda)],
  resolve: (site) => (site.args.length === 1 ? naturalSort(site) : customSort(site)),
});

type Element<A, In> = LambdaColumn<Part<"element", TypeIn<A, In>, In>>;
type Pair<A, In> = [left: Element<A, In>, right: Element<A, In>];

/** With no lambda, there is nothing to check. */
type Order<A, Declared extends Two, Body, In> =
  unknown extends Body ? number : Returns<Pair<A, In>, Declared, Body>;

/**
 * Sorts an array in ascending order, with nulls last. For another order, pass a lambda that
 * compares two elements and gives -1, 0 or 1.
 *
 * @example
 * const df = createDataFrame([{ scores: [7, 9, 4] }]);
 * df.select(array_sort("scores").as("rising")); // [{ rising: [4, 7, 9] }]
 * df.select(array_sort("scores", (a, b) => b.minus(a).cast("int")).as("falling"));
 * // [{ falling: [9, 7, 4] }]
 */
export function array_sort<
  const A extends ColumnOrName,
  Body,
  In = unknown,
  Declared extends Two = Pair<A, In>,
>(
  array: Argument<A, In>,
  compare?: Lambda<Declared, Body, In>,
): Over<"array_sort", A, Order<A, Declared, Body, In>, In> {
  const list = columnOrName(array);
  return dslCall("array_sort", compare === undefined ? [list] : [list, dslLambda(compare, 2)]);
}
