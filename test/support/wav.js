// Writes .wav files. Without `data`, they have a few silent samples.

export function chunk(name, content) {
  const header = Buffer.alloc(8);
  header.write(name);
  header.writeUInt32LE(content.length, 4);
  return Buffer.concat([header, content, Buffer.alloc(content.length % 2)]);
}

/** `before` and `after` hold further chunks. With `isExtensible`, the encoding is that of the sub-format. */
export function wavBytes({
  encoding = 1,
  channels = 1,
  rate = 44100,
  bits = 16,
  isExtensible = false,
  blockBytes = 0,
  data = Buffer.alloc(48),
  before = [],
  after = [],
} = {}) {
  const format = Buffer.alloc(isExtensible ? 40 : 16);
  format.writeUInt16LE(isExtensible ? 0xfffe : encoding, 0);
  format.writeUInt16LE(channels, 2);
  format.writeUInt32LE(rate, 4);
  format.writeUInt16LE(blockBytes, 12);
  format.writeUInt16LE(bits, 14);
  if (isExtensible) format.writeUInt16LE(encoding, 24);
  return chunk(
    "RIFF",
    Buffer.concat([Buffer.from("WAVE"), ...before, chunk("fmt ", format), chunk("data", data), ...after]),
  );
}

const words = (numbers) => Buffer.from(Uint32Array.from(numbers).buffer);

/** Samples of 16 bits. */
export const pcm = (samples) => Buffer.from(Int16Array.from(samples).buffer);

/** The two chunks that can mark loops, with a mark at each of these samples. */
export const cueChunk = (...starts) =>
  chunk("cue ", words([starts.length, ...starts.flatMap((start, id) => [id, 0, 0x61746164, 0, 0, start])]));
export const samplerChunk = (...starts) =>
  chunk(
    "smpl",
    words([0, 0, 0, 60, 0, 0, 0, starts.length, 0, ...starts.flatMap((start, id) => [id, 0, start, start + 1, 0, 0])]),
  );

/** An .mp3 file of silent frames, at 128 kbit/s and 44,100 Hz. */
export const mp3Bytes = (frames = 8) =>
  Buffer.concat(Array(frames).fill(Buffer.concat([Buffer.from([0xff, 0xfb, 0x90, 0]), Buffer.alloc(413)])));
