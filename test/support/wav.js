// Writes .wav files with a few silent samples.

export function chunk(name, content) {
  const header = Buffer.alloc(8);
  header.write(name);
  header.writeUInt32LE(content.length, 4);
  return Buffer.concat([header, content, Buffer.alloc(content.length % 2)]);
}

/** `before` holds chunks that come before the format. With `isExtensible`, the encoding is that of the sub-format. */
export function wavBytes({
  encoding = 1,
  channels = 1,
  rate = 44100,
  bits = 16,
  isExtensible = false,
  before = [],
} = {}) {
  const format = Buffer.alloc(isExtensible ? 40 : 16);
  format.writeUInt16LE(isExtensible ? 0xfffe : encoding, 0);
  format.writeUInt16LE(channels, 2);
  format.writeUInt32LE(rate, 4);
  format.writeUInt16LE(bits, 14);
  if (isExtensible) format.writeUInt16LE(encoding, 24);
  return chunk(
    "RIFF",
    Buffer.concat([Buffer.from("WAVE"), ...before, chunk("fmt ", format), chunk("data", Buffer.alloc(48))]),
  );
}
