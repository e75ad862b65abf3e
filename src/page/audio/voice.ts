// One playing of one sound, from its start until it is stopped.
import type { PlayingSound } from "../../playback/sound.js";
import type { LoadedSound } from "./load-sound.js";

/** A sound that is cut off at once clicks. */
const RELEASE_SECONDS = 0.01;

/** Moves a parameter in a straight line. It tracks the value itself, since not every browser can hold a ramp midway. */
class Ramp {
  private line: { from: number; to: number; start: number; seconds: number };

  constructor(
    private readonly parameter: AudioParam,
    value: number,
  ) {
    parameter.value = value;
    this.line = { from: value, to: value, start: 0, seconds: 0 };
  }

  moveTo(target: number, now: number, duration: number): void {
    const { from, to, start, seconds } = this.line;
    const current = now >= start + seconds ? to : from + ((to - from) * (now - start)) / seconds;
    // Cancelling a ramp that is under way restores its first value, so the current value is set again.
    this.parameter
      .cancelScheduledValues(now)
      .setValueAtTime(current, now)
      .linearRampToValueAtTime(target, now + duration);
    this.line = { from: current, to: target, start: now, seconds: duration };
  }
}

export class Voice {
  private readonly source: AudioBufferSourceNode;
  private readonly gain: GainNode;
  private readonly volume: Ramp;
  private readonly pitch: Ramp;
  private state: "loading" | "started" | "stopped" = "loading";

  constructor(
    output: AudioNode,
    loading: Promise<LoadedSound | undefined>,
    private playing: PlayingSound,
  ) {
    this.source = new AudioBufferSourceNode(output.context);
    this.gain = new GainNode(output.context);
    this.volume = new Ramp(this.gain.gain, playing.volume);
    this.pitch = new Ramp(this.source.playbackRate, playing.pitch);
    void loading.then((loaded) => loaded && this.state === "loading" && this.start(loaded, output));
  }

  /** False when the element has another sound now, or has stopped and started since. */
  continuesAs({ sound, startedAt }: PlayingSound): boolean {
    return sound === this.playing.sound && startedAt <= this.playing.startedAt;
  }

  change(next: PlayingSound): void {
    const now = this.gain.context.currentTime;
    if (next.volume !== this.playing.volume) this.volume.moveTo(next.volume, now, next.volumeSeconds);
    if (next.pitch !== this.playing.pitch) this.pitch.moveTo(next.pitch, now, next.pitchSeconds);
    this.playing = next;
  }

  /** A sound that is not being heard stops without a fade, which would otherwise be heard when the page plays again. */
  stop(isHeard: boolean): void {
    const [now, seconds] = [this.gain.context.currentTime, isHeard ? RELEASE_SECONDS : 0];
    if (this.state === "started") {
      this.volume.moveTo(0, now, seconds);
      this.source.stop(now + seconds);
    }
    this.state = "stopped";
  }

  private start({ buffer, loopStart }: LoadedSound, output: AudioNode): void {
    const { source, gain } = this;
    source.buffer = buffer;
    source.loop = loopStart !== undefined;
    source.loopStart = loopStart ?? 0;
    // Web Audio ignores `loopStart` while `loopEnd` is 0.
    source.loopEnd = buffer.duration;
    source.onended = (): void => gain.disconnect();
    source.connect(gain).connect(output);
    source.start();
    this.state = "started";
  }
}
