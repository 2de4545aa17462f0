// The character sets that Spark allows, with Java's rules for byte order marks.

import { unsupported } from "../../common/errors/spark-error.js";
import { viewOf } from "../../data/values/byte-view.js";
import {
  quotedBytes,
  utf8Bytes,
  validUtf8Text,
  withoutLoneSurrogates,
} from "../../data/values/text.js";

/** Each way gives null for what the character set cannot express. */
export interface Codec {
  encode(text: string): Uint8Array | null;
  decode(bytes: Uint8Array): string | null;
}

const BYTE_ORDER_MARK = "\uFEFF";
const LAST_CODE_POINT = 0x10ffff;

function singleByte(highest: number): Codec {
  return {
    encode(text) {
      const codes = Array.from(text, (character) => character.charCodeAt(0));
      return codes.every((code) => code <= highest) ? Uint8Array.from(codes) : null;
    },
    decode(bytes) {
      if (bytes.some((byte) => byte > highest)) return null;
      return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
    },
  };
}

function isWellFormed(text: string): boolean {
  return withoutLoneSurrogates(text) === text;
}

function utf16(littleEndian: boolean): Codec {
  return {
    encode(given) {
      const text = withoutLoneSurrogates(given);
      const bytes = new Uint8Array(2 * text.length);
      const view = viewOf(bytes);
      for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), littleEndian);
      return bytes;
    },
    decode(bytes) {
      if (bytes.length % 2 !== 0) return null;
      const view = viewOf(bytes);
      let text = "";
      for (let i = 0; i < bytes.length; i += 2) {
        text += String.fromCharCode(view.getUint16(i, littleEndian));
      }
      return isWellFormed(text) ? text : null;
    },
  };
}

const UTF_16BE = utf16(false);
const UTF_16LE = utf16(true);

function withoutMark(text: string | null): string | null {
  return text?.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
}

const UTF_16: Codec = {
  encode: (text) => UTF_16BE.encode(text && BYTE_ORDER_MARK + text),
  decode(bytes) {
    const codec = bytes[0] === 0xff && bytes[1] === 0xfe ? UTF_16LE : UTF_16BE;
    return withoutMark(codec.decode(bytes));
  },
};

const UTF_32: Codec = {
  encode(text) {
    const characters = [...withoutLoneSurrogates(text)];
    const bytes = new Uint8Array(4 * characters.length);
    const view = viewOf(bytes);
    characters.forEach((character, i) => view.setUint32(4 * i, character.codePointAt(0) ?? 0));
    return bytes;
  },
  decode(bytes) {
    if (bytes.length % 4 !== 0) return null;
    const view = viewOf(bytes);
    const littleEndian = bytes.length > 0 && view.getUint32(0) === 0xfffe0000;
    let text = "";
    for (let i = 0; i < bytes.length; i += 4) {
      const code = view.getUint32(i, littleEndian);
      if (code > LAST_CODE_POINT) return null;
      text += String.fromCodePoint(code);
    }
    if (isWellFormed(text)) return withoutMark(text);
    throw unsupported(`UTF-32 that holds half of a surrogate pair, here ${quotedBytes(bytes)},`);
  },
};

export const CODECS: ReadonlyMap<string, Codec> = new Map([
  ["US-ASCII", singleByte(0x7f)],
  ["ISO-8859-1", singleByte(0xff)],
  ["UTF-8", { encode: utf8Bytes, decode: validUtf8Text }],
  ["UTF-16BE", UTF_16BE],
  ["UTF-16LE", UTF_16LE],
  ["UTF-16", UTF_16],
  ["UTF-32", UTF_32],
]);

function replacingSingleByte(highest: number): Codec {
  const questionMark = "?".charCodeAt(0);
  return {
    encode: (text) =>
      Uint8Array.from(text, (character) => {
        const code = character.charCodeAt(0);
        return code <= highest ? code : questionMark;
      }),
    decode: (bytes) =>
      Array.from(bytes, (byte) => (byte <= highest ? String.fromCharCode(byte) : "\uFFFD")).join(
        "",
      ),
  };
}

const REPLACING_UTF_8: Codec = {
  encode: utf8Bytes,
  decode: (bytes) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes),
};

/** These write `?` for a character that they lack, and read a byte that makes no sense as U+FFFD. */
export const REPLACING_CODECS: ReadonlyMap<string, Codec> = new Map([
  ...CODECS,
  ["US-ASCII", replacingSingleByte(0x7f)],
  ["ASCII", replacingSingleByte(0x7f)],
  ["ISO-8859-1", replacingSingleByte(0xff)],
  ["LATIN1", replacingSingleByte(0xff)],
  ["UTF-8", REPLACING_UTF_8],
  ["UTF8", REPLACING_UTF_8],
]);
