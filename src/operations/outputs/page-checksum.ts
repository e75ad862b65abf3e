// A preview page holds its checksum in its last line, so that it needs no record file beside it.
import { byteString } from "../../assets/bytes.js";
import { basename } from "../../files/paths.js";
import { checksumOf, withoutCrlf } from "./checksum.js";

const lineOf = (checksum: string): string => `<!-- photonc sha256 ${checksum} -->\n`;
const LINE_BYTES = lineOf("0".repeat(64)).length;

function joined(first: Uint8Array, text: string): Uint8Array {
  const second = new TextEncoder().encode(text);
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** The checksum covers the file's name too, so a renamed copy does not match. */
const lineFor = async (path: string, page: Uint8Array): Promise<string> =>
  lineOf(await checksumOf(joined(page, basename(path).toLowerCase())));

export const withChecksum = async (path: string, page: Uint8Array): Promise<Uint8Array> =>
  joined(page, await lineFor(path, page));

export async function matchesItsChecksum(path: string, content: Uint8Array): Promise<boolean> {
  const page = withoutCrlf(content);
  return byteString(page.subarray(-LINE_BYTES)) === (await lineFor(path, page.subarray(0, -LINE_BYTES)));
}
