// The Problems view follows files through renames, deletions and closing, in a folder of addons.
import { execFileSync } from "node:child_process";
import { readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { COMPONENTS, EXAMPLE, writeFiles } from "../../../test/support/files.js";
import { seeErrorsIn } from "../problems-view.js";

const BROKEN = "x = = 1\n";
const GOOD = readFileSync(join(EXAMPLE, COMPONENTS, "example_bar.lua"));
const own = (name) => `mine/${COMPONENTS}/${name}`;

export function prepare(home) {
  const addons = writeFiles(join(home, "addons"), { [own("good.lua")]: GOOD });
  const linked = writeFiles(join(home, "working_copy"), { [`${COMPONENTS}/far.lua`]: BROKEN });
  symlinkSync(linked, join(addons, "linked"), "junction");
  return { open: addons, addons };
}

async function openBroken(code, addons, name) {
  writeFiles(addons, { [own(name)]: BROKEN });
  await seeErrorsIn(code, name);
  await code.open(name);
  await code.see(".squiggly-error");
}

const closeTab = (code, name) => code.page.locator(".tab", { hasText: name }).click({ button: "middle" });

export const TRIALS = {
  async "a file that is closed with Don't Save loses its unsaved mistake"(code) {
    await code.see(".explorer-folders-view .monaco-list-row", "mine");
    await code.open("good.lua");
    await code.run("View: Focus Problems");
    await code.page.locator(".view-line").first().click();
    await code.keyboard.press("Control+End");
    await code.keyboard.insertText(BROKEN);
    await seeErrorsIn(code, "good.lua");
    await closeTab(code, "good.lua");
    await code.page.locator(".monaco-dialog-box .monaco-button", { hasText: "Don't Save" }).click();
    await seeErrorsIn(code);
  },

  async "a finding goes with its open file when that is renamed"(code, { addons }) {
    await openBroken(code, addons, "first.lua");
    await code.run("File: Reveal Active File in Explorer View");
    await code.see(".explorer-folders-view .monaco-list-row.focused", "first.lua");
    await code.keyboard.press("F2");
    await code.page.locator(".explorer-folders-view input").fill("second.lua");
    await code.keyboard.press("Enter");
    await seeErrorsIn(code, "second.lua");
  },

  async "and when it is moved to another addon outside the editor"(code, { addons }) {
    writeFiles(addons, { [`other/${COMPONENTS}/fine.lua`]: GOOD });
    renameSync(join(addons, own("second.lua")), join(addons, `other/${COMPONENTS}/third.lua`));
    // The tab still holds the old file's text.
    await seeErrorsIn(code, "second.lua", "third.lua");
    await closeTab(code, "second.lua");
    await seeErrorsIn(code, "third.lua");
  },

  async "a finding ends when its open file's folder is deleted outside"(code, { addons }) {
    await code.open("third.lua");
    rmSync(join(addons, "other"), { recursive: true });
    await code.see(".tab.active .strikethrough");
    await closeTab(code, "third.lua");
    await seeErrorsIn(code);
  },

  async "and when a branch switch removes the file"(code, { addons, home }) {
    const identity = ["-c", "user.name=Trial", "-c", "user.email=trial@example.invalid"];
    const options = { cwd: join(addons, "mine"), env: { PATH: process.env.PATH, HOME: home } };
    const git = (...words) => execFileSync("git", [...identity, ...words], options);
    const commit = () => (git("add", "."), git("commit", "-m", "Work"));
    git("init", "-q", "-b", "main");
    commit();
    git("switch", "-q", "-c", "draft");
    await openBroken(code, addons, "draft.lua");
    commit();
    git("switch", "-q", "main");
    await code.see(".tab.active .strikethrough");
    await closeTab(code, "draft.lua");
    await seeErrorsIn(code);
  },

  async "a file in a linked addon has its findings"(code) {
    await code.open("far.lua");
    await seeErrorsIn(code, "far.lua");
    await closeTab(code, "far.lua");
    await seeErrorsIn(code);
  },

  async "a mistake in photonc.json is a problem there, with no Lua file open"(code, { addons }) {
    writeFiles(addons, { "photonc.json": '{ "rulse": {} }' });
    await seeErrorsIn(code, "photonc.json");
    await code.see(".markers-panel .monaco-list-row", '"rulse" is unknown');
    await code.open("good.lua");
    await code.see(".statusbar-item", "Photon 2: not checked");
    rmSync(join(addons, "photonc.json"));
    await seeErrorsIn(code);
  },
};
