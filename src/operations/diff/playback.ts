// Plays each mode of two versions of a component, and describes the visible differences.
import { spend } from "../../base/budget.js";
import { groupBy } from "../../base/collections.js";
import { joinWords, numbered } from "../../base/text.js";
import { styleFinder } from "../../playback/animation.js";
import { nameOfColour } from "../../playback/colour-names.js";
import { cycleSeconds, meanFlashRates, SAMPLES_PER_SECOND } from "../../playback/flash-rate.js";
import { Player, type Settings } from "../../playback/player.js";
import type { StateStyle, LightProgram } from "../../playback/light-program.js";
import type { Component } from "../../resolver/component.js";
import { buildLightProgram } from "../../scene/light-program.js";
import type { PlaybackChange } from "./types.js";
import { onBoth, type Sides } from "./differences.js";
import { nounOfClass } from "./element-phrases.js";
import { be, modesText } from "./wording.js";

const LONGEST_SECONDS = 30;
const MOST_CLAUSES = 5;
const DARK = "dark";

type ChannelMode = PlaybackChange["modes"][number];

/** Drops body group requirements and virtual outputs, which are compared elsewhere, so that every lamp can light. */
function unconditionalProgram(component: Component): LightProgram {
  const program = buildLightProgram(component, undefined);
  return { ...program, virtualOutputs: [], lights: program.lights.map((light) => ({ ...light, requires: [] })) };
}

/** Serializes all that decides how a mode looks. A mode with the same key on both sides need not be played. */
function modeKey(program: LightProgram, { channel, mode }: ChannelMode): string {
  const modes = program.channels.find(({ name }) => name === channel)?.modes;
  const styleOf = styleFinder(program);
  const lights = new Map(program.lights.map(({ index }, i) => [index, i]));
  const tracks = (modes?.find(({ name }) => name === mode)?.bindings ?? []).map((binding) => {
    const { frames = [], sequences = [] } = program.segments[binding.segment] ?? {};
    const sequence = sequences[binding.sequence];
    const shown = [...new Set([0, ...(sequence?.steps ?? [])])].map((step) => {
      spend(frames[step]?.length ?? 0);
      return frames[step]?.map(([element, state]) => [element, state, styleOf(lights.get(element) ?? -1, state)]);
    });
    return [binding.phase, binding.order, { ...sequence, source: undefined }, shown];
  });
  return JSON.stringify(tracks);
}

function styleWord({ colour, intensity, follows }: StateStyle): string {
  if (follows !== undefined) return `with element ${follows}`;
  if (intensity === 0 || !colour) return DARK;
  return nameOfColour(colour).name + (intensity < 1 ? ` at ${Math.round(intensity * 100)}%` : "");
}

/** What one element does in a mode. */
interface Behaviour {
  noun: "lamp" | "element";
  /** The element's colours, or its states if it gives no light. */
  shows: string;
  isSteady: boolean;
  /** The element's states, each with its style, serialized for comparing. */
  styles: string;
  /** Each change of state, with its time. */
  timeline: string;
  rate: string;
}

function behavioursIn(program: LightProgram, settings: Settings, seconds: number): Map<number, Behaviour> {
  const player = new Player(program, settings);
  const runs = program.lights.map((): [sample: number, state: string][] => []);
  for (let sample = 0; sample < seconds * SAMPLES_PER_SECOND; sample++) {
    const before = player.work;
    player.statesAt(sample / SAMPLES_PER_SECOND).forEach((state, i) => {
      if (runs[i]?.at(-1)?.[1] !== state) runs[i]?.push([sample, state]);
    });
    spend((player.work - before) >> 3);
  }
  const [styleOf, rates] = [styleFinder(program), meanFlashRates(program, settings)];
  return new Map(
    program.lights.map(({ index, className }, i) => {
      const noun = nounOfClass(className);
      const states = [...new Set(runs[i]?.map(([, state]) => state))].sort();
      const words = new Set(noun === "lamp" ? states.map((state) => styleWord(styleOf(i, state))) : states);
      const shows = joinWords([...words].filter((word) => word !== DARK)) || DARK;
      const styles = JSON.stringify(states.map((state) => [state, styleOf(i, state)]));
      const rate = (rates[i] ?? 0).toFixed(1);
      return [index, { noun, shows, isSteady: words.size === 1, styles, timeline: String(runs[i]), rate }];
    }),
  );
}

const flashes = ({ shows, isSteady }: Behaviour): boolean => !isSteady && shows !== DARK;

