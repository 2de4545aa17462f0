import { freshSeed } from "../../data/values/fresh-seed.js";
import type { Plan } from "../../plan/plan.js";
import type { Grammar } from "./grammar.js";
import type { Tokens } from "./tokens.js";

function fractionOf(tokens: Tokens): number | undefined {
  if (tokens.peek(1).key === "PERCENT") {
    const { kind, text } = tokens.peek();
    if (kind !== "number" || !/^[\d.]+$/.test(text)) throw tokens.unexpected("a plain number");
    tokens.next();
    tokens.expect("PERCENT");
    return Number(text) / 100;
  }
  if (!tokens.accept("BUCKET")) return undefined;
  const part = Number(tokens.digits());
  tokens.expect("OUT", "OF");
  return part / Number(tokens.digits());
}

function seedOf(tokens: Tokens): number | bigint {
  if (!tokens.accept("REPEATABLE")) return freshSeed();
  return BigInt(tokens.parenthesized(() => tokens.digits()));
}

/** A table with its TABLESAMPLE, if one follows. A number of rows is only a limit. */
export function sampled({ tokens, expression }: Grammar, input: Plan): Plan {
  if (!tokens.accept("TABLESAMPLE")) return input;
  if (!tokens.at("(")) throw tokens.unsupported("A named method of TABLESAMPLE");
  const size = tokens.parenthesized(() => {
    const fraction = fractionOf(tokens);
    if (fraction !== undefined) return fraction;
    const count = expression();
    tokens.expect("ROWS");
    return count;
  });
  if (typeof size === "number" && !(size <= 1))
    throw tokens.error(
      "TABLESAMPLE cannot take more than 100 percent of the rows.",
      "INVALID_TABLESAMPLE_FRACTION",
    );
  const seed = seedOf(tokens);
  return typeof size === "number" ?
      { kind: "sample", input, fraction: size, withReplacement: false, seed }
    : { kind: "limit", input, count: size };
}
