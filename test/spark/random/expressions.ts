import { col, lit } from "flintframe";
import { unchecked } from "../../sql/printer/answers.js";
import type { Chance } from "./chance.js";
import { RECIPES } from "./recipes.js";
import { KINDS } from "./rows.js";

const NUMBERS = ["i", "l", "y", "d", "f", "n", "w"];

/** A column or a lambda's parameter, and its kind. */
export type Leaf = readonly [column: unknown, kind: string];

/** The columns of a frame whose types are among the kinds. */
export function leavesOf(frame): Leaf[] {
  return frame.dtypes.flatMap(([name, type]) => {
    const kind = Object.keys(KINDS).find((one) => KINDS[one].type === type);
    return kind ? [[col(name), kind]] : [];
  });
}

export class Expressions {
  constructor(
    private readonly chance: Chance,
    private readonly leaves: readonly Leaf[],
    private readonly mayFail: boolean,
  ) {}

  of(wanted: string, depth: number) {
    const { chance } = this;
    const isOpen = wanted === "num" && depth > 0 && this.mayFail && chance.oneIn(2);
    const kind = wanted === "num" && !isOpen ? chance.pick(NUMBERS) : wanted;
    if (depth === 0) return this.#leaf(kind);
    const { takes, build } = chance.pick(
      RECIPES.filter(
        ({ gives, mayFail }) => [kind, "T"].includes(gives) && (this.mayFail || !mayFail),
      ),
    );
    const argument = (taken: string): unknown =>
      taken.includes(">") ?
        this.#lambda(taken, depth)
      : this.of(taken === "T" ? kind : taken, chance.below(depth));
    return unchecked(build(...takes.map(argument)));
  }

  #leaf(kind: string) {
    const fitting = this.leaves.filter((leaf) => leaf[1] === kind);
    const isSimple = ["i", "s", "d"].includes(kind);
    if (fitting.length > 0 && !(isSimple && this.chance.oneIn(6)))
      return unchecked(this.chance.pick(fitting)[0]);
    const { tame, type } = KINDS[kind];
    const value = unchecked(lit(this.chance.pick(tame)));
    return kind === "i" || kind === "s" ? value : value.cast(type);
  }

  #lambda(signature: string, depth: number): unknown {
    const [takes, gives] = signature.split(">");
    const kinds = takes.split(",");
    const body = (...parameters: unknown[]): unknown => {
      const own = parameters.map((parameter, i): Leaf => [parameter, kinds[i]]);
      // Listed twice, so that the body mostly reads its parameters.
      return new Expressions(this.chance, [...this.leaves, ...own, ...own], this.mayFail).of(
        gives,
        depth - 1 || 1,
      );
    };
    return Object.defineProperty(body, "length", { value: kinds.length });
  }
}
