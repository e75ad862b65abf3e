// Reads the format of a .wav file. It steps from one chunk's header to the next, and never reads the samples.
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

/** Yields each chunk's name, with the offset and size of its content. */
function* chunksOf(readAt: ReadAt): Generator<{ name: string; offset: number; size: number }> {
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
