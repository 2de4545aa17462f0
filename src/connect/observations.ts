// The metrics of `observe`, which come among the responses of whichever action runs that step.

import { resolvedFrame } from "../analyzer/analyze.js";
import type { Watch } from "../api/observation.js";
import { unsupported } from "../common/errors/spark-error.js";
import type { DataType } from "../data/schema/data-type.js";
import { childTypes, storageType } from "../data/schema/type-relations.js";
import { mapDatum, type Datum } from "../data/values/datum.js";
import { parseScaled, rescale } from "../data/values/decimal-math.js";
import { int64 } from "../data/values/int64.js";
import { jsReader } from "../data/values/to-js.js";
import { schemaOf } from "../plan/resolved-plan.js";
import type { Message } from "./protocol/messages.js";
import type { Response } from "./transport/operation.js";

type Literal = Message<"Literal">;

function datumOf(literal: Literal, dataType: DataType): Datum {
  if (literal.null) return null;
  const type = storageType(dataType);
  const { array, map, struct, decimal, calendar_interval } = literal;
  const parts = childTypes(type);
  const all = (list: readonly Literal[] = [], part: DataType): Datum[] =>
    list.map((one) => datumOf(one, part));
  if (array) return all(array.elements, parts[0]);
  if (map) return mapDatum(all(map.keys, parts[0]), all(map.values, parts[1]));
  if (struct) return (struct.elements ?? []).map((field, i) => datumOf(field, parts[i]));
  const scaled = decimal && parseScaled(decimal.value ?? "");
  if (scaled && type.kind === "decimal")
    return int64(rescale(scaled.unscaled, scaled.scale, type.scale));
  if (calendar_interval) {
    const { months = 0, days = 0, microseconds = 0 } = calendar_interval;
    return { months, days, micros: int64(BigInt(microseconds)) };
  }
  const [value] = Object.values(literal);
  if (value instanceof Uint8Array) return Uint8Array.from(value);
  if (typeof value === "bigint") return int64(value);
  if (value !== undefined && typeof value !== "object") return value;
  throw unsupported(`Reading a metric of the type ${type.simpleString()}`, "Cast it to a string.");
}

function rowOf({ metrics }: Watch, values: readonly Literal[]): unknown {
  const output = resolvedFrame(metrics)?.output;
  if (output?.length !== values.length) {
    const wayOut = "Run the same aggregates with agg, to see why.";
    throw unsupported(
      "Reading metrics that the cluster did not compute, or that JS cannot hold,",
      wayOut,
    );
  }
  const row = values.map((value, i) => datumOf(value, output[i].type));
  return jsReader(schemaOf(output), "the metrics")(row);
}

export class Observations {
  readonly #waiting = new Map<string, Watch>();

  add(watch: Watch): void {
    this.#waiting.set(watch.name, watch);
  }

  /** Passes the responses on. */
  async *noting(responses: AsyncIterable<Response>): AsyncGenerator<Response> {
    for await (const response of responses) {
      for (const { name = "", values = [], root_error_idx } of response.observed_metrics ?? []) {
        // A command that only names the frame, as in making a view of it, has no values.
        if (values.length === 0 && root_error_idx === undefined) continue;
        const watch = this.#waiting.get(name);
        watch?.report(() => rowOf(watch, values));
        this.#waiting.delete(name);
      }
      yield response;
    }
  }
}