function differsVisibly(old: Behaviour | undefined, now: Behaviour): boolean {
  if (!old) return now.noun === "lamp" && now.shows !== DARK;
  if (old.shows === DARK && now.shows === DARK) return false;
  return old.timeline !== now.timeline || old.styles !== now.styles;
}

/** Describes how an element's look has changed. Undefined if only its flash rate differs. */
function styleClause(old: Behaviour | undefined, now: Behaviour, isPlural: boolean): string | undefined {
  const [s, was] = isPlural ? ["", "were"] : ["s", "was"];
  const flash = isPlural ? "flash" : "flashes";
  if (old?.shows === now.shows && old.isSteady === now.isSteady) {
    if (old.styles !== now.styles)
      return now.noun === "lamp" ? `${be(isPlural)} still ${now.shows}, in another shade or fade` : `act${s} otherwise`;
    return old.rate === now.rate ? `${now.noun === "lamp" ? flash : `switch${s && "es"}`} at other moments` : undefined;
  }
  if (now.noun === "element") return `now take${s} ${now.shows}${old ? `, took ${old.shows}` : ""}`;
  const steady = now.shows === DARK ? `stay${s} dark` : `burn${s} steady ${now.shows}`;
  const does = `now ${flashes(now) ? `${flash} ${now.shows}` : steady}`;
  if (!old) return does;
  if (flashes(old)) return `${does}, ${flashes(now) ? was : "flashed"} ${old.shows}`;
  return `${does}, ${was} ${old.shows === DARK ? DARK : `steady ${old.shows}`}`;
}

function changeIn(programs: Sides<LightProgram>, { channel, mode }: ChannelMode): PlaybackChange | undefined {
  const settings = { modes: new Map([[channel, mode]]) };
  const cycles = onBoth(programs, (program) => cycleSeconds(new Player(program, settings)));
  const seconds = Math.min(cycles.old + cycles.new + 0.1, LONGEST_SECONDS);
  const behaviours = onBoth(programs, (program) => behavioursIn(program, settings, seconds));
  const changed = [...behaviours.new]
    .map(([index, now]) => ({ index, now, old: behaviours.old.get(index) }))
    .filter(({ old, now }) => differsVisibly(old, now));
  if (changed.length === 0) return undefined;
  const named = (group: typeof changed): string => {
    const indexes = group.map(({ index }) => index);
    return numbered(group[0]?.now.noun ?? "lamp", indexes);
  };
  const byStyle = groupBy(changed, ({ old, now }) => `${now.noun} ${styleClause(old, now, true)}`);
  const styles = [...byStyle.values()].flatMap((group) => {
    const clause = group[0] && styleClause(group[0].old, group[0].now, group.length > 1);
    return clause ? `${named(group)} ${clause}` : [];
  });
  const retimed = changed.filter(({ old, now }) => old && old.rate !== now.rate && old.isSteady === now.isSteady);
  const rates = [...groupBy(retimed, ({ old, now }) => `${now.rate} flashes a second, was ${old?.rate}`)].map(
    ([clause, group]) =>
      styles.length === 1 && group.length === changed.length && byStyle.size === 1
        ? clause
        : `${named(group)} now ${group.length > 1 ? "make" : "makes"} ${clause}`,
  );
  const clauses = [...styles, ...rates];
  const more = clauses.length > MOST_CLAUSES ? "; and more" : "";
  return {
    modes: [{ channel, mode }],
    elements: changed.map(({ index }) => index),
    message: clauses.slice(0, MOST_CLAUSES).join("; ") + more,
  };
}

/** Modes with the same change share a sentence. Sentences in `reportedByBases` are left out. */
export function playbackChanges(
  components: Sides<Component>,
  reportedByBases: readonly PlaybackChange[] = [],
): PlaybackChange[] {
  const programs = onBoth(components, unconditionalProgram);
  const modes = [programs.new, programs.old].flatMap(({ channels }) =>
    channels.flatMap(({ name: channel, modes: all }) => all.map(({ name: mode }) => ({ channel, mode }))),
  );
  const changes = [...new Map(modes.map((channelMode) => [JSON.stringify(channelMode), channelMode])).values()]
    .filter((channelMode) => modeKey(programs.old, channelMode) !== modeKey(programs.new, channelMode))
    .flatMap((mode) => changeIn(programs, mode) ?? []);
  return [...groupBy(changes, ({ message }) => message)]
    .map(([message, group]) => {
      const modes = group.flatMap((change) => change.modes);
      return { modes, elements: group[0]?.elements ?? [], message: `${modesText(modes)}: ${message}` };
    })
    .filter(({ message }) => !reportedByBases.some((other) => other.message === message));
}
