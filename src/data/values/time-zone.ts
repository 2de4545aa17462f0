import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import {
  dayOfMicros,
  DAYS_PER_CYCLE,
  MICROS_PER_SECOND,
  microsAt,
  SECONDS_PER_DAY,
  wholeSeconds,
} from "./calendar.js";
import type { Int64 } from "./datum.js";
import { exactDifference, exactSum } from "./int64.js";

export interface TimeZone {
  readonly id: string;
  /** The three-letter id by which the zone was asked for, if it was. */
  readonly shortId?: string;
  /** Seconds ahead of UTC at an instant, given in seconds since 1970. */
  offsetAt(epochSecond: number): number;
}

const SECONDS_PER_CYCLE = DAYS_PER_CYCLE * SECONDS_PER_DAY;
const LARGEST_OFFSET = 18 * 3600;

export const UTC: TimeZone = { id: "UTC", offsetAt: () => 0 };

/** Java's three-letter ids. */
const SHORT_IDS = new Map(
  Object.entries({
    ACT: "Australia/Darwin",
    AET: "Australia/Sydney",
    AGT: "America/Argentina/Buenos_Aires",
    ART: "Africa/Cairo",
    AST: "America/Anchorage",
    BET: "America/Sao_Paulo",
    BST: "Asia/Dhaka",
    CAT: "Africa/Harare",
    CNT: "America/St_Johns",
    CST: "America/Chicago",
    CTT: "Asia/Shanghai",
    EAT: "Africa/Addis_Ababa",
    ECT: "Europe/Paris",
    EST: "-05:00",
    HST: "-10:00",
    IET: "America/Indiana/Indianapolis",
    IST: "Asia/Kolkata",
    JST: "Asia/Tokyo",
    MIT: "Pacific/Apia",
    MST: "-07:00",
    NET: "Asia/Yerevan",
    NST: "Pacific/Auckland",
    PLT: "Asia/Karachi",
    PNT: "America/Phoenix",
    PRT: "America/Puerto_Rico",
    PST: "America/Los_Angeles",
    SST: "Pacific/Guadalcanal",
    VST: "Asia/Ho_Chi_Minh",
  }),
);

const OFFSET_FORMS = [
  /^([+-])(\d\d?)(?::(\d\d?))?$/,
  /^([+-])(\d\d?):(\d\d):(\d\d)$/,
  /^([+-])(\d\d)(\d\d)(\d\d)?$/,
];

function parseOffset(text: string): number | null {
  if (text === "") return 0;
  const parts = OFFSET_FORMS.map((form) => form.exec(text)).find(Boolean);
  if (!parts) return null;
  const [hours, minutes, seconds] = [2, 3, 4].map((group) => Number(parts[group] ?? 0));
  const total = hours * 3600 + minutes * 60 + seconds;
  if (minutes > 59 || seconds > 59 || total > LARGEST_OFFSET) return null;
  return parts[1] === "-" ? 0 - total : total;
}

function fixedZone(id: string): TimeZone | null {
  const offset = id === "Z" ? 0 : parseOffset(id.replace(/^(UTC|GMT|UT)/, ""));
  return offset === null || id === "" ? null : { id, offsetAt: () => offset };
}

function offsetFormat(timeZone: string): Intl.DateTimeFormat | null {
  try {
    return new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  } catch {
    return null;
  }
}

/** The platform ignores case in ids and Java does not. */
function isMiscased(id: string, known: string): boolean {
  return /(^|\/)[^A-Z]/.test(id) || (known !== id && known.toLowerCase() === id.toLowerCase());
}

function regionZone(id: string): TimeZone | null {
  const format = offsetFormat(id);
  if (!format || isMiscased(id, format.resolvedOptions().timeZone)) return null;
  const lookUp = (epochSecond: number): number => {
    // Rules repeat with the calendar, which brings any year into the range of JS dates.
    const cycles = Math.trunc(epochSecond / SECONDS_PER_CYCLE);
    const spare = Math.abs(cycles) > 2 ? cycles - 2 * Math.sign(cycles) : 0;
    const text = format.format((epochSecond - spare * SECONDS_PER_CYCLE) * 1000);
    return parseOffset(text.slice(text.indexOf("GMT") + 3).replace("−", "-")) ?? 0;
  };
  const atMidnight = new Map<number, number>();
  const offsetOnDay = (day: number): number => {
    let offset = atMidnight.get(day);
    if (offset === undefined) atMidnight.set(day, (offset = lookUp(day * SECONDS_PER_DAY)));
    return offset;
  };
  return {
    id,
    offsetAt(epochSecond) {
      const day = Math.floor(epochSecond / SECONDS_PER_DAY);
      const offset = offsetOnDay(day);
      return offset === offsetOnDay(day + 1) ? offset : lookUp(epochSecond);
    },
  };
}

const knownZones = new Map<string, TimeZone>([["UTC", UTC]]);

export function findTimeZone(id: string): TimeZone | null {
  const known = knownZones.get(id);
  if (known) return known;
  const full = SHORT_IDS.get(id) ?? id;
  const found = fixedZone(full) ?? regionZone(full);
  if (!found) return null;
  const zone = full === id ? found : { ...found, shortId: id };
  knownZones.set(id, zone);
  return zone;
}

export function timeZone(id: string): TimeZone {
  const zone = findTimeZone(id);
  if (zone) return zone;
  throw new SparkError(
    "INVALID_TIMEZONE",
    `${quoted(id)} is not a time zone. Use a region such as "Europe/Oslo" or an offset such as "+01:00".`,
  );
}

/** The zone of a region's id in any case, which is not one of the three-letter ids. */
export function findRegion(id: string): TimeZone | null {
  if (SHORT_IDS.has(id.toUpperCase())) return null;
  return findTimeZone(id) ?? findTimeZone(offsetFormat(id)?.resolvedOptions().timeZone ?? "");
}

/** The zone at a fixed number of seconds from UTC, if there can be one. */
export function offsetZone(offset: number): TimeZone | null {
  return Math.abs(offset) > LARGEST_OFFSET ? null : { id: "", offsetAt: () => offset };
}

/** What a clock in the zone shows at an instant. */
export function toWallClock(instant: Int64, zone: TimeZone): Int64 {
  if (zone === UTC) return instant;
  return exactSum(instant, zone.offsetAt(wholeSeconds(instant)) * MICROS_PER_SECOND);
}

/** The instant a clock shows a time: the earlier of two in an overlap, moved forward in a gap. */
export function fromWallClock(wall: Int64, zone: TimeZone): Int64 {
  if (zone === UTC) return wall;
  const seconds = wholeSeconds(wall);
  const before = zone.offsetAt(seconds - SECONDS_PER_DAY);
  const after = zone.offsetAt(seconds + SECONDS_PER_DAY);
  const holds = (offset: number): boolean => zone.offsetAt(seconds - offset) === offset;
  const offset = holds(before) || !holds(after) ? before : after;
  return exactDifference(wall, offset * MICROS_PER_SECOND);
}

/** The date in the zone at an instant. */
export function dayIn(instant: Int64, zone: TimeZone): number {
  return dayOfMicros(toWallClock(instant, zone));
}

/** The first instant of a date in the zone. It may need more than 64 bits. */
export function startOfDay(days: number, zone: TimeZone): Int64 {
  return fromWallClock(microsAt(days), zone);
}
