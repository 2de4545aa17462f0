// How to make a value of each kind from others. The kinds are those of rows.ts, `num` is any number,
// and `T` is the kind that is wanted.

import * as flintframe from "flintframe";
import { unchecked } from "../../sql/printer/answers.js";

export const F = unchecked(flintframe);

interface Recipe {
  readonly gives: string;
  /** A lambda is written `i,i>b`. */
  readonly takes: readonly string[];
  /** Whether it can fail on tame values. Which rows and columns Spark computes then decides the answer. */
  readonly mayFail: boolean;
  build(...args): unknown;
}

export const RECIPES: Recipe[] = [];

/** A function, the names of some, or those of methods with a "." before each. */
type Builder = Recipe["build"] | string;

function buildsOf(builder: Builder): Recipe["build"][] {
  if (typeof builder !== "string") return [builder];
  return builder
    .split(" ")
    .map((name) =>
      name.startsWith(".") ? (first, ...others) => first[name.slice(1)](...others) : F[name],
    );
}

/** `signature` is such as "s i : s", with a "!" where it may fail. */
export function add(signature: string, ...builders: Builder[]): void {
  const [takes, gives] = signature.replace("!", "").split(" : ");
  for (const build of builders.flatMap(buildsOf)) {
    RECIPES.push({ gives, takes: takes.split(" "), mayFail: signature.includes("!"), build });
  }
}
