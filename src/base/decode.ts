// Lua strings are bytes. They are held as JavaScript strings with one byte in each character, and are decoded only
// where a person reads them.

export const HIGH_BYTE = /[\x80-\xff]/;

/** What to do about a file that is not UTF-8. */
export const SAVE_AS_UTF8 =
  'in VS Code, click the encoding in the status bar, choose "Reopen with Encoding" so that the text reads right, and then "Save with Encoding" and UTF-8';

const DECODER = new TextDecoder("utf-8", { ignoreBOM: true });
const ENCODER = new TextEncoder();

/** Reads bytes as UTF-8. Other bytes become U+FFFD, so the result is no key: `exactText` is. */
export function decode(bytes: string): string {
  if (!HIGH_BYTE.test(bytes)) return bytes;
  return DECODER.decode(new Uint8Array(bytes.length).map((_, i) => bytes.charCodeAt(i)));
}

/** The UTF-8 bytes of a text. */
export function encode(text: string): string {
  return text.replace(/[^\x00-\x7f]{1,1000}/gu, (run) => String.fromCharCode(...ENCODER.encode(run)));
}

export const isUtf8 = (bytes: string): boolean => !HIGH_BYTE.test(bytes) || encode(decode(bytes)) === bytes;

/** At most `length` bytes from the start, without half a character at the end. */
export const truncate = (bytes: string, length: number): string =>
  bytes.length > length ? bytes.slice(0, length).replace(/[\xc0-\xff][\x80-\xbf]{0,3}$/, "") : bytes;

/** Bytes that are valid UTF-8, with the others spelt out. By default that is done as in Lua: `\233`. */
export function escapeInvalid(bytes: string, escape = (byte: string): string => `\\${byte.charCodeAt(0)}`): string {
  return bytes.replace(/[\x80-\xff]+/g, (run) => (isUtf8(run) ? run : run.replace(/[^]/g, escape)));
}

/** A name or a value as text in which different bytes stay different, so that it can be compared or used as a key. */
export const exactText = (bytes: string): string => (HIGH_BYTE.test(bytes) ? decode(escapeInvalid(bytes)) : bytes);
