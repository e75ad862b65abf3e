// Follows the Sound elements of one light program through time, and tells which of them play and since when.
import { type Appearance, styleFinder } from "./animation.js";
import type { LightProgram } from "./light-program.js";
import type { ElementSound, PlayingSound, SoundStyle } from "./sound.js";

export class SoundPlayer {
  /** The Sound elements, each with its position among the program's lights. */
  private readonly elements: { index: number; light: number }[];
  private readonly styleOf: ReturnType<typeof styleFinder>;
  private readonly started = new Map<number, { style: SoundStyle; startedAt: number }>();

  /** `appearances` are updated in place as the program plays. */
  constructor(
    program: LightProgram,
    private readonly appearances: readonly Appearance[],
  ) {
    this.elements = program.lights.flatMap(({ index, className }, light) =>
      className === "Sound" ? { index, light } : [],
    );
    this.styleOf = styleFinder(program);
    this.advanceTo(0);
  }

  /** A sound plays on from one playing state to the next. Only a state that does not play makes it start again. */
  advanceTo(time: number): void {
    for (const { index, light } of this.elements) {
      const style = this.styleOf(light, this.appearances[light]?.state ?? "").sound;
      if (style) this.started.set(index, { style, startedAt: this.started.get(index)?.startedAt ?? time });
      else this.started.delete(index);
    }
  }

  /** Those of a mount's sounds that are playing. `mountKey` tells the mount from all others. */
  playing(mountKey: string, sounds: readonly ElementSound[]): PlayingSound[] {
    return sounds.flatMap(({ element, sound }) => {
      const started = this.started.get(element);
      return started ? { ...started.style, key: `${mountKey} ${element}`, sound, startedAt: started.startedAt } : [];
    });
  }
}
