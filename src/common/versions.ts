// The Spark whose answers a session gives, and what happens to a query that this Spark refuses.

import { describeJsValue } from "./errors/phrases.js";
import { invalidArgument, SparkError } from "./errors/spark-error.js";
import type { SparkWarning } from "./errors/warning.js";

const SPARK_VERSIONS = ["3.5", "4.0", "4.3"] as const;

/** A version of Spark that a local session can stand in for. */
export type SparkVersion = (typeof SPARK_VERSIONS)[number];

/**
 * A release that has something new: the first, where that is known, and otherwise the first of
 * `SparkVersion` that does. As text, these sort in the order of their dates.
 */
export type Release = "4.0" | "4.1" | "4.2" | "4.3";

export const NEWEST_SPARK: SparkVersion = "4.3";

export interface Versioned {
  readonly version: SparkVersion;
}

export interface Target extends Versioned {
  /**
   * Is handed Spark's error for a query that the engine could run all the same. It throws the
   * error where the user has named a version. Otherwise it returns, and the query goes on.
   */
  refuse(error: SparkError): void;
}

export function exactTarget(version: SparkVersion): Target {
  return {
    version,
    refuse(error) {
      throw error;
    },
  };
}

/** The newest Spark's answers, and also those that it refuses to give. */
export function lenientTarget(onRefusal: (error: SparkError) => void = () => undefined): Target {
  return { version: NEWEST_SPARK, refuse: onRefusal };
}

export function checkedVersion(given: unknown): SparkVersion {
  const version = SPARK_VERSIONS.find((known) => known === given);
  if (version) return version;
  const choices = SPARK_VERSIONS.map((known) => `"${known}"`).join(", ");
  throw invalidArgument(`sparkVersion must be one of ${choices}, not ${describeJsValue(given)}.`);
}

export function isBefore(release: Release, { version }: Versioned): boolean {
  return version < release;
}

/** The reason for refusing something that is newer than the session's Spark. */
export function lacking(what: string, release: Release, { version }: Versioned): string {
  return `This session's sparkVersion is ${version}, which lacks ${what}. It was added in Spark ${release}.`;
}

/** Raises an older Spark's error for something that a later release added. */
export function requireRelease(
  release: Release,
  target: Versioned,
  what: string,
  condition: string,
): void {
  if (isBefore(release, target)) throw new SparkError(condition, lacking(what, release, target));
}

export function refusalWarning({ condition, reason }: SparkError): SparkWarning {
  return {
    condition: "FLINTFRAME_CLUSTER_REFUSES",
    message:
      `This query runs here, but Spark refuses it with ${condition}. ${reason} ` +
      "To make this an error here too, pass a sparkVersion to createSession.",
  };
}
