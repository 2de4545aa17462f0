import { expect, test } from "vitest";
import { sql } from "flintframe";

const ROWS = "SELECT id, id * 7919 % 41 AS v, id % 3 AS times FROM range(200)";
const FRACTIONS = "array(0.9, 0, 0.5, 1)";

test.each([1, 25])(
  "a running percentile that grows by %i rows is that of the rows so far",
  (step) => {
    const running = sql(`SELECT percentile(v, ${FRACTIONS}, times) OVER (ORDER BY id DIV ${step}) p
    FROM (${ROWS}) ORDER BY id`);
    const afresh = sql(`SELECT percentile(b.v, ${FRACTIONS}, b.times) p
    FROM (${ROWS}) a JOIN (${ROWS}) b ON b.id DIV ${step} <= a.id DIV ${step}
    GROUP BY a.id ORDER BY a.id`);
    expect(running.collectSync()).toEqual(afresh.collectSync());
  },
);
