// Reads the data of a preview page, and plays its assemblies.
import { expect } from "vitest";
import { preview } from "../../src/index.js";
import { AssemblyPlayer } from "../../src/playback/assembly-player.js";

/** The preview must refuse nothing. */
export async function previewDataOf(cwd, ...paths) {
  const result = await preview({ cwd, paths });
  expect(result.diagnostics).toEqual([]);
  return JSON.parse(/id="preview-data">(.*?)<\/script>/s.exec(result.html())[1]);
}

/** The render state of the first assembly under the first warning mode. */
export function renderStateOf(data, { seconds = 0, ...settings } = {}) {
  const modes = new Map([["Emergency.Warning", "MODE1"]]);
  const player = new AssemblyPlayer(data, data.assemblies[0], { modes, selections: [], ...settings });
  player.seek(seconds);
  return player.renderState();
}

export const rounded = (numbers) => numbers.map((number) => Math.round(number * 100) / 100 + 0);
