// Seeded programs must compile, and the rows that they collect must be of their static types.

import { expect, test } from "vitest";
import { Chance } from "../spark/random/chance.js";
import { checkerOf } from "./compilers.js";
import { FRAMES, randomProgram } from "./random-programs.js";
import { CLAIMS_HEAD, rowsInBothModes, sourceOf } from "./row-claims.js";
import { scratchFolder } from "./scratch.js";

const FIRST_SEED = Number(process.env.SEED ?? 0);
const PROGRAMS = Array.from({ length: 200 }, (_, i) => randomProgram(new Chance(FIRST_SEED + i)));

const scratch = scratchFolder();

test("each program compiles, knows its columns, and collects rows of their types", () => {
  const collected = PROGRAMS.map(rowsInBothModes);
  expect(collected.filter((rows) => rows.length > 0).length).toBeGreaterThan(PROGRAMS.length * 0.8);

  const claims = PROGRAMS.map(
    (program, i) =>
      `{ const rows = ${program}.collectSync(); (${sourceOf(collected[i])}) satisfies typeof rows; ` +
      "true satisfies IsKnown<(typeof rows)[number]>; }",
  );
  const lines = `${CLAIMS_HEAD}
    declare const spark: F.Session; ${FRAMES}
    ${claims.join("\n")}`.split("\n");
  const file = scratch.write("programs.mts", lines.join("\n"));
  const faults = checkerOf([file]).check(file);
  expect(faults.map(({ line, text }) => `${lines[line - 1]}\n${text}`)).toEqual([]);
}, 600_000);
