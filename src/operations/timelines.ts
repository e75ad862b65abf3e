// Plays a component and lists the state of each element at each tick, for a timeline.
import { UsageError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { count } from "../base/text.js";
import { Player, type Settings } from "../playback/player.js";
import type { LightProgram } from "../playback/light-program.js";

export interface TimelineOptions {
  /** The mode that is on in each channel. */
  modes?: Readonly<Record<string, string>> | undefined;
  /** The option of each body group, by its name or index. */
  bodyGroups?: Readonly<Record<string, number>> | undefined;
  /** How many ticks of 1/24 s to play. The default is 48. */
  ticks?: number | undefined;
}

export interface Timelines {
  format: 1;
  /** Each tick holds the state of every element, by its number. */
  timelines: { name: string; ticks: Record<string, string>[] }[];
}

const DEFAULT_TICKS = 48;

/** @internal */
export function playerSettings(program: LightProgram, { modes = {}, bodyGroups = {} }: TimelineOptions): Settings {
  const chosen = new Map(Object.entries(bodyGroups).map(([name, option]) => [name.toLowerCase(), option]));
  return {
    modes: new Map(Object.entries(modes)),
    bodyGroups: program.bodyGroups.map(
      ({ name, index }) => chosen.get(name.toLowerCase()) ?? chosen.get(String(index)),
    ),
  };
}

/** Every mode that a program's inputs or virtual outputs react to. @internal */
export const usedModes = ({ channels, virtualOutputs }: LightProgram): [channel: string, mode: string][] => [
  ...channels.flatMap((channel) => channel.modes.map(({ name }): [string, string] => [channel.name, name])),
  ...virtualOutputs
    .flatMap(({ modes }) => modes.flatMap(({ conditions }) => conditions))
    .flatMap(([channel, names]) => names.map((name): [string, string] => [channel, name])),
];

/** @internal */
export function timelineOf(program: LightProgram, options: TimelineOptions): Timelines["timelines"][number] {
  const { ticks = DEFAULT_TICKS } = options;
  const player = new Player(program, playerSettings(program, options));
  const played = [];
  for (let tick = 0; tick < ticks; tick++) {
    const states = player.statesAtTick(tick);
    if (player.work + tick > LIMITS.steps)
      throw new UsageError(
        `playing "${program.name}" for ${count(ticks, "tick")} takes more than ${count(LIMITS.steps, "step")}. Ask for fewer`,
      );
    played.push(Object.fromEntries(program.lights.map(({ index }, i) => [index, states[i] ?? ""])));
  }
  return { name: program.name, ticks: played };
}

/** Notices for the requested modes and body groups that no component uses, which are probably misspelt. @internal */
export function unusedNameNotices(
  programs: LightProgram[],
  { modes = {}, bodyGroups = {} }: TimelineOptions,
): string[] {
  const sent = programs.flatMap(usedModes).map(([channel, mode]) => `${channel}=${mode}`);
  const groups = programs.flatMap((program) =>
    program.bodyGroups.flatMap(({ name, index }) => [name.toLowerCase(), String(index)]),
  );
  return [
    ...Object.entries(modes)
      .map(([channel, mode]) => `${channel}=${mode.toUpperCase()}`)
      .filter((mode) => !sent.includes(mode) && !mode.endsWith("=OFF"))
      .map((mode) => `nothing here listens to the mode ${mode}`),
    ...Object.keys(bodyGroups)
      .filter((name) => !groups.includes(name.toLowerCase()))
      .map((name) => `no requirement here names the body group ${name}`),
  ];
}
