// The compiler's work is counted in type instantiations, which do not depend on the machine.

import { expect, test } from "vitest";
import { checkerOf } from "./compilers.js";
import { expectErrors, unsilenced } from "./expected-errors.js";
import { scratchFolder } from "./scratch.js";
import { WORKLOADS } from "./workloads.js";

/** A change may move a count by a tenth. Past that, find the cause, or pin the new count. */
const PINNED = { lambdas: 391_000, chains: 340_000, relational: 139_000, mistakes: 78_000 };

const scratch = scratchFolder();

test.for(Object.entries(PINNED))(
  "%s cost TypeScript 5.9 about %i instantiations",
  ([name, pinned]) => {
    const file = scratch.write(`${name}.mts`, unsilenced(WORKLOADS[name]));
    const { check, instantiations } = checkerOf([file]);
    expectErrors(WORKLOADS[name], check(file));
    const count = instantiations();
    expect(Math.abs(count / pinned - 1), `${count} instantiations`).toBeLessThan(0.1);
  },
);
