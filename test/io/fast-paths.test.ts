// The short ways of reading usual text give what the full rules give.

import fc from "fast-check";
import { expect, test } from "vitest";
import type { SparkError } from "flintframe";
import { parseTimestamp } from "../../src/data/values/datetime-text.js";
import { UTC } from "../../src/data/values/time-zone.js";
import { splitCells } from "../../src/io/codecs/csv/cells.js";
import { csvOptions } from "../../src/io/codecs/csv/options.js";
import { readDouble } from "../../src/io/codecs/numbers.js";
import { timestampReader } from "../../src/io/codecs/temporal.js";
import { cellParser } from "../../src/io/datasources/csv/cell-parser.js";

test("timestamps are read as a cast reads them", () => {
  const text = fc.stringMatching(
    /^\d{4}-[01]\d-[0-3]\d[ T][0-2]\d:[0-6]\d:[0-6]\d(\.\d{0,7})?(Z|\+01:00)?$/,
  );
  const options = csvOptions([["timeZone", "Europe/Oslo"]], UTC);
  const read = timestampReader(options);
  fc.assert(
    fc.property(text, (one) => void expect(read(one)).toBe(parseTimestamp(one, options.zone))),
    { numRuns: 5000 },
  );
});

test("short numbers are read as JS reads them", () => {
  fc.assert(
    fc.property(fc.stringMatching(/^-?\d{1,9}(\.\d{0,9})?$/), (text) => {
      expect(readDouble(text)).toBe(Number(text));
    }),
    { numRuns: 5000 },
  );
});

test.each([[[]], [[["escape", '"']]], [[["nullValue", "NA"]]]])(
  "records are split by Spark's rules under %j",
  (entries) => {
    const options = csvOptions(entries as [string, string][], UTC);
    const piece = fc.constantFrom(
      "a",
      " ",
      ",",
      ",",
      '"',
      '"a,b"',
      '""',
      "\\",
      "\r",
      "\n",
      "\uFEFF",
    );
    const outcome = (work) => {
      try {
        return work().map((cells) =>
          cells.map((cell) => (cell === "" && !options.nullValue ? null : cell)),
        );
      } catch (error) {
        return (error as SparkError).condition;
      }
    };
    const parse = cellParser("file", options);
    const records = fc.array(fc.string({ unit: piece, minLength: 1, maxLength: 6 }), {
      maxLength: 4,
    });
    fc.assert(
      fc.property(records, (texts) => {
        expect(outcome(() => parse({ texts, lineNumbers: texts.map((_, i) => i) }))).toEqual(
          outcome(() => texts.map((text) => splitCells(text, options))),
        );
      }),
      { numRuns: 5000 },
    );
  },
);
