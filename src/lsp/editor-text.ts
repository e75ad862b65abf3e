// An editor hands over characters, and Photon 2 reads the bytes that saving them would write.
import { addTo } from "../base/collections.js";
import { BYTE_ORDER_MARK } from "../diagnostics/source.js";
import { decode, encode, isUtf8 } from "../base/text.js";

const LINE = /[^\r\n]+/g;

/** A line with its characters outside ASCII made alike, since we do not know how the editor read them. */
const outlineOf = (line: string): string => line.replace(/[^\x00-\x7f]/g, "\ufffd");

/** A line keeps the bytes of a saved line that is not UTF-8 and has the same outline, and therefore the same columns. */
function withSavedLines(text: string, saved: string): string {
  const lines = new Map<string, string[]>();
  for (const line of (saved.match(LINE) ?? []).reverse())
    if (!isUtf8(line)) addTo(lines, outlineOf(decode(line)), line);
  return text.replace(LINE, (line) => {
    // Lines of one outline are taken in order.
    const alike = lines.get(outlineOf(line)) ?? [];
    return (alike.length > 1 ? alike.pop() : alike[0]) ?? encode(line);
  });
}

/** Editors hide a file's byte order mark and its encoding, so those are taken from `saved`, the bytes on the disk. */
export function bytesOfText(text: string, saved = ""): string {
  const isPlain = isUtf8(saved);
  if (!isPlain && Buffer.from(`\ufeff${text}`, "utf16le").equals(Buffer.from(saved, "latin1"))) return saved;
  const bytes = isPlain ? encode(text) : withSavedLines(text, saved);
  return saved.startsWith(BYTE_ORDER_MARK) && !bytes.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK + bytes : bytes;
}
