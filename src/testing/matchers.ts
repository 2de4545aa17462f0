import type { UnknownRow } from "../../types/index.js";
import type { DataFrame } from "../api/data-frame.js";
import { SparkError } from "../common/errors/spark-error.js";
import {
  assertDataFrameEqual,
  assertSchemaEqual,
  type Expected,
  type SchemaSource,
} from "./assertions.js";
import type { DataFrameEqualOptions, SchemaEqualOptions } from "./options.js";

/** The row type of the value under test. The first test is true only for `any`. */
type RowIn<Actual> =
  0 extends 1 & Actual ? UnknownRow
  : Actual extends { collectSync(): (infer Row)[] } ? Row
  : UnknownRow;

// Vitest and @types/jest both take their custom matchers from this interface.
declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace
  namespace jest {
    // eslint-disable-next-line @typescript-eslint/no-unused-vars
    interface Matchers<R, T> {
      /**
       * Checks that the rows equal the expected ones, as `assertDataFrameEqual` does. You must
       * await it.
       *
       * @example
       * expect.extend(dataFrameMatchers);
       * const df = createDataFrame([{ item: "tea" }]);
       * await expect(df).toEqualDataFrame([{ item: "tea" }]);
       */
      toEqualDataFrame(
        expected: Expected<RowIn<T>>,
        options?: DataFrameEqualOptions,
      ): Promise<void>;
      /**
       * `assertSchemaEqual` as a matcher, for a frame or a schema.
       *
       * @example
       * expect.extend(dataFrameMatchers);
       * expect(createDataFrame([{ item: "tea", qty: 3 }])).toHaveSchema("item STRING, qty BIGINT");
       */
      toHaveSchema(expected: SchemaSource, options?: SchemaEqualOptions): void;
    }
  }
}

/** What `dataFrameMatchers` adds to `expect(actual)`. */
export type DataFrameMatchers<Actual> = Pick<
  jest.Matchers<void, Actual>,
  "toEqualDataFrame" | "toHaveSchema"
>;

// An alias, which a user's declarations can spell out, where they would have to name an interface.
type Verdict = {
  readonly pass: boolean;
  message(): string;
};

/** The message of a pass is only shown under `.not`. */
function passed(what: string): Verdict {
  return { pass: true, message: () => `The ${what} are equal, but were expected to differ.` };
}

/** Any other error, such as a failed query, must fail the test under `.not` too. */
function failed(error: unknown): Verdict {
  const differs =
    error instanceof SparkError && ["DIFFERENT_ROWS", "DIFFERENT_SCHEMA"].includes(error.condition);
  if (!differs) throw error;
  return { pass: false, message: () => error.reason };
}

/**
 * Matchers for Vitest and Jest: `expect.extend(dataFrameMatchers)`.
 *
 * @example
 * expect.extend(dataFrameMatchers);
 * const df = createDataFrame([{ item: "tea" }]);
 * await expect(df).toEqualDataFrame([{ item: "tea" }]);
 */
export const dataFrameMatchers = {
  /**
   * What `expect(actual).toEqualDataFrame(expected)` runs.
   *
   * @example
   * const df = createDataFrame([{ item: "tea" }]);
   * (await dataFrameMatchers.toEqualDataFrame(df, [{ item: "jam" }])).pass; // false
   */
  toEqualDataFrame(
    actual: unknown,
    expected: unknown,
    options?: DataFrameEqualOptions,
  ): Promise<Verdict> {
    const assertion = assertDataFrameEqual(
      actual as DataFrame,
      expected as Expected<UnknownRow>,
      options,
    );
    return assertion.then(() => passed("frames"), failed);
  },

  /**
   * What `expect(actual).toHaveSchema(expected)` runs.
   *
   * @example
   * dataFrameMatchers.toHaveSchema(createDataFrame([{ item: "tea" }]), "item STRING").pass; // true
   */
  toHaveSchema(actual: unknown, expected: unknown, options?: SchemaEqualOptions): Verdict {
    try {
      assertSchemaEqual(actual as SchemaSource, expected as SchemaSource, options);
      return passed("schemas");
    } catch (error) {
      return failed(error);
    }
  },
};
