// Works out how a state of a Sound element plays its sound.
import type { SoundStyle } from "../playback/sound.js";
import type { Element, State } from "../resolver/component.js";
import { soundSettingsOf } from "../resolver/sound-elements.js";

/** The game's pitch is a percentage. */
const PITCH = { recorded: 100, highest: 255 };
const LONGEST_TRANSITION_SECONDS = 3600;

const upTo = (most: number, value: number): number => Math.min(Math.max(value, 0), most);

/** Undefined for a state that does not play, and for an element of another class. */
export function soundStyleOf(state: State, element: Element): SoundStyle | undefined {
  const settings = soundSettingsOf(state, element);
  return (
    settings && {
      volume: settings.isMuted ? 0 : upTo(1, settings.Volume),
      pitch: upTo(PITCH.highest, settings.Pitch) / PITCH.recorded,
      volumeSeconds: upTo(LONGEST_TRANSITION_SECONDS, settings.VolumeTransition),
      pitchSeconds: upTo(LONGEST_TRANSITION_SECONDS, settings.PitchTransition),
    }
  );
}
