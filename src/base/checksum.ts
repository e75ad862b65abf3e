/** The FNV-1a hash, in hexadecimal. It detects accidental changes, and is not cryptographic. */
export function checksum(bytes: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16);
}
