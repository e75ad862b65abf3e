// The data of a preview page, and the moments of its rigs.
import { expect } from "vitest";
import { preview } from "../../src/index.js";
import { AssemblyPlayer } from "../../src/playback/assembly-player.js";

/** The preview must refuse nothing. */
export async function showroomOf(cwd, ...paths) {
  const result = await preview({ cwd, paths });
  expect(result.diagnostics).toEqual([]);
  return JSON.parse(/id="showroom">(.*?)<\/script>/s.exec(result.html())[1]);
}

/** The first rig under the first warning mode. */
export function momentOf(showroom, { seconds = 0, ...settings } = {}) {
  const modes = new Map([["Emergency.Warning", "MODE1"]]);
  const player = new AssemblyPlayer(showroom, showroom.rigs[0], { modes, selections: [], ...settings });
  player.seek(seconds);
  return player.renderState();
}

export const rounded = (numbers) => numbers.map((number) => Math.round(number * 100) / 100 + 0);
