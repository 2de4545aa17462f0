import type {
  AnyArray,
  Apply,
  ArgumentList,
  Built,
  CastTarget,
  CheckedType,
  ColumnOrName,
  Input,
  TypeIn,
} from "../../../types/index.js";
import { columnOf } from "../../column/column.js";
import { columnOrName } from "../../column/operands.js";
import { refuseLacking, type Lacking } from "../../common/errors/lacking.js";
import { describeJsValue } from "../../common/errors/phrases.js";
import { invalidArgument } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import type { UserFunction } from "../../plan/expression.js";
import { dataTypeFrom } from "../../sql/parser/data-types.js";

type ArgumentTypes<Args, In> = Extract<
  { -readonly [I in keyof Args]: TypeIn<Args[I], In> },
  AnyArray
>;

/** A JS function as a function of columns. Its parameters are checked against theirs, nulls included. */
export type Udf<Takes extends unknown[], Gives> = <
  const Args extends { readonly [I in keyof Takes]: ColumnOrName } & AnyArray,
  In = unknown,
>(
  ...columns: ArgumentList<Args, In>
) => Built<
  Apply<"udf", [], "udf", [...ArgumentTypes<Args, In>, { takes: Takes; gives: Gives }]>,
  In
>;

export type UdfArguments<Takes extends unknown[], To extends string | DataType> = [
  run: (...values: Takes) => Input<CastTarget<NoInfer<To>> | null>,
  returnType?: CheckedType<To>,
];

const LACKING: Lacking = [
  [
    "asNondeterministic",
    "Leave it out, and cache or checkpoint the frame so that its values are computed only once.",
  ],
  ["returnType", "Read it from the schema of a frame that calls the udf."],
];

const callees = new WeakMap<object, UserFunction>();

/** What a call runs: a plain function with its type, or what an earlier `udf` wraps. */
export function userFunction(run: unknown, returnType: unknown, name?: string): UserFunction {
  if (typeof run !== "function")
    throw invalidArgument(`A udf needs a function, not ${describeJsValue(run)}.`);
  const known = callees.get(run);
  return {
    name: name ?? known?.name ?? (run.name || "udf"),
    returnType:
      returnType === undefined && known ? known.returnType : dataTypeFrom(returnType ?? "string"),
    run: known?.run ?? ((...values) => run(...values)),
  };
}

export function udfOf(callee: UserFunction): never {
  const call = (...args: unknown[]): unknown =>
    columnOf({ kind: "userCall", callee, args: args.map(columnOrName) });
  callees.set(call, callee);
  return refuseLacking(call, "udf", LACKING) as never;
}
