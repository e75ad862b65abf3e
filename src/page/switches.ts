// Works out one set of channel switches for everything that is shown, and which of them are on.
import { addTo } from "../base/collections.js";
import { OFF } from "../photon/classes.js";
import { currentModes } from "../playback/player.js";
import type { ComponentPlayer } from "../playback/assembly-player.js";
import type { LightProgram } from "../playback/light-program.js";
import type { Assembly } from "../playback/assembly.js";

export interface ChannelSwitch {
  channel: string;
  label: string;
  modes: [mode: string, label: string][];
  /** True when every component that has this channel computes it from other channels. */
  isVirtual: boolean;
}

const byName = (a: string, b: string): number => a.localeCompare(b, "en", { numeric: true });
const isOutputOf = ({ virtualOutputs }: LightProgram, name: string): boolean =>
  virtualOutputs.some(({ channel }) => channel === name);

/** The channels of the inputs, and those that only a virtual output's conditions name. */
export function switchesOf(programs: LightProgram[], { labels }: Assembly): ChannelSwitch[] {
  const all = new Map<string, string[]>();
  const sent = new Set<string>();
  for (const program of programs) {
    const inputs = program.channels.map(({ name, modes }) => [name, modes.map((mode) => mode.name)] as const);
    const conditions = program.virtualOutputs.flatMap(({ modes }) => modes.flatMap((output) => output.conditions));
    for (const [channel, modes] of [...inputs, ...conditions]) {
      for (const mode of modes) if (mode !== OFF) addTo(all, channel, mode);
      if (!isOutputOf(program, channel)) sent.add(channel);
    }
  }
  const rank = ({ channel, isVirtual }: ChannelSwitch): number =>
    isVirtual ? 3 : channel === "Emergency.Warning" ? 0 : channel.includes("Siren") || channel.startsWith("#") ? 2 : 1;
  return [...all]
    .map(([channel, modes]): ChannelSwitch => {
      const named = labels.find((one) => one.channel === channel);
      const known = new Map(named?.modes.filter(([mode]) => modes.includes(mode)));
      const others = [...new Set(modes)].filter((mode) => !known.has(mode)).sort(byName);
      return {
        channel,
        label: named?.label ?? channel,
        modes: [...known, ...others.map((mode): [string, string] => [mode, mode])],
        isVirtual: !sent.has(channel),
      };
    })
    .sort((a, b) => rank(a) - rank(b) || byName(a.channel, b.channel));
}

/** Returns a test of whether any of the components has a mode on a switch's channel. */
export function activeModes(components: readonly ComponentPlayer[]): (one: ChannelSwitch, mode: string) => boolean {
  const current = components.flatMap(({ program, settings }) =>
    settings.alone ? [] : { program, modes: currentModes(program, settings.modes) },
  );
  return ({ channel, isVirtual }, mode) =>
    current.some(({ program, modes }) => modes.get(channel) === mode && isOutputOf(program, channel) === isVirtual);
}
