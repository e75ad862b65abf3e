// How two versions of a component look different while they play.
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
import { be } from "./causes.js";
import type { PlaybackChange } from "./changes.js";
import { onBoth, type Sides } from "./differences.js";
import { nounOfClass } from "./lamp-phrases.js";
import { modesText } from "./wording.js";

const LONGEST_SECONDS = 30;
const MOST_CLAUSES = 5;
const DARK = "dark";

type ChannelMode = PlaybackChange["modes"][number];

/** Requirements and virtual outputs are compared as such, so here every lamp is fitted and every mode can be sent. */
function bareScene(component: Component): LightProgram {
  const scene = buildLightProgram(component, undefined);
  return { ...scene, virtualOutputs: [], lights: scene.lights.map((light) => ({ ...light, requires: [] })) };
}

/** All that decides how a mode looks. A mode with the same score on both sides need not be played. */
function scoreOf(scene: LightProgram, { channel, mode }: ChannelMode): string {
  const modes = scene.channels.find(({ name }) => name === channel)?.modes;
  const lookOf = styleFinder(scene);
  const lights = new Map(scene.lights.map(({ index }, i) => [index, i]));
  const tracks = (modes?.find(({ name }) => name === mode)?.bindings ?? []).map((binding) => {
    const { frames = [], sequences = [] } = scene.segments[binding.segment] ?? {};
    const sequence = sequences[binding.sequence];
    const shown = [...new Set([0, ...(sequence?.steps ?? [])])].map((step) => {
      spend(frames[step]?.length ?? 0);
      return frames[step]?.map(([element, state]) => [element, state, lookOf(lights.get(element) ?? -1, state)]);
    });
    return [binding.phase, binding.order, { ...sequence, source: undefined }, shown];
  });
  return JSON.stringify(tracks);
}

function lookWord({ colour, intensity, follows }: StateStyle): string {
  if (follows !== undefined) return `with element ${follows}`;
  if (intensity === 0 || !colour) return DARK;
  return nameOfColour(colour).name + (intensity < 1 ? ` at ${Math.round(intensity * 100)}%` : "");
}

/** What one element does in a mode. */
interface Conduct {
  noun: "lamp" | "element";
  /** Its colours, or its states if it gives no light. */
  shows: string;
  isSteady: boolean;
  /** The states that it takes, each with its look. */
  looks: string;
  /** Each change of state, with its time. */
  timeline: string;
  rate: string;
}

function conductsIn(scene: LightProgram, settings: Settings, seconds: number): Map<number, Conduct> {
  const player = new Player(scene, settings);
  const runs = scene.lights.map((): [sample: number, state: string][] => []);
  for (let sample = 0; sample < seconds * SAMPLES_PER_SECOND; sample++) {
    const before = player.work;
    player.statesAt(sample / SAMPLES_PER_SECOND).forEach((state, i) => {
      if (runs[i]?.at(-1)?.[1] !== state) runs[i]?.push([sample, state]);
    });
    spend((player.work - before) >> 3);
  }
  const [lookOf, rates] = [styleFinder(scene), meanFlashRates(scene, settings)];
  return new Map(
    scene.lights.map(({ index, className }, i) => {
      const noun = nounOfClass(className);
      const states = [...new Set(runs[i]?.map(([, state]) => state))].sort();
      const words = new Set(noun === "lamp" ? states.map((state) => lookWord(lookOf(i, state))) : states);
      const shows = joinWords([...words].filter((word) => word !== DARK)) || DARK;
      const looks = JSON.stringify(states.map((state) => [state, lookOf(i, state)]));
      const rate = (rates[i] ?? 0).toFixed(1);
      return [index, { noun, shows, isSteady: words.size === 1, looks, timeline: String(runs[i]), rate }];
    }),
  );
}

const flashes = ({ shows, isSteady }: Conduct): boolean => !isSteady && shows !== DARK;

function isSeenToDiffer(old: Conduct | undefined, now: Conduct): boolean {
  if (!old) return now.noun === "lamp" && now.shows !== DARK;
  if (old.shows === DARK && now.shows === DARK) return false;
  return old.timeline !== now.timeline || old.looks !== now.looks;
}

/** Undefined where only the rate differs. */
function lookClause(old: Conduct | undefined, now: Conduct, isPlural: boolean): string | undefined {
  const [s, was] = isPlural ? ["", "were"] : ["s", "was"];
  const flash = isPlural ? "flash" : "flashes";
  if (old?.shows === now.shows && old.isSteady === now.isSteady) {
    if (old.looks !== now.looks)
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

function changeIn(
  scenes: Sides<LightProgram>,
  { channel, mode }: ChannelMode,
): Omit<PlaybackChange, "modes"> | undefined {
  const settings = { modes: new Map([[channel, mode]]) };
  const cycles = onBoth(scenes, (scene) => cycleSeconds(new Player(scene, settings)));
  const seconds = Math.min(cycles.old + cycles.new + 0.1, LONGEST_SECONDS);
  const conducts = onBoth(scenes, (scene) => conductsIn(scene, settings, seconds));
  const changed = [...conducts.new]
    .map(([index, now]) => ({ index, now, old: conducts.old.get(index) }))
    .filter(({ old, now }) => isSeenToDiffer(old, now));
  if (changed.length === 0) return undefined;
  const named = (group: typeof changed): string =>
    numbered(
      group[0]?.now.noun ?? "lamp",
      group.map(({ index }) => index),
    );
  const byLook = groupBy(changed, ({ old, now }) => `${now.noun} ${lookClause(old, now, true)}`);
  const looks = [...byLook.values()].flatMap((group) => {
    const clause = group[0] && lookClause(group[0].old, group[0].now, group.length > 1);
    return clause ? `${named(group)} ${clause}` : [];
  });
  const retimed = changed.filter(({ old, now }) => old && old.rate !== now.rate && old.isSteady === now.isSteady);
  const rates = [...groupBy(retimed, ({ old, now }) => `${now.rate} flashes a second, was ${old?.rate}`)].map(
    ([clause, group]) =>
      looks.length === 1 && group.length === changed.length && byLook.size === 1
        ? clause
        : `${named(group)} now ${group.length > 1 ? "make" : "makes"} ${clause}`,
  );
  const clauses = [...looks, ...rates];
  const more = clauses.length > MOST_CLAUSES ? "; and more" : "";
  return { elements: changed.map(({ index }) => index), message: clauses.slice(0, MOST_CLAUSES).join("; ") + more };
}

/** `said` is what its base reports, which is not said again. Modes that change alike share a sentence. */
export function playbackChanges(components: Sides<Component>, said: readonly PlaybackChange[] = []): PlaybackChange[] {
  const scenes = onBoth(components, bareScene);
  const modes = [scenes.new, scenes.old].flatMap(({ channels }) =>
    channels.flatMap(({ name: channel, modes: all }) => all.map(({ name: mode }) => ({ channel, mode }))),
  );
  const changes = [...new Map(modes.map((one) => [JSON.stringify(one), one])).values()]
    .filter((one) => scoreOf(scenes.old, one) !== scoreOf(scenes.new, one))
    .flatMap((one) => {
      const change = changeIn(scenes, one);
      return change ? { ...change, one } : [];
    });
  return [...groupBy(changes, ({ message }) => message)]
    .map(([message, group]) => ({
      modes: group.map(({ one }) => one),
      elements: group[0]?.elements ?? [],
      message: `${modesText(group.map(({ one }) => one))}: ${message}`,
    }))
    .filter(({ message }) => !said.some((other) => other.message === message));
}
