// What the chart shows: the stretch of time, and a row for each lamp. None of it is worked out while the chart is folded.
import { computed, signal } from "@preact/signals";
import { TICKS_PER_SECOND } from "../../photon/channels.js";
import { OFF } from "../../photon/classes.js";
import type { ComponentPlayer } from "../../playback/assembly-player.js";
import type { ProgramElement } from "../../playback/light-program.js";
import type { LampId } from "../../playback/render-state.js";
import { mountText } from "../labels.js";
import { lampKey, pinned } from "../marks.js";
import { newPlayer, view } from "../state.js";
import { type Run, runsOf } from "./runs.js";

const [SHORTEST_SECONDS, LONGEST_SECONDS] = [2, 4];
/** A tick needs about this many pixels to be told from the next. */
const TICK_PIXELS = 5;

export interface Row {
  key: string;
  lamp: LampId;
  element: ProgramElement;
  /** The vehicle's entry that the lamp belongs to. Empty for a component by itself. */
  owner: string;
  runs: readonly Run[];
  isIdle: boolean;
}

/** The width of the time scale. */
export const lanePixels = signal(0);
export const showsIdleLamps = signal(false);

/** The chart's own player, which runs ahead of the one that the picture follows. */
const ahead = computed(newPlayer);

export const spanSeconds = computed(() => {
  const fitting = Math.floor(lanePixels.value / (TICK_PIXELS * TICKS_PER_SECOND));
  return Math.max(Math.min(Math.ceil(ahead.value.cycleSeconds), LONGEST_SECONDS, fitting), SHORTEST_SECONDS);
});
export const spanStart = computed(() => Math.floor(view.time.value / spanSeconds.value) * spanSeconds.value);

const drawnLamps = ({ program }: ComponentPlayer): number => program.lights.filter(({ shape }) => shape).length;

/** The largest component, which is mostly the lightbar, comes first. */
export const rowGroups = computed(() => {
  const { components, selection } = ahead.value;
  const runsByMount = runsOf(ahead.value, spanStart.value, spanSeconds.value);
  return components
    .toSorted((a, b) => drawnLamps(b) - drawnLamps(a))
    .map(({ mount, program }) => {
      const mounted = selection.assembly.mounts[mount];
      const owner = mounted && selection.assembly.kind === "vehicle" ? mountText(mounted) : "";
      const rows = program.lights.map((element, light): Row => {
        const [lamp, runs] = [{ mount, light }, runsByMount.get(mount)?.[light] ?? []];
        const isIdle = runs.every(({ state }) => state === OFF || state === element.rest);
        return { key: lampKey(lamp), lamp, element, owner, runs, isIdle };
      });
      return { mount, owner, title: program.title, rows };
    });
});

export const pinnedKey = computed(() => pinned.value && lampKey(pinned.value));

/** Lamps that do nothing in the time on show are left out, unless all are idle. */
export const shownRows = computed(() => {
  const rows = rowGroups.value.flatMap((group) => group.rows);
  const keepsAll = showsIdleLamps.value || rows.every(({ isIdle }) => isIdle);
  return new Set(rows.filter(({ isIdle, key }) => keepsAll || !isIdle || key === pinnedKey.value));
});
