// Plays one tone of a siren at a time, apart from the vehicle's own sounds.
import { signal } from "@preact/signals";
import type { SceneSound } from "../../../playback/sound.js";
import { AudioEngine } from "../../audio/audio-engine.js";
import { volume } from "../../sound.js";
import { ask } from "../client.js";
import { refusal } from "../submit.js";

export interface Tone {
  siren: string;
  tone: string;
}

/** A tone that loops would otherwise never end. */
const LONGEST_MILLISECONDS = 12_000;
const AS_RECORDED = { volume: 1, pitch: 1, volumeSeconds: 0, pitchSeconds: 0 };

export const playingTone = signal<Tone | undefined>(undefined);

let engine: AudioEngine | undefined;
let timer: number | undefined;

export function stopTone(): void {
  clearTimeout(timer);
  playingTone.value = undefined;
  engine?.play({}, []);
}

function lengthOf(sound: SceneSound): number {
  if (sound.kind === "compressed" || sound.loopStart !== undefined) return LONGEST_MILLISECONDS;
  const samples = (sound.data.length * 3) / 4 / (sound.encoding === "pcm16" ? 2 : 1) / sound.channels;
  return Math.min((1000 * samples) / sound.rate, LONGEST_MILLISECONDS);
}

function fail(reason: string): void {
  stopTone();
  refusal.value = { reason };
}

/** Call it from a click or a key, after which browsers allow sound. */
export async function playTone(tone: Tone): Promise<void> {
  stopTone();
  playingTone.value = tone;
  engine ??= new AudioEngine(({ path }) => fail(`this browser cannot play ${path}`));
  engine.configure({ muted: false, volume: volume.peek() });
  const answer = await ask("siren-tone", tone);
  if (playingTone.peek() !== tone) return;
  if (!answer.ok) return fail(answer.reason);
  engine.play({ 0: answer.value }, [{ ...AS_RECORDED, key: "tone", sound: 0, startedAt: 0 }]);
  timer = setTimeout(stopTone, lengthOf(answer.value));
}
