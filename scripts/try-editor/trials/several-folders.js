// A workspace of two addons.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { copyExampleAddon } from "../example-addon.js";

export function prepare(home) {
  copyExampleAddon(join(home, "bars"));
  mkdirSync(join(home, "cars"));
  const open = join(home, "both.code-workspace");
  writeFileSync(open, JSON.stringify({ folders: [{ path: "cars" }, { path: "bars" }] }));
  return { open };
}

export const TRIALS = {
  async "New Vehicle offers the open file's addon first, and a new addon joins the workspace"(code, { home }) {
    await code.see(".explorer-folders-view .monaco-list-row", "cars");
    await code.open("example_bar.lua");
    await code.see(".statusbar-item", "Photon 2");
    await code.run("Photon 2: New Vehicle");
    await code.see(".quick-input-list .monaco-list-row", /^cars/);
    await code.see(".quick-input-list .monaco-list-row.focused", /^bars/);
    await code.choose("", "A new addon");
    await code.answer("New addon", "trucks");
    await code.answer("New vehicle", "my_truck");
    await code.see(".tab.active", "my_truck.lua");
    await code.see(".explorer-folders-view .label-name", "trucks");
    assert.ok(existsSync(join(home, "trucks/lua/photon-v2/library/vehicles/my_truck.lua")));
  },
};
