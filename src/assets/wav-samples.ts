// Reads the samples of a .wav file in each format that the game plays: PCM of 8 or 16 bits, and Microsoft ADPCM.
import { joinWords } from "../base/text.js";
import { FormatError, type ReadAt, viewOf } from "./bytes.js";
import { chunksOf, readLoopStart, readWavFormat, unsupportedIn, WAV_ENCODINGS } from "./wav.js";

export interface WavSamples {
  channels: number;
  rate: number;
  /** Little-endian samples of 16 bits, with the channels interleaved. */
  pcm: Uint8Array;
  /** Absent for a sound that plays once. */
  loopStart?: number;
}

const BLOCK_SIZE_OFFSET = 12;
/** The header of an ADPCM block has, for each channel, a predictor, a step size and the first two samples. */
const ADPCM_HEADER_BYTES = 7;
/** For each predictor, the weights of the last two samples in 256ths. */
const ADPCM_PREDICTORS = [
  [256, 0],
  [512, -256],
  [0, 0],
  [192, 64],
  [240, 0],
  [460, -208],
  [392, -232],
] as const;
/** For each size of a code, the factor that it applies to the step size, in 256ths. */
const ADPCM_ADAPTATION = [230, 230, 230, 230, 307, 409, 512, 614, 768];
const ADPCM_STEPS = { least: 16, most: 2 ** 21 };

function decodeAdpcmBlock(block: DataView, channels: number, output: DataView): void {
  const codes = 2 * (block.byteLength - ADPCM_HEADER_BYTES * channels);
  for (let channel = 0; channel < channels; channel++) {
    const weights = ADPCM_PREDICTORS[block.getUint8(channel)];
    if (!weights) throw new FormatError("its samples are damaged");
    const header = (word: number): number => block.getInt16(channels + 2 * (word * channels + channel), true);
    let [step, last, beforeLast] = [header(0), header(1), header(2)];
    output.setInt16(2 * channel, beforeLast, true);
    output.setInt16(2 * (channels + channel), last, true);
    for (let i = channel; i < codes; i += channels) {
      // A byte holds two signed codes, the first in its high half.
      const code = (block.getUint8(ADPCM_HEADER_BYTES * channels + (i >> 1)) << (i % 2 ? 28 : 24)) >> 28;
      const sample = ((last * weights[0] + beforeLast * weights[1]) >> 8) + code * step;
      beforeLast = last;
      last = Math.min(Math.max(sample, -32768), 32767);
      step = (step * (ADPCM_ADAPTATION[Math.abs(code)] ?? 0)) >> 8;
      step = Math.min(Math.max(step, ADPCM_STEPS.least), ADPCM_STEPS.most);
      output.setInt16(2 * (2 * channels + i), last, true);
    }
  }
}

function decodeAdpcm(data: Uint8Array, channels: number, blockBytes: number): Uint8Array {
  const headerBytes = ADPCM_HEADER_BYTES * channels;
  if (blockBytes < headerBytes) throw new FormatError("its format is damaged");
  // Each byte gives at most two samples.
  const pcm = new Uint8Array(4 * data.length);
  let length = 0;
  for (let offset = 0; offset + headerBytes <= data.length; offset += blockBytes) {
    const block = viewOf(data.subarray(offset, offset + blockBytes));
    decodeAdpcmBlock(block, channels, viewOf(pcm.subarray(length)));
    length += 4 * (channels + block.byteLength - headerBytes);
  }
  return pcm.subarray(0, length);
}

/** Samples of 8 bits are unsigned, with silence at 128. */
function widen(data: Uint8Array): Uint8Array {
  const pcm = new Uint8Array(2 * data.length);
  data.forEach((sample, i) => (pcm[2 * i + 1] = sample - 128));
  return pcm;
}

export function readWavSamples(bytes: Uint8Array): WavSamples {
  const readAt: ReadAt = (offset, length) => bytes.subarray(offset, offset + length);
  const format = readWavFormat(readAt);
  const { encoding, channels, rate, bits } = format;
  const unsupported = unsupportedIn(format);
  if (unsupported.length > 0)
    throw new FormatError(`it has ${joinWords(unsupported)}, which the game does not support`);
  if (channels === 0 || encoding === WAV_ENCODINGS.float) throw new FormatError("its format is damaged");

  const chunks = [...chunksOf(readAt)];
  const contentOf = (wanted: string): Uint8Array => {
    const { offset = 0, size = 0 } = chunks.find(({ name }) => name === wanted) ?? {};
    if (offset + size > bytes.length) throw new FormatError("it is cut short");
    return readAt(offset, size);
  };
  const data = contentOf("data");
  const blockBytes = viewOf(contentOf("fmt ")).getUint16(BLOCK_SIZE_OFFSET, true);
  const isAdpcm = encoding === WAV_ENCODINGS.adpcm;
  const pcm = isAdpcm ? decodeAdpcm(data, channels, blockBytes) : bits === 8 ? widen(data) : data;
  const length = Math.floor(pcm.length / 2 / channels);
  if (length === 0) throw new FormatError("it has no samples");
  const loopStart = readLoopStart(readAt) ?? length;
  return { channels, rate, pcm: pcm.subarray(0, 2 * channels * length), ...(loopStart < length && { loopStart }) };
}
