// Holds the compiler's parser to the real one: no text that runs is refused, and its type is true.

import { expect, test } from "vitest";
import { Chance } from "../../spark/random/chance.js";
import { checkerOf } from "../compilers.js";
import { FRAMES } from "../random-programs.js";
import { CLAIMS_HEAD, rowsInBothModes, sourceOf } from "../row-claims.js";
import { scratchFolder } from "../scratch.js";
import { randomText } from "./random-texts.js";

const FIRST_SEED = Number(process.env.SEED ?? 0);

function programOf(seed: number): string {
  const chance = new Chance(seed);
  if (chance.oneIn(5)) return `left.filter(${JSON.stringify(randomText(chance, "boolean"))})`;
  return `left.selectExpr(${JSON.stringify(`${randomText(chance)} AS result`)})`;
}

const scratch = scratchFolder();

test("seeded text that runs compiles, and its rows are of their static type", () => {
  const running = Array.from({ length: 500 }, (_, i) => programOf(FIRST_SEED + i))
    .map((program) => ({ program, rows: rowsInBothModes(program) }))
    .filter(({ rows }) => rows.length > 0);
  expect(running.length).toBeGreaterThan(250);

  const lines = `import "flintframe/typed-sql"; ${CLAIMS_HEAD}
    declare const spark: F.Session; ${FRAMES}
    ${running
      .map(
        ({ program, rows }) =>
          `{ const rows = ${program}.collectSync(); (${sourceOf(rows)}) satisfies typeof rows;\n` +
          "true satisfies IsKnown<(typeof rows)[number]>; }",
      )
      .join("\n")}`.split("\n");
  const file = scratch.write("texts.mts", lines.join("\n"));
  const errors = checkerOf([file]).check(file);
  const isUnknown = ({ line }) => lines[line - 1].startsWith("true satisfies IsKnown");
  const faults = errors.filter((error) => !isUnknown(error));
  expect(faults.map(({ line, text }) => `${lines[line - 1]}\n${text}`)).toEqual([]);
  expect(errors.length, "how many are unknown").toBeLessThan(running.length * 0.15);
}, 600_000);
