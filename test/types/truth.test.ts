// Seeded programs must compile, and the rows that they collect must be of their static types.

import * as F from "flintframe";
import { expect, test } from "vitest";
import { Chance } from "../spark/random/chance.js";
import { checkerOf } from "./compilers.js";
import { FRAMES, randomProgram } from "./random-programs.js";
import { CLAIMS_HEAD, sourceOf } from "./row-claims.js";
import { scratchFolder } from "./scratch.js";

const FIRST_SEED = Number(process.env.SEED ?? 0);
const PROGRAMS = Array.from({ length: 200 }, (_, i) => randomProgram(new Chance(FIRST_SEED + i)));

/** A static type must hold in both modes, and they give null in different places. */
function rowsOf(program: string): unknown[] {
  const build = new Function("F", "spark", `${FRAMES} return ${program};`);
  return [true, false].flatMap((ansi) => {
    try {
      return build(
        F,
        F.createSession({ config: { "spark.sql.ansi.enabled": ansi } }),
      ).collectSync();
    } catch (error) {
      if (error instanceof F.SparkError) return [];
      throw error;
    }
  });
}

const scratch = scratchFolder();

test("each program compiles, knows its columns, and collects rows of their types", () => {
  const collected = PROGRAMS.map(rowsOf);
  expect(collected.filter((rows) => rows.length > 0).length).toBeGreaterThan(PROGRAMS.length * 0.8);

  const claims = PROGRAMS.map(
    (program, i) =>
      `{ const rows = ${program}.collectSync(); (${sourceOf(collected[i])}) satisfies typeof rows; ` +
      "true satisfies IsKnown<(typeof rows)[number]>; }",
  );
  const lines = `${CLAIMS_HEAD}
    type IsKnown<Row> = unknown extends Row[keyof Row] ? false : true;
    declare const spark: F.Session; ${FRAMES}
    ${claims.join("\n")}`.split("\n");
  const file = scratch.write("programs.mts", lines.join("\n"));
  const faults = checkerOf([file]).check(file);
  expect(faults.map(({ line, text }) => `${lines[line - 1]}\n${text}`)).toEqual([]);
}, 600_000);
