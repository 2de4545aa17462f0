// Members of Spark's API that we lack. The compiler does not know them, and JS gets a clear refusal.

import { unsupported } from "../common/errors/spark-error.js";

/** Each name with its way out. */
type Lacking = Readonly<Record<string, string>>;

const LOOP = "Loop over collect() or toLocalIterator().";
const NO_STREAMS = "Only batch queries run.";

export const LACKING_IN_FRAMES: Lacking = {
  approxQuantile: "Use percentile_approx in agg.",
  checkpoint: "Write the frame, and read it again.",
  colRegex: "Select from df.columns.",
  corr: "Use corr in agg.",
  cov: "Use covar_samp in agg.",
  createGlobalTempView: "Use createTempView.",
  createOrReplaceGlobalTempView: "Use createOrReplaceTempView.",
  crosstab: "Use groupBy, pivot and count.",
  foreach: LOOP,
  foreachPartition: LOOP,
  freqItems: "Use groupBy and count.",
  groupingSets: "Use rollup, cube, or GROUPING SETS in SQL.",
  inputFiles: "Keep the paths that were read.",
  lateralJoin: "Use explode, or LATERAL in SQL.",
  localCheckpoint: "Use cache.",
  observe: "Use agg.",
  randomSplit: "Filter by a column of rand(seed).",
  rdd: LOOP,
  registerTempTable: "Use createOrReplaceTempView.",
  repartitionByRange: "Use repartition or orderBy.",
  sampleBy: "Filter by a column of rand(seed).",
  sparkSession: "Pass the session along with the frame.",
  stat: "Use aggregates such as corr and percentile_approx.",
  toPandas: "Use collect or toArrow.",
  transpose: "Use unpivot and pivot.",
  withWatermark: NO_STREAMS,
  writeStream: NO_STREAMS,
  zipWithIndex: "Use row_number over a window.",
};

export const LACKING_IN_SESSIONS: Lacking = {
  newSession: "Use createSession or connect.",
  readStream: NO_STREAMS,
  sparkContext: "There are only DataFrames.",
};

export function refuseLacking(prototype: object, owner: string, lacking: Lacking): void {
  for (const [name, wayOut] of Object.entries(lacking)) {
    Object.defineProperty(prototype, name, {
      get() {
        throw unsupported(`${owner}.${name}`, wayOut);
      },
    });
  }
}
