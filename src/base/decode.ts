// Lua strings are bytes. They are held as JavaScript strings with one byte in each character, and are decoded only
// where a person reads them.

export const HIGH_BYTE = /[\x80-\xff]/;

/** The advice in findings about a file that is not UTF-8. */
export const SAVE_AS_UTF8 =
  'in VS Code, click the encoding in the status bar, choose "Reopen with Encoding" so that the text reads right, and then "Save with Encoding" and UTF-8';

const DECODER = new TextDecoder("utf-8", { ignoreBOM: true });
const ENCODER = new TextEncoder();

/** Decodes bytes as UTF-8. Invalid bytes all become U+FFFD, so use `exactText` for text that is compared. */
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

/** Replaces the bytes that are not valid UTF-8 with escapes, by default Lua's: `\233`. */
export function escapeInvalid(bytes: string, escape = (byte: string): string => `\\${byte.charCodeAt(0)}`): string {
  return bytes.replace(/[\x80-\xff]+/g, (run) => (isUtf8(run) ? run : run.replace(/[^]/g, escape)));
}

/** Decodes bytes and escapes the invalid ones, so that different names stay different as keys. */
export const exactText = (bytes: string): string => (HIGH_BYTE.test(bytes) ? decode(escapeInvalid(bytes)) : bytes);
