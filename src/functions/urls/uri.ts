// Splits a URI as java.net.URI does, by RFC 2396. JS's URL follows other rules, and rewrites its input.

import { MAX_INT } from "../../data/values/int64.js";
import { lazyRegex } from "../../data/values/lazy-regex.js";

/** The parts as written, with their escapes. */
export interface Uri {
  readonly scheme?: string;
  readonly authority?: string;
  readonly userInfo?: string;
  readonly host?: string;
  readonly path?: string;
  readonly query?: string;
  readonly fragment?: string;
}

/** A test for a part that allows some punctuation, besides what every part allows. */
function allowing(punctuation: string): (part?: string) => boolean {
  const foreign = `[^\\w!.~'()*%;:&=+$,${punctuation}\\P{ASCII}-]`;
  const fault = lazyRegex(`${foreign}|[\\p{Z}\\p{Cc}]|%(?![\\dA-Fa-f]{2})`, "u");
  return (part = "") => !fault().test(part);
}

const isUserInfo = allowing("");
const isRegistryName = allowing("@");
const isPath = allowing("@/");
const isFreeText = allowing("@/?\\[\\]");

const PARTS = /^(?:([^:/?#]*):)?((?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?)(?:#(.*))?$/s;
const SCHEME = /^[a-z][a-z\d+.-]*$/i;
const SERVER = /^(?:([^@]*)@)?(\[[^\]]*\]|[^:]*)(?::(\d*))?$/;
const LABEL = /^[a-z\d](?:[a-z\d-]*[a-z\d])?$/i;

function isIpv4(host: string): boolean {
  const bytes = host.split(".");
  return bytes.length === 4 && bytes.every((byte) => /^\d+$/.test(byte) && Number(byte) <= 255);
}

function isIpv6(address: string): boolean {
  const lastGroup = address.lastIndexOf(":") + 1;
  const inHex = isIpv4(address.slice(lastGroup)) ? `${address.slice(0, lastGroup)}0:0` : address;
  const halves = inHex.split("::");
  const groups = halves.flatMap((half) => (half === "" ? [] : half.split(":")));
  if (!groups.every((group) => /^[\da-f]{1,4}$/i.test(group))) return false;
  return halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
}

function isHostName(host: string): boolean {
  const labels = host.replace(/\.$/, "").split(".");
  if (!labels.every((label) => LABEL.test(label))) return false;
  return labels.length === 1 || /^[a-z]/i.test(labels[labels.length - 1]);
}

function isHost(host: string): boolean {
  const inBrackets = /^\[([^%]*)(?:%[\w.]+)?\]$/.exec(host);
  return inBrackets ? isIpv6(inBrackets[1]) : isIpv4(host) || isHostName(host);
}

/** An authority that names no server, such as one with an underscore, is valid but has no host. */
function parseAuthority(authority: string): Uri | null {
  const [, userInfo, host = "", port = ""] = SERVER.exec(authority) ?? [];
  if (isUserInfo(userInfo) && isHost(host) && Number(port) <= MAX_INT) {
    return { authority, userInfo, host };
  }
  return isRegistryName(authority) ? { authority } : null;
}

/** Null where the text is not a valid URI. */
export function parseUri(text: string): Uri | null {
  const [, scheme, body, authority, path, query, fragment]: (string | undefined)[] =
    PARTS.exec(text) ?? [];
  if (!isFreeText(fragment) || (scheme !== undefined && !SCHEME.test(scheme))) return null;
  if (scheme && !body?.startsWith("/")) {
    // As in mailto:a@b, which has no path or query.
    return body && isFreeText(body) ? { scheme, fragment } : null;
  }
  if (body === "//" && fragment === undefined) return null;
  const server = authority ? parseAuthority(authority) : {};
  if (!server || !isPath(path) || !isFreeText(query)) return null;
  return { scheme, ...server, path, query, fragment };
}
