// Ids and names of time zones, as the letters V and z write and read them.

import { quoted } from "../../../common/errors/phrases.js";
import { unsupported } from "../../../common/errors/spark-error.js";
import { findRegion, offsetZone, timeZone, type TimeZone } from "../time-zone.js";
import { ISO_OFFSET, offsetExpression, offsetOfMatch, offsetText } from "./offsets.js";

/**
 * The platform knows long names but few of Java's short ones. Each row has a long name, its short
 * form, and the region that Java reads both as, where that is beyond doubt.
 */
const NAMES: readonly (readonly [long: string, short: string, region?: string])[] = [
  ["Coordinated Universal Time", "UTC", "UTC"],
  ["Greenwich Mean Time", "GMT", "UTC"],
  ["Pacific Standard Time", "PST", "America/Los_Angeles"],
  ["Pacific Daylight Time", "PDT", "America/Los_Angeles"],
  ["Mountain Standard Time", "MST", "America/Denver"],
  ["Mountain Daylight Time", "MDT", "America/Denver"],
  ["Central Standard Time", "CST", "America/Chicago"],
  ["Central Daylight Time", "CDT", "America/Chicago"],
  ["Eastern Standard Time", "EST", "America/New_York"],
  ["Eastern Daylight Time", "EDT", "America/New_York"],
  ["Alaska Standard Time", "AKST", "America/Juneau"],
  ["Alaska Daylight Time", "AKDT", "America/Juneau"],
  ["Central European Standard Time", "CET", "Europe/Paris"],
  ["Central European Summer Time", "CEST", "Europe/Paris"],
  ["Eastern European Standard Time", "EET", "Europe/Bucharest"],
  ["Eastern European Summer Time", "EEST", "Europe/Bucharest"],
  ["Western European Standard Time", "WET", "Atlantic/Canary"],
  ["Western European Summer Time", "WEST", "Atlantic/Canary"],
  ["Japan Standard Time", "JST", "Asia/Tokyo"],
  ["Korean Standard Time", "KST", "Asia/Seoul"],
  ["Hong Kong Standard Time", "HKT", "Asia/Hong_Kong"],
  ["Singapore Standard Time", "SGT", "Asia/Singapore"],
  ["Australian Eastern Standard Time", "AEST", "Australia/Sydney"],
  ["Australian Eastern Daylight Time", "AEDT", "Australia/Sydney"],
  ["New Zealand Standard Time", "NZST", "Pacific/Auckland"],
  ["New Zealand Daylight Time", "NZDT", "Pacific/Auckland"],
  ["British Summer Time", "BST"],
  ["India Standard Time", "IST"],
  ["China Standard Time", "CST"],
  ["Moscow Standard Time", "MSK"],
  ["Brasilia Standard Time", "BRT"],
];

const OFFSET_ID = /^(UTC|GMT|UT|)(?:[+-]|$)|^Z$/;

/** A zone's id as Java spells it: `GMT+8` is `GMT+08:00`. */
export function zoneIdText(zone: TimeZone): string {
  const fixed = OFFSET_ID.exec(zone.id);
  if (!fixed) return zone.id;
  const prefix = fixed[1] ?? "";
  const offset = zone.offsetAt(0);
  return prefix && offset === 0 ? prefix : prefix + offsetText(offset, ISO_OFFSET);
}

const SEASONS = [Date.UTC(2024, 0, 15) / 1000, Date.UTC(2024, 6, 15) / 1000];
const START_OF_1900 = Date.UTC(1900, 0, 1) / 1000;
const LAST_JS_SECOND = 8.64e12;

/**
 * Java names any instant by the zone's present names, for standard and for summer time. Where the
 * zone had other names or offsets, it is not known here which of the two Java would choose.
 */
export function zoneNamer(zone: TimeZone, isLong: boolean): (epochSecond: number) => string {
  const id = zoneIdText(zone);
  if (id === "GMT" && isLong) return () => "Greenwich Mean Time";
  if (OFFSET_ID.test(id) && id !== "UTC") return () => id;
  const format = new Intl.DateTimeFormat("en-US", { timeZone: id, timeZoneName: "long" });
  const longNameAt = (second: number): string =>
    format.formatToParts(Math.min(second, LAST_JS_SECOND) * 1000).at(-1)?.value ?? "";
  const [standard, summer] = SEASONS.map((second) => ({
    offset: zone.offsetAt(second),
    long: longNameAt(second),
  })).sort((a, b) => a.offset - b.offset);
  const presentName = (second: number): string | undefined => {
    if (second < START_OF_1900 || zone.offsetAt(second) === standard.offset) return standard.long;
    return longNameAt(second) === summer.long ? summer.long : undefined;
  };
  return (epochSecond) => {
    const long = presentName(epochSecond);
    const known = NAMES.find(([name]) => name === long);
    if (known) return known[isLong ? 0 : 1];
    throw unsupported(
      `Writing the name of the zone ${id}`,
      "Use VV for its id or XXX for its offset.",
    );
  };
}

interface ZoneInText {
  readonly zone: TimeZone;
  readonly length: number;
}

const SIGNED_OFFSET = offsetExpression({ ...ISO_OFFSET, zero: undefined });

function leadingOffset(text: string): ZoneInText | null {
  const prefix = /^(?:UTC|GMT0?|UT)?/i.exec(text)?.[0] ?? "";
  SIGNED_OFFSET.lastIndex = prefix.length;
  const digits = SIGNED_OFFSET.exec(text);
  if (!digits && !prefix) return null;
  const zone = offsetZone(digits ? offsetOfMatch(digits) : 0);
  return zone && { zone, length: prefix.length + (digits?.[0].length ?? 0) };
}

const REGION_ID = /^[A-Za-z]+(?:\d[A-Za-z]+)?(?:\/[A-Za-z_]+(?:-[A-Za-z]+)*(?:[+-]?\d+)?)*/;

function leadingRegion(text: string): ZoneInText | null {
  const id = REGION_ID.exec(text)?.[0];
  const zone = id && findRegion(id);
  return zone ? { zone, length: id.length } : null;
}

/** The zone whose id starts a text. */
export function leadingZoneId(text: string): ZoneInText | null {
  const found = leadingOffset(text) ?? leadingRegion(text);
  return found ?? (/^z/i.test(text) ? { zone: timeZone("UTC"), length: 1 } : null);
}

/** The zone whose name or id starts a text. */
export function leadingZoneName(text: string, isLong: boolean): ZoneInText | null {
  const offset = leadingOffset(text);
  if (offset) return offset;
  const upper = text.toUpperCase();
  for (const [long, short, region] of NAMES) {
    const name = isLong ? long : short;
    if (
      region &&
      upper.startsWith(name.toUpperCase()) &&
      !/^[A-Z/]/.test(upper.slice(name.length))
    ) {
      return { zone: timeZone(region), length: name.length };
    }
  }
  const unknown = (isLong ? /^[A-Z][A-Za-z -]{1,40} Time/ : /^[A-Z]{2,4}T\b|^MSK/).exec(text);
  if (!unknown) return leadingZoneId(text);
  throw unsupported(
    `Reading the zone name ${quoted(unknown[0])}`,
    "Use a region such as Europe/Oslo, or an offset such as +01:00.",
  );
}
