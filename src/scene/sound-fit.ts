// Fits a sound into its share of a written page, at the best quality that the share allows.
import { byteString } from "../assets/bytes.js";
import { packSamples, SAMPLE_BYTES, type SampledSound, unpackSamples } from "../playback/sound-samples.js";
import type { SceneSound } from "../playback/sound.js";
import { resample, resampledExtent } from "./resample.js";

/** Sounds of a lowered quality are mono. */
type Quality = Pick<SampledSound, "encoding" | "rate">;

/** Every browser's Web Audio takes a rate of 8,000 Hz. A siren's main tones lie well below half of that. */
const LOWEST: Quality = { encoding: "mulaw", rate: 8000 };
/** From the best to the worst. */
const QUALITIES: Quality[] = [
  { encoding: "pcm16", rate: 44100 },
  { encoding: "pcm16", rate: 32000 },
  ...[44100, 32000, 26000, 22050, 19000, 16000, 13000, 11025, 9500].map((rate) => ({ ...LOWEST, rate })),
  LOWEST,
];

/** Room for a sound's id and its other fields in JSON. */
const FIELD_CHARACTERS = 160;

const ratioOf = (sound: SampledSound, { rate }: Quality): number => Math.min(rate / sound.rate, 1);

function extentAt(sound: SampledSound, quality: Quality): ReturnType<typeof resampledExtent> {
  const { data, encoding, channels, loopStart } = sound;
  const bytes = (3 * data.length) / 4 - (data.endsWith("==") ? 2 : data.endsWith("=") ? 1 : 0);
  return resampledExtent({ length: bytes / SAMPLE_BYTES[encoding] / channels, loopStart }, ratioOf(sound, quality));
}

/** Without a quality, the sound is measured as it is. */
function sizeAt(sound: SceneSound, quality: Quality | undefined): number {
  const data =
    quality && sound.kind === "samples"
      ? 4 * Math.ceil((extentAt(sound, quality).length * SAMPLE_BYTES[quality.encoding]) / 3)
      : sound.data.length;
  return data + JSON.stringify(sound.path).length + FIELD_CHARACTERS;
}

function lowered(sound: SampledSound, quality: Quality): SampledSound {
  const [left = new Float32Array(), right] = unpackSamples(sound);
  const mono = right ? left.map((sample, i) => (sample + (right[i] ?? 0)) / 2) : left;
  const { ratio, loopStart } = extentAt(sound, quality);
  const { encoding } = quality;
  const data = btoa(byteString(packSamples(resample(mono, sound.loopStart, ratioOf(sound, quality)), encoding)));
  return { ...sound, encoding, channels: 1, rate: Math.round(sound.rate * ratio), loopStart, data };
}

/** The size of a sound's JSON at its full quality, and at the lowest that `fitSound` gives. */
export const soundSizes = (sound: SceneSound): { bytes: number; leastBytes: number } => ({
  bytes: sizeAt(sound, undefined),
  leastBytes: sizeAt(sound, LOWEST),
});

/** Undefined when even the lowest quality needs more than `maxBytes`. A compressed sound has only one quality. */
export function fitSound(sound: SceneSound, maxBytes: number): SceneSound | undefined {
  if (sizeAt(sound, undefined) <= maxBytes) return sound;
  const quality = QUALITIES.find((one) => sizeAt(sound, one) <= maxBytes);
  return quality && sound.kind === "samples" ? lowered(sound, quality) : undefined;
}
