// Names the modes of the siren channels after the tones that they play, such as WAIL for T1.
import { outputText } from "../base/budget.js";
import type { Assembly } from "../playback/assembly.js";
import type { Component } from "../resolver/component.js";
import type { SirenTones } from "../resolver/sound-elements.js";

/** The game's HUD names the modes of these channels from the vehicle's first siren. */
const MAIN_CHANNELS = ["Emergency.Siren", "Emergency.SirenOverride"];
const SIREN_CHANNELS = [...MAIN_CHANNELS, "Emergency.Siren2", "Emergency.Siren2Override"];

const byButton = ([a]: [string, string], [b]: [string, string]): number => a.localeCompare(b, "en", { numeric: true });

/** Where the HUD has no names for a channel, they come from the siren of the first speaker that has the channel. */
export function withToneLabels(
  labels: Assembly["labels"],
  mainSiren: SirenTones | undefined,
  speakers: readonly { component: Component; siren: SirenTones }[],
): Assembly["labels"] {
  const byChannel = new Map(labels.map((one) => [one.channel, one]));
  for (const channel of SIREN_CHANNELS) {
    const speaker = speakers.find(({ component }) => component.inputs.channels.some(({ name }) => name === channel));
    const siren = (MAIN_CHANNELS.includes(channel) ? mainSiren : undefined) ?? speaker?.siren;
    if (!siren) continue;
    const { label = channel, modes = [] } = byChannel.get(channel) ?? {};
    const tones = [...siren.tones].map(([button, sound]): [string, string] => [
      outputText(button),
      outputText((sound.label ?? sound).name),
    ]);
    byChannel.set(channel, { channel, label, modes: [...new Map([...modes, ...tones.sort(byButton)])] });
  }
  return [...byChannel.values()];
}
