// Helpers that the readers of binary game files share.

/** A binary file is damaged or of the wrong kind. The message completes the sentence "cannot read FILE: ...". */
export class FormatError extends Error {}

export const viewOf = ({ buffer, byteOffset, length }: Uint8Array): DataView =>
  new DataView(buffer, byteOffset, length);

/** Reads up to `length` bytes from `offset` on. */
export type ReadAt = (offset: number, length: number) => Uint8Array;

/** The number of bytes passed to `String.fromCharCode` at once, since a call can take only so many arguments. */
const CHUNK = 4096;

/** Bytes as text, one byte in each character, as Lua strings are held. */
export function byteString(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += CHUNK) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + CHUNK)) as string;
  }
  return text;
}

/** The bytes of a text that holds one in each character. */
export function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export const isSameBytes = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, i) => byte === b[i]);

/** Recognises an empty file, a Git LFS pointer or a compressed archive by its first bytes, and says so for a message. */
export function describeWrongKind(start: Uint8Array): string | undefined {
  const text = byteString(start.subarray(0, 40));
  if (text === "") return "it is empty";
  if (text.startsWith("version https://git-lfs")) return "it is a Git LFS pointer. Check the repository out with LFS";
  if (/^(?:PK\x03\x04|7z\xbc\xaf|Rar!|\x1f\x8b)/.test(text)) return "it is a compressed archive. Unpack it first";
  return undefined;
}
