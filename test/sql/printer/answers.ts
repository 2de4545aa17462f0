import { SparkError } from "flintframe";
import { stateOf } from "../../../src/api/frame-state.js";
import { storageType } from "../../../src/data/schema/type-relations.js";
import { UTC } from "../../../src/data/values/time-zone.js";
import { printer, showStyle } from "../../../src/data/values/value-text.js";
import { readAll } from "../../../src/data/vectors/tables.js";

/** Takes a value out of the compiler's sight, for frames whose columns are decided at run time. */
export const unchecked = (value) => value;

export interface Answer {
  readonly columns?: string[];
  /** Each row as JSON, with its values as text. */
  readonly rows?: string[];
  readonly error?: string;
}

/** What the frame that `build` makes gives, in a form that two engines can be compared by. */
export async function answerOf(build): Promise<Answer> {
  try {
    const { backend, plan } = stateOf(build());
    const { fields } = await backend.reportedSchema(plan);
    const { length, vectors } = await backend.execute(plan, {});
    const texts = fields.map(({ dataType }, i) => {
      const print = printer(storageType(dataType), showStyle(UTC));
      return Array.from(readAll(vectors[i], length), (value) =>
        value === null ? null : print(value),
      );
    });
    return {
      columns: fields.map(({ name, dataType }) => `${name} ${dataType}`),
      rows: Array.from({ length }, (_, row) => JSON.stringify(texts.map((column) => column[row]))),
    };
  } catch (error) {
    if (error instanceof SparkError) return { error: error.condition.split(".")[0] };
    throw error;
  }
}
