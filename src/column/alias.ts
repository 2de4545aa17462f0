// The arguments of `alias`: a name and perhaps its metadata, or the names of a generator's columns.

import { invalidArgument } from "../common/errors/spark-error.js";
import { isPlainObject } from "../data/from-js/js-kind.js";
import { checkedMetadata } from "../data/schema/metadata.js";
import { aliased, type Expression } from "../plan/expression.js";
import { checkedString } from "./operands.js";

export function withAlias(child: Expression, args: readonly unknown[]): Expression {
  if (args.length === 0) throw invalidArgument("alias needs a name.");
  const [first, options] = args;
  const name = checkedString(first, "An alias");
  if (args.length <= 2 && options === undefined) return aliased(child, name);
  if (args.length === 2 && isPlainObject(options)) {
    if (Object.keys(options).join() !== "metadata")
      throw invalidArgument("The options of alias must have the form { metadata: { … } }.");
    return aliased(child, name, checkedMetadata(options.metadata));
  }
  return { kind: "multiAlias", child, names: args.map((one) => checkedString(one, "An alias")) };
}
