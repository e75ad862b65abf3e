// Turns a sound asset into a buffer that Web Audio plays.
import { fromBase64 } from "../../playback/base64.js";
import { unpackSamples } from "../../playback/sound-samples.js";
import type { SceneSound } from "../../playback/sound.js";

export interface LoadedSound {
  buffer: AudioBuffer;
  /** In seconds. Absent for a sound that plays once. */
  loopStart?: number;
}

/** Samples keep their own rate, as converting them to the context's would blur the two ends of the loop. */
export async function loadSound(context: BaseAudioContext, sound: SceneSound): Promise<LoadedSound> {
  if (sound.kind === "compressed") return { buffer: await context.decodeAudioData(fromBase64(sound.data).buffer) };
  const channels = unpackSamples(sound);
  const buffer = context.createBuffer(channels.length, channels[0]?.length ?? 0, sound.rate);
  channels.forEach((samples, channel) => buffer.copyToChannel(samples, channel));
  return { buffer, loopStart: sound.loopStart === undefined ? undefined : sound.loopStart / buffer.sampleRate };
}
