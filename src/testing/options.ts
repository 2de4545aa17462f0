import { closestNames, describeJsValue, quoted } from "../common/errors/phrases.js";
import { invalidArgument } from "../common/errors/spark-error.js";
import { isPlainObject } from "../data/from-js/js-kind.js";

/** How `assertSchemaEqual` compares. The names and defaults are PySpark's. */
export interface SchemaEqualOptions {
  /** Whether nullability is left out of the comparison, at every level. Default: true. */
  readonly ignoreNullable?: boolean;
  /** Whether columns are matched by name. Default: false. */
  readonly ignoreColumnOrder?: boolean;
  /** Whether columns are matched by position alone. Default: false. */
  readonly ignoreColumnName?: boolean;
}

/** How `assertDataFrameEqual` compares and reports. The names and defaults are PySpark's. */
export interface DataFrameEqualOptions extends SchemaEqualOptions {
  /** Whether the rows must come in the same order. Default: false. */
  readonly checkRowOrder?: boolean;
  /**
   * The relative tolerance for floats, doubles and decimals, as a fraction of the expected value.
   * Default: 1e-5.
   */
  readonly rtol?: number;
  /**
   * The absolute tolerance for floats, doubles and decimals, which is added to `rtol`'s. Default:
   * 1e-8.
   */
  readonly atol?: number;
  /** Whether columns of different types are compared as text. Default: false. */
  readonly ignoreColumnType?: boolean;
  /** The most differing rows to report. Without it the message lists 10. */
  readonly maxErrors?: number;
  /** Whether the message leaves out its sample of the equal rows. Default: false. */
  readonly showOnlyDiff?: boolean;
  /** Whether the error's `data` holds the differing rows. Default: false. */
  readonly includeDiffRows?: boolean;
}

export const SCHEMA_DEFAULTS: Required<SchemaEqualOptions> = {
  ignoreNullable: true,
  ignoreColumnOrder: false,
  ignoreColumnName: false,
};

export const FRAME_DEFAULTS: Required<DataFrameEqualOptions> = {
  ...SCHEMA_DEFAULTS,
  checkRowOrder: false,
  rtol: 1e-5,
  atol: 1e-8,
  ignoreColumnType: false,
  maxErrors: Infinity,
  showOnlyDiff: false,
  includeDiffRows: false,
};

function checkValue(name: string, value: unknown, fallback: unknown): void {
  const isFlag = typeof fallback === "boolean";
  const isValid = isFlag ? typeof value === "boolean" : typeof value === "number" && value >= 0;
  if (isValid) return;
  const wanted = isFlag ? "a boolean" : "a number from 0 up";
  throw invalidArgument(`${name} must be ${wanted}, not ${describeJsValue(value)}.`);
}

/** A misspelt option is refused, since a test would otherwise check less than it says. */
export function withDefaults<Options extends Required<SchemaEqualOptions>>(
  given: unknown = {},
  defaults: Options,
): Options {
  if (!isPlainObject(given)) {
    throw invalidArgument(`The options must be an object, not ${describeJsValue(given)}.`);
  }
  const chosen = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of chosen) {
    if (!Object.hasOwn(defaults, name)) {
      const closest = closestNames(name, Object.keys(defaults));
      throw invalidArgument(`There is no option ${quoted(name)}. The closest are ${closest}.`);
    }
    checkValue(name, value, defaults[name as keyof Options]);
  }
  const options = { ...defaults, ...Object.fromEntries(chosen) };
  if (options.ignoreColumnOrder && options.ignoreColumnName) {
    throw invalidArgument(
      "Columns are matched by name or by position. Set ignoreColumnOrder or ignoreColumnName, not both.",
    );
  }
  return options;
}
