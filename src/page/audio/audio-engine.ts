// Plays the sounds of a preview through Web Audio. It is told what should be heard, and starts and stops sounds to match.
import type { PlayingSound, SceneSound } from "../../playback/sound.js";
import { type LoadedSound, loadSound } from "./load-sound.js";
import { Voice } from "./voice.js";

export interface AudioSettings {
  muted: boolean;
  /** The position of the volume control, from 0 to 1. */
  volume: number;
  paused: boolean;
}

type Sounds = Readonly<Record<number, SceneSound | undefined>>;

/** The time constant of a change of the volume control, which keeps it from clicking. */
const VOLUME_SECONDS = 0.015;

/** Browsers allow sound only after a click or a key, so the first call that unmutes should follow one. */
export class AudioEngine {
  private settings: AudioSettings = { muted: true, volume: 1, paused: false };
  private sounds: Sounds = {};
  private playing: readonly PlayingSound[] = [];
  private output: { context: AudioContext; gain: GainNode } | undefined;
  private isRunning = false;
  private readonly voices = new Map<string, Voice>();
  /** An asset keeps its object for as long as its id lives, so a dropped asset frees its buffer. */
  private readonly loaded = new WeakMap<SceneSound, Promise<LoadedSound | undefined>>();
  private readonly onVisibilityChange = (): void => this.configure({});

  /** `onUnplayable` is called once for each sound that the browser cannot decode. */
  constructor(private readonly onUnplayable: (sound: SceneSound) => void = () => undefined) {
    document.addEventListener("visibilitychange", this.onVisibilityChange);
  }

  configure(changes: Partial<AudioSettings>): void {
    const { muted, volume, paused } = (this.settings = { ...this.settings, ...changes });
    if (!muted) this.output ??= openOutput();
    if (!this.output) return;
    const { context, gain } = this.output;
    // Loudness is heard roughly as the square root of the gain.
    gain.gain.setTargetAtTime(volume ** 2, context.currentTime, VOLUME_SECONDS);
    // A suspended context holds each sound where it is, so it goes on from there.
    this.isRunning = !muted && !paused && !document.hidden;
    void (this.isRunning ? context.resume() : context.suspend());
    this.play(this.sounds, this.playing);
  }

  /** Makes `playing` what is heard. Call it on each frame: a sound that is in the list again plays on. */
  play(sounds: Sounds, playing: readonly PlayingSound[]): void {
    [this.sounds, this.playing] = [sounds, playing];
    if (!this.output) return;
    const wanted = new Map(playing.map((one) => [one.key, one]));
    for (const [key, voice] of this.voices) {
      const next = wanted.get(key);
      if (next && voice.continuesAs(next)) voice.change(next);
      else {
        voice.stop(this.isRunning);
        this.voices.delete(key);
      }
    }
    for (const one of this.isRunning ? playing : []) {
      const sound = sounds[one.sound];
      if (!sound || this.voices.has(one.key)) continue;
      this.voices.set(one.key, new Voice(this.output.gain, this.load(this.output.context, sound), one));
    }
  }

  dispose(): void {
    document.removeEventListener("visibilitychange", this.onVisibilityChange);
    void this.output?.context.close();
    this.output = undefined;
    this.voices.clear();
  }

  private load(context: AudioContext, sound: SceneSound): Promise<LoadedSound | undefined> {
    const loaded = this.loaded.get(sound) ?? loadSound(context, sound).catch(() => void this.onUnplayable(sound));
    this.loaded.set(sound, loaded);
    return loaded;
  }
}

/** Sirens are recorded at full scale, so a limiter keeps several speakers together from clipping. */
function openOutput(): { context: AudioContext; gain: GainNode } {
  const context = new AudioContext();
  const gain = new GainNode(context, { gain: 0 });
  gain.connect(new DynamicsCompressorNode(context, { threshold: -3, knee: 0, ratio: 20 })).connect(context.destination);
  return { context, gain };
}
