// The states of every lamp over a stretch of time, as the chart draws them.
import { TICKS_PER_SECOND } from "../../photon/channels.js";
import type { AssemblyPlayer } from "../../playback/assembly-player.js";

const SAMPLES_PER_SECOND = 4 * TICKS_PER_SECOND;

/** A time, in seconds, for which a lamp shows one state. */
export interface Run {
  state: string;
  colour: string;
  /** The highest intensity during the run. */
  intensity: number;
  from: number;
  to: number;
}

/** For each mount, the runs of each of its lights. */
export function runsOf(player: AssemblyPlayer, start: number, seconds: number): Map<number, Run[][]> {
  player.seek(start);
  const mounts = [...player.lights()].map(([mount, { appearances }]) => ({
    mount,
    appearances,
    runs: appearances.map((): Run[] => []),
  }));
  for (let sample = 0; sample < seconds * SAMPLES_PER_SECOND; sample++) {
    const [from, to] = [start + sample / SAMPLES_PER_SECOND, start + (sample + 1) / SAMPLES_PER_SECOND];
    player.seek(from);
    for (const { appearances, runs } of mounts) {
      appearances.forEach(({ state, colour, intensity }, light) => {
        const last = runs[light]?.at(-1);
        if (last?.state === state) {
          last.to = to;
          last.intensity = Math.max(last.intensity, intensity);
        } else runs[light]?.push({ state, colour, intensity, from, to });
      });
    }
  }
  return new Map(mounts.map(({ mount, runs }) => [mount, runs]));
}
