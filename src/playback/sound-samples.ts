// Packs a sound's samples into bytes for the page, and unpacks them. Unpacked samples run from -1 to 1.
import { fromBase64 } from "./base64.js";
import type { SceneSound } from "./sound.js";

export type SampledSound = Extract<SceneSound, { kind: "samples" }>;

const FULL_SCALE = 32768;
/** Mu-law spends a byte's 255 levels mostly on quiet samples, so that its noise stays in proportion to the sound. */
const MU = 255;
const MU_STEPS = 127;

export const SAMPLE_BYTES = { pcm16: 2, mulaw: 1 };

const toMuLaw = (sample: number): number =>
  Math.sign(sample) * Math.round((MU_STEPS * Math.log1p(MU * Math.min(Math.abs(sample), 1))) / Math.log1p(MU));
const fromMuLaw = (code: number): number => (Math.sign(code) * ((1 + MU) ** (Math.abs(code) / MU_STEPS) - 1)) / MU;

/** The bytes of samples whose channels are interleaved. */
export function packSamples(samples: Float32Array, encoding: SampledSound["encoding"]): Uint8Array {
  const view = new DataView(new ArrayBuffer(samples.length * SAMPLE_BYTES[encoding]));
  for (let i = 0; i < samples.length; i++) {
    const sample = samples[i] ?? 0;
    if (encoding === "mulaw") view.setInt8(i, toMuLaw(sample));
    else view.setInt16(2 * i, Math.min(Math.max(Math.round(sample * FULL_SCALE), -FULL_SCALE), FULL_SCALE - 1), true);
  }
  return new Uint8Array(view.buffer);
}

/** The samples of each channel. */
export function unpackSamples(sound: SampledSound): Float32Array<ArrayBuffer>[] {
  const { channels, encoding } = sound;
  const view = new DataView(fromBase64(sound.data).buffer);
  const length = view.byteLength / SAMPLE_BYTES[encoding] / channels;
  return Array.from({ length: channels }, (_, channel) => {
    const samples = new Float32Array(length);
    for (let i = 0, at = channel; i < length; i++, at += channels)
      samples[i] = encoding === "mulaw" ? fromMuLaw(view.getInt8(at)) : view.getInt16(2 * at, true) / FULL_SCALE;
    return samples;
  });
}
