// Connects the audio engine to the state. Neither setting is in the address, so a link never makes a noise.
import { effect, signal } from "@preact/signals";
import type { SceneSound } from "../playback/sound.js";
import { AudioEngine } from "./audio/audio-engine.js";
import { isPlaying } from "./clock.js";
import { data, frame } from "./state.js";

export const isMuted = signal(true);
/** From 0 to 1. */
export const volume = signal(0.5);
/** The sounds that this browser could not decode. */
export const unplayableSounds = signal<readonly SceneSound[]>([]);

export function startSound(): void {
  const engine = new AudioEngine((sound) => {
    const current = Object.values(data.value.sounds);
    unplayableSounds.value = [...unplayableSounds.value.filter((one) => current.includes(one)), sound];
  });
  effect(() => engine.configure({ muted: isMuted.value, volume: volume.value, paused: !isPlaying.value }));
  effect(() => engine.play(data.value.sounds, isMuted.value ? [] : frame.value.player.sounds()));
}
