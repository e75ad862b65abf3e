// Turns an editor's text into the bytes that saving it would write, since Photon 2 reads bytes.
import { addTo } from "../base/collections.js";
import { BYTE_ORDER_MARK } from "../base/source.js";
import { decode, encode, isUtf8 } from "../base/text.js";

const LINE = /[^\r\n]+/g;

/** A line with each character outside ASCII replaced by U+FFFD, since the editor's encoding is unknown. */
const asciiShapeOf = (line: string): string => line.replace(/[^\x00-\x7f]/g, "\ufffd");

/** Encodes a text. A line that matches a saved line that is not UTF-8 keeps the saved bytes, and so its columns. */
function withSavedLines(text: string, saved: string): string {
  const lines = new Map<string, string[]>();
  for (const line of (saved.match(LINE) ?? []).reverse())
    if (!isUtf8(line)) addTo(lines, asciiShapeOf(decode(line)), line);
  return text.replace(LINE, (line) => {
    // Saved lines of the same shape are used in order, and the last one is reused.
    const candidates = lines.get(asciiShapeOf(line)) ?? [];
    return (candidates.length > 1 ? candidates.pop() : candidates[0]) ?? encode(line);
  });
}

/** Editors hide a file's byte order mark and its encoding, so those are taken from `saved`, the bytes on the disk. */
export function bytesOfText(text: string, saved = ""): string {
  const isSavedAsUtf8 = isUtf8(saved);
  if (!isSavedAsUtf8 && Buffer.from(`\ufeff${text}`, "utf16le").equals(Buffer.from(saved, "latin1"))) return saved;
  const bytes = isSavedAsUtf8 ? encode(text) : withSavedLines(text, saved);
  return saved.startsWith(BYTE_ORDER_MARK) && !bytes.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK + bytes : bytes;
}

/** Whether two files' bytes can be one text in an editor, which evens out line ends and may use another encoding. */
export function isSameText(one: string, other: string): boolean {
  const [first = [], second = []] = [one, other].map((bytes) => bytes.split(/\r\n?|\n/));
  const isAscii = (line = ""): boolean => asciiShapeOf(line) === line;
  const isSameLine = (line: string, i: number): boolean => line === second[i] || !(isAscii(line) || isAscii(second[i]));
  return first.length === second.length && first.every(isSameLine);
}
