// Libraries in a workspace that is not trusted yet, libraries that have moved, and choosing the game.
import assert from "node:assert/strict";
import { readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { COMPONENTS, writeFiles } from "../../../test/support/files.js";
import { answerNotification, seeErrors } from "../problems-view.js";

export const WORKSPACE_TRUST = true;

const PHOTON = { "lua/photon-v2/sh_library.lua": "-- Photon 2 is known by this file.\n" };
const GAME = ".local/share/Steam/steamapps/common/GarrysMod";

export function prepare(home) {
  writeFiles(join(home, "photon"), PHOTON);
  writeFiles(home, { "pictures/notes.txt": "", [`extras/${COMPONENTS}/extra.lua`]: "" });
  const addon = writeFiles(join(home, "my_addon"), {
    [`${COMPONENTS}/bar.lua`]: "x = = 1\n",
    "photonc.json": '// Ours.\n{ "libraries": ["../photon"] }\n',
  });
  return { open: addon, addon };
}

async function choose(code, label) {
  await code.run("Photon 2: Choose the Game or a Library");
  await code.see(".quick-input-title", "Where are Photon 2");
  await code.choose(label, label);
}

async function chooseFolder(code, label, path) {
  await choose(code, label);
  await code.see(".quick-input-list .monaco-list-row", "..");
  await code.page.locator(".quick-input-box input").fill(`${path}/`);
  await code.page.locator(".quick-input-widget .monaco-button", { hasText: "OK" }).click();
}

export const TRIALS = {
  async "the libraries of photonc.json wait until the workspace is trusted"(code) {
    await code.page.locator(".monaco-dialog-box .monaco-button", { hasText: "No, I don't trust" }).click();
    await code.open("bar.lua");
    await seeErrors(code, 1);
    await code.see(".statusbar-item", "Photon 2 not found");
    await code.run("Workspaces: Manage Workspace Trust");
    await code.page
      .locator(".workspace-trust-editor .monaco-button", { hasText: /^Trust/ })
      .first()
      .click();
    await code.see(".workspace-trust-editor", "You trust this folder");
    // Newer versions show this page over the window, and a click beside it closes it.
    await code.page.mouse.click(20, 600);
    await code.open("bar.lua");
    await code.see(".statusbar-item", "Photon 2: 1 library");
  },

  async "a library of photonc.json that has moved is named, checking goes on, and it can be dropped"(
    code,
    { addon, home },
  ) {
    renameSync(join(home, "photon"), join(home, "moved"));
    await code.see(".statusbar-item", "Photon 2: photon left out");
    await code.see(".squiggly-error");
    await answerNotification(code, "photon does not exist", "Remove photon from photonc.json");
    await code.see(".tab.active", "photonc.json");
    await code.open("bar.lua");
    await code.see(".statusbar-item", "Photon 2 not found");
    assert.equal(readFileSync(join(addon, "photonc.json"), "utf8"), '// Ours.\n{ "libraries": [] }\n');
  },

  async "a wrong folder is refused when it is chosen"(code, { home }) {
    await chooseFolder(code, "Choose the game's folder", join(home, "pictures"));
    await code.see(".notification-toast", /pictures is not a Garry's Mod folder.*Nothing was changed/);
    await chooseFolder(code, "Add an addon's folder", join(home, "pictures"));
    await code.see(".notification-toast", /pictures holds no addon.*Nothing was changed/);
    await code.see(".statusbar-item", "Photon 2 not found");
  },

  async "Find the game through Steam searches again"(code, { home }) {
    writeFiles(join(home, GAME, "garrysmod/addons/photon"), PHOTON);
    await choose(code, "Find the game through Steam");
    await code.see(".notification-toast", "Found Garry's Mod");
    await code.see(".statusbar-item", "Photon 2: 2 libraries");
  },

  async "a chosen library that has moved is dropped from the settings"(code, { home }) {
    await chooseFolder(code, "Add an addon's folder", join(home, "extras"));
    await code.see(".statusbar-item", "Photon 2: 3 libraries");
    renameSync(join(home, "extras"), join(home, "elsewhere"));
    await code.see(".statusbar-item", "Photon 2: extras left out");
    await choose(code, "Remove extras from the settings");
    await code.see(".statusbar-item", "Photon 2: 2 libraries");
  },
};
