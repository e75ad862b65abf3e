// Reads the format and the loop point of a .wav file. It steps from one chunk's header to the next, and never reads
// the samples.
import { count } from "../base/text.js";
import { byteString, describeWrongKind, FormatError, type ReadAt, viewOf } from "./bytes.js";

export const WAV_ENCODINGS = { pcm: 1, adpcm: 2, float: 3, extensible: 0xfffe } as const;

export interface WavFormat {
  /** The format tag, such as one of WAV_ENCODINGS. For an extensible file it is that of its sub-format. */
  encoding: number;
  channels: number;
  /** Samples in a second. */
  rate: number;
  /** Bits in a sample. */
  bits: number;
}

const RIFF_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
const FORMAT_BYTES = 16;
const SUB_FORMAT_OFFSET = 24;
/** Real files have fewer than twenty. */
const MOST_CHUNKS = 256;
const GAME_RATES = [44100, 22050, 11025];

/** The offsets, in each chunk that can mark a loop, of its number of marks and of the first mark's sample. */
const LOOP_CHUNKS = new Map([
  ["cue ", { marks: 0, start: 24 }],
  ["smpl", { marks: 28, start: 44 }],
]);

/** Yields each chunk's name, with the offset and size of its content. */
export function* chunksOf(readAt: ReadAt): Generator<{ name: string; offset: number; size: number }> {
  const start = readAt(0, RIFF_HEADER_BYTES);
  if (!/^RIFF.{4}WAVE$/s.test(byteString(start)))
    throw new FormatError(describeWrongKind(readAt(0, 40)) ?? "it is not a WAV file");
  for (let offset = RIFF_HEADER_BYTES, seen = 0; seen < MOST_CHUNKS; seen++) {
    const header = readAt(offset, CHUNK_HEADER_BYTES);
    if (header.length < CHUNK_HEADER_BYTES) return;
    const size = viewOf(header).getUint32(4, true);
    offset += CHUNK_HEADER_BYTES;
    yield { name: byteString(header.subarray(0, 4)), offset, size };
    // A chunk of an odd size is followed by a byte of padding.
    offset += size + (size % 2);
  }
}

export function readWavFormat(readAt: ReadAt): WavFormat {
  for (const { name, offset, size } of chunksOf(readAt)) {
    if (name !== "fmt ") continue;
    const view = viewOf(readAt(offset, Math.min(size, SUB_FORMAT_OFFSET + 2)));
    const isExtensible = view.byteLength >= FORMAT_BYTES && view.getUint16(0, true) === WAV_ENCODINGS.extensible;
    if (view.byteLength < (isExtensible ? SUB_FORMAT_OFFSET + 2 : FORMAT_BYTES))
      throw new FormatError("it is cut short in its format");
    return {
      encoding: view.getUint16(isExtensible ? SUB_FORMAT_OFFSET : 0, true),
      channels: view.getUint16(2, true),
      rate: view.getUint32(4, true),
      bits: view.getUint16(14, true),
    };
  }
  throw new FormatError("it does not say what its format is");
}

/** Describes each property of a format that the game does not support. */
export function unsupportedIn({ encoding, channels, rate, bits }: WavFormat): string[] {
  const isPlain = encoding === WAV_ENCODINGS.pcm || encoding === WAV_ENCODINGS.float;
  const refusals: [boolean, string][] = [
    [!GAME_RATES.includes(rate), `a rate of ${rate} Hz`],
    [isPlain && bits !== 8 && bits !== 16, `${bits}-bit samples`],
    [!isPlain && encoding !== WAV_ENCODINGS.adpcm, "compressed samples"],
    [channels > 2, count(channels, "channel")],
  ];
  return refusals.flatMap(([applies, what]) => (applies ? what : []));
}

/** The sample from which the file loops: its first cue point or its first sampler loop. Of the two, the later chunk wins. */
export function readLoopStart(readAt: ReadAt): number | undefined {
  let loopStart: number | undefined;
  for (const { name, offset, size } of chunksOf(readAt)) {
    const at = LOOP_CHUNKS.get(name);
    if (!at) continue;
    const view = viewOf(readAt(offset, Math.min(size, at.start + 4)));
    if (view.byteLength === at.start + 4 && view.getUint32(at.marks, true) > 0)
      loopStart = view.getUint32(at.start, true);
  }
  return loopStart;
}
