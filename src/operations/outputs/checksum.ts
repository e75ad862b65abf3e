// The checksums by which photonc recognises the files that it wrote.
import { byteString, bytesOf } from "../../assets/bytes.js";
import { UsageError } from "../../base/errors.js";
import type { FileSystem } from "../../files/file-system.js";

/** Undoes the CRLF that git may add on checkout. As in git, a file with a zero byte is binary and left alone. */
export const withoutCrlf = (content: Uint8Array): Uint8Array =>
  content.includes(0) || !content.includes(13) ? content : bytesOf(byteString(content).replaceAll("\r\n", "\n"));

/** SHA-256 in hex. LF and CRLF text give the same checksum. */
export async function checksumOf(content: Uint8Array): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new Uint8Array(withoutCrlf(content)));
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** The whole of a regular file, or undefined when there is none. */
export function contentAt(files: FileSystem, path: string): Uint8Array | undefined {
  const facts = files.stat(path);
  if (facts?.kind !== "file") return undefined;
  const content = files.read(path, 0, facts.size);
  if (!content.ok) throw new UsageError(`cannot read ${path}: ${content.reason}`);
  return content.value;
}
