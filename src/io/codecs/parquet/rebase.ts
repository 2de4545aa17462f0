// Spark 2 and Hive count days before 15 October 1582 in the Julian calendar, and later Sparks do not.

import { SparkError, unsupported } from "../../../common/errors/spark-error.js";
import { dayOfMicros, epochDay, microsAt } from "../../../data/values/calendar.js";
import type { Int64 } from "../../../data/values/datum.js";
import { exactSum } from "../../../data/values/int64.js";
import { FIRST_GREGORIAN_DAY } from "../temporal.js";

export const REBASE_MODES = ["CORRECTED", "LEGACY", "EXCEPTION"] as const;

export type RebaseMode = (typeof REBASE_MODES)[number];

/** How to read files that do not say which calendar they use, by the name of Spark's option. */
export type RebaseModes = Readonly<Record<keyof typeof MARKS, RebaseMode>>;

export interface Rebase {
  days(stored: number): number;
  micros(stored: Int64): Int64;
}

/** The first Spark to write the new calendar, and the key that later ones set for the old. */
const MARKS = {
  datetimeRebaseMode: { since: "3.0.0", key: "org.apache.spark.legacyDateTime" },
  int96RebaseMode: { since: "3.1.0", key: "org.apache.spark.legacyINT96" },
} as const;

/** Until then the two calendars also disagree on the offsets of time zones. */
const FIRST_SHARED_INSTANT = microsAt(epochDay({ year: 1900, month: 1, day: 1 }));
/** 1 March of the Julian year 0. Counting from March puts the leap day last. */
const JULIAN_ORIGIN = -719_470;
const DAYS_PER_4_YEARS = 1461;
const UTC_IDS = /^(Etc\/)?(UTC|GMT|Z)$/;

/** The day with the same year, month and day of the month. */
function gregorianTwin(days: number): number {
  if (days >= FIRST_GREGORIAN_DAY) return days;
  const elapsed = days - JULIAN_ORIGIN;
  const year = Math.floor((4 * elapsed + 3) / DAYS_PER_4_YEARS);
  const sinceMarch = elapsed - Math.floor((year * DAYS_PER_4_YEARS) / 4);
  return epochDay({ year, month: 3, day: 1 + sinceMarch });
}

function legacyRebase(zoneId: string): Rebase {
  return {
    days: gregorianTwin,
    micros(stored) {
      if (stored >= FIRST_SHARED_INSTANT) return stored;
      if (!UTC_IDS.test(zoneId)) {
        throw unsupported(
          `A timestamp before 1900 in the legacy calendar of the zone ${zoneId}`,
          "Rewrite the file on a cluster.",
        );
      }
      const day = dayOfMicros(stored);
      return exactSum(stored, microsAt(gregorianTwin(day) - day));
    },
  };
}

function refusingRebase(option: string): Rebase {
  const refuse = (): never => {
    throw new SparkError(
      "INCONSISTENT_BEHAVIOR_CROSS_VERSION.READ_ANCIENT_DATETIME",
      "A date before 1582-10-15 or a timestamp before 1900 is ambiguous, because the file does " +
        "not say which calendar it uses. " +
        `Set the option ${option} to LEGACY if Spark 2 or Hive wrote it, or else to CORRECTED.`,
    );
  };
  return {
    days: (stored) => (stored < FIRST_GREGORIAN_DAY ? refuse() : stored),
    micros: (stored) => (stored < FIRST_SHARED_INSTANT ? refuse() : stored),
  };
}

const NO_REBASE: Rebase = { days: (stored) => stored, micros: (stored) => stored };

/** A file that Spark wrote says which calendar it uses, and then the option does not count. */
export function rebaseFor(
  option: keyof RebaseModes,
  modes: RebaseModes,
  metadata: ReadonlyMap<string, string | undefined>,
  sessionZoneId: string,
): Rebase {
  const { since, key } = MARKS[option];
  const version = metadata.get("org.apache.spark.version");
  if (version === undefined && modes[option] === "EXCEPTION") return refusingRebase(option);
  const isLegacy =
    version === undefined ? modes[option] === "LEGACY" : version < since || metadata.has(key);
  if (!isLegacy) return NO_REBASE;
  return legacyRebase(metadata.get("org.apache.spark.timeZone") ?? sessionZoneId);
}
