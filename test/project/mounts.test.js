// What a game or a dedicated server mounts.
import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { NODE_HOST } from "../../src/host/node-host.js";
import { check, createChecker } from "../../src/index.js";
import { findLibraries } from "../../src/operations/find-libraries.js";
import { COMPONENTS, folder, writeFiles } from "../support/files.js";
import { archiveBytes } from "../support/model.js";
import { addon, component } from "../support/sources.js";

const TOP = "steamapps/common/GarrysMod";
const GAME = `${TOP}/garrysmod`;
const ITEMS = "steamapps/workshop/content/4000";
const THEIRS = { [`${COMPONENTS}/theirs.lua`]: component() };
const ARCHIVE = archiveBytes(THEIRS);
const LZMA = Buffer.from([0x5d, 0, 0, 0]);
const items = (at, ...ids) => Object.fromEntries(ids.map((id) => [`${at}/${id}/a.gma`, ARCHIVE]));
const under = (at, files) => Object.fromEntries(Object.entries(files).map(([path, text]) => [`${at}/${path}`, text]));
const subscriptions = (account, ...ids) => ({
  [`userdata/${account}/ugc/4000_subscriptions.vdf`]: `"subscribedfiles" { "appid" "4000" ${ids
    .map((id, i) => `"${i}" { "publishedfileid" "${Math.abs(id)}" "disabled_locally" "${id < 0 ? 1 : 0}" }`)
    .join("\n")} }`,
});
const disabled = (id) => ({ [`${GAME}/cfg/addonnomount.txt`]: `"addonnomount" { "1" "${id}" }` });
const library = (files) => folder({ [`${GAME}/gameinfo.txt`]: "", ...files });

/** The mounts besides garrysmod itself, then the notices. */
async function mounted(files, steamFoldersOf = () => []) {
  const root = library(files);
  const notices = [];
  const steamFolders = steamFoldersOf(root);
  const options = { cwd: root, gameDir: TOP, onNotice: (one) => notices.push(one) };
  const { libraries } = await findLibraries({ ...NODE_HOST, steamFolders: () => steamFolders }, options);
  return [...libraries.map(({ path }) => relative(root, path)).filter((path) => path !== GAME), ...notices];
}

afterEach(() => void vi.unstubAllEnvs());

describe("a player's game", () => {
  test("mounts the subscriptions that are turned on, and nothing that servers have sent", async () => {
    const files = { ...items(ITEMS, 1, 2, 3, 4), [`${GAME}/cache/workshop/5.gma`]: ARCHIVE };
    expect(await mounted({ ...files, ...subscriptions(7, 1, 2, -3), ...disabled(2) })).toEqual([`${ITEMS}/1/a.gma`]);
  });

  test("takes the subscriptions of the account that signed in last", async () => {
    const files = { ...items(ITEMS, 1, 2), ...subscriptions(7, 1), ...subscriptions(8, 2) };
    const users = (key) => ({
      "config/loginusers.vdf": `"users" { "76561197960265735" { "${key}" "0" } "76561197960265736" { "${key}" "1" } }`,
    });
    for (const key of ["MostRecent", "Timestamp"])
      expect(await mounted({ ...files, ...users(key) })).toEqual([`${ITEMS}/2/a.gma`]);
    expect(await mounted(files)).toHaveLength(2);
  });

  test("in a further library takes the subscriptions of the Steam that lists it", async () => {
    const steamFoldersOf = (root) => [
      folder({ ...subscriptions(7, 1), "steamapps/libraryfolders.vdf": "" }),
      folder({ ...subscriptions(7, 2), "steamapps/libraryfolders.vdf": `a { 0 { path ${JSON.stringify(root)} } }` }),
    ];
    expect(await mounted(items(ITEMS, 1, 2), steamFoldersOf)).toEqual([`${ITEMS}/2/a.gma`]);
  });

  test("does not take a torn list of subscriptions for a short one", async () => {
    const torn = { "userdata/7/ugc/4000_subscriptions.vdf": '"subscribedfiles" { "appid" "4000" "0" {' };
    expect(await mounted({ ...items(ITEMS, 1), ...torn })).toEqual([
      `${ITEMS}/1/a.gma`,
      expect.stringMatching(/subscriptions\.vdf: a closing brace is missing/),
    ]);
  });

  test("takes from its cache only the unpacked copies of compressed items that are in use", async () => {
    const cached = under(`${GAME}/cache/workshop`, {
      "1.gma": ARCHIVE,
      "2.gma": ARCHIVE,
      "3.gma": ARCHIVE,
      "4.gma": ARCHIVE,
    });
    const compressed = under(ITEMS, { "2/9_legacy.bin": LZMA, "3/9_legacy.bin": LZMA });
    expect(await mounted({ ...items(ITEMS, 1), ...compressed, ...cached, ...disabled(3) })).toEqual([
      `${ITEMS}/1/a.gma`,
      `${GAME}/cache/workshop/2.gma`,
    ]);
  });

  test("stays one when a server was once run in its folder", async () => {
    const files = { ...items(ITEMS, 1), [`${GAME}/cache/srcds/2.gma`]: ARCHIVE, "steamapps/appmanifest_4000.acf": "" };
    expect(await mounted(files)).toEqual([`${ITEMS}/1/a.gma`]);
  });
});

test("a dedicated server mounts the items that it has listed, and none of the player's", async () => {
  const files = { ...items(ITEMS, 1), [`${TOP}/srcds.exe`]: "" };
  expect(await mounted(files)).toEqual([]);
  const own = { ...items(`${TOP}/steam_cache/content/4000`, 2, 3), [`${GAME}/cache/srcds/4.gma`]: ARCHIVE };
  const list = { [`${GAME}/cfg/srcds_addons.txt`]: '"srcds_addons" { "2" { } }' };
  expect(await mounted({ ...files, ...own, ...list })).toEqual([`${TOP}/steam_cache/content/4000/2/a.gma`]);
});

test("addons come first, then items, packs, loose files, the folders of mount.cfg and downloads", async () => {
  const order = [
    `${GAME}/addons/a`,
    `${GAME}/addons/a/packed.gma`,
    `${GAME}/own.gma`,
    `${ITEMS}/1/a.gma`,
    `${GAME}/garrysmod_dir.vpk`,
    GAME,
    "Zoë's games/cstrike/pak_dir.vpk",
    "Zoë's games/cstrike",
    `${GAME}/download`,
  ];
  const root = library({
    ...Object.fromEntries(order.filter((path) => path.includes(".")).map((path) => [path, ""])),
    ...under(`${GAME}/addons/a`, THEIRS),
    [`${GAME}/download/models/a.mdl`]: "",
  });
  const path = join(root, "Zoë's games/cstrike").replaceAll("/", "\\");
  const config = `\ufeff"mountcfg"\r\n{\r\n// "off" "${root}"\r\n"cstrike" "${path}\\"\r\n"gone" "/gone"\r\n}`;
  writeFiles(root, { [`${GAME}/cfg/mount.cfg`]: config });
  const { libraries } = await findLibraries(NODE_HOST, { cwd: root, gameDir: TOP });
  expect(libraries.map(({ path }) => relative(root, path))).toEqual(order);
});

test("a mount.cfg that is not plain text is named", async () => {
  expect(await mounted({ [`${GAME}/cfg/mount.cfg`]: Buffer.from("\ufeffmountcfg { }", "utf16le") })).toEqual([
    expect.stringMatching(/mount\.cfg: it is not plain text/),
  ]);
});

test.each([
  ["an addon that lies too deep", under(`${GAME}/addons/zip/theirs`, THEIRS)],
  ["a folder of loose Lua files", { [`${GAME}/addons/loose/theirs.lua`]: component() }],
  ["the downloads", under(`${GAME}/download`, THEIRS)],
  ["an item that is still compressed", { [`${ITEMS}/1/9_legacy.bin`]: LZMA }],
])("no base is taken from %s, and there is no notice", async (_, files) => {
  const onNotice = vi.fn();
  const cwd = addon({ bar: 'COMPONENT.Base = "theirs"' });
  const { diagnostics } = await check({ cwd, gameDir: join(library(files), TOP), onNotice });
  expect([diagnostics.map(({ rule }) => rule), onNotice.mock.calls]).toEqual([["unknown-component"], []]);
});

test("the cache and a running checker notice a change to each of the game's records", async () => {
  vi.stubEnv("PHOTONC_CACHE_DIR", folder());
  const root = library(items(ITEMS, 1));
  const options = { cwd: addon({ bar: 'COMPONENT.Base = "theirs"' }), gameDir: join(root, TOP) };
  const checker = createChecker(options);
  const steps = [
    [{}, true],
    [disabled(1), false],
    [disabled(2), true],
    [subscriptions(7, 2), false],
    [subscriptions(8, 1), true],
    [{ "config/loginusers.vdf": "users { 76561197960265735 { MostRecent 1 } }" }, false],
    [{ [`${GAME}/cfg/mount.cfg`]: `mountcfg { a "${folder(THEIRS)}" }` }, true],
    [{ [`${GAME}/cfg/mount.cfg`]: "mountcfg { }" }, false],
  ];
  for (const [files, isFound] of steps) {
    writeFiles(root, files);
    const changed = Object.keys(files).map((path) => join(root, path));
    for (const { diagnostics } of [await check({ ...options, cache: true }), await checker.check({ changed })])
      expect(diagnostics.map(({ rule }) => rule)).toEqual(isFound ? [] : ["unknown-component"]);
  }
});

describe("an addon in the game's addons", () => {
  const ADDONS = `${GAME}/addons`;
  const bars = (at) => under(`${ADDONS}${at}`, { [`${COMPONENTS}/a.lua`]: bare, [`${COMPONENTS}/b.lua`]: bare });
  const bare = component("COMPONENT.Model = nil");
  const said = async (root, path = "") =>
    (await check({ cwd: join(root, ADDONS, path) })).diagnostics.map(
      ({ severity, message }) => `${severity}: ${message}`,
    );

  test.each([
    ["/mine", []],
    ["/zip/mine", [/^warning: .*"zip\/mine", because it lies too deep in garrysmod\/addons$/]],
    ["", [/^warning: .*lies directly in garrysmod\/addons$/]],
    ["/Mine", [/^note: a Linux server .*"Mine", because its name has capital letters$/]],
  ])("at %j gets at most one finding", async (at, expected) => {
    expect(await said(library(bars(at)), at)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  });

  test("is told of capitals further in", async () => {
    const root = library({ [`${ADDONS}/mine/lua/Photon-V2/library/components/a.lua`]: bare });
    expect(await said(root)).toEqual([expect.stringContaining('"mine/lua/Photon-V2"')]);
  });

  test("may lie deeper inside a working addon, or where mount.cfg or a link leads to it", async () => {
    const path = "repository/mine";
    const [working, configured, linked] = [1, 2, 3].map(() => library(bars(`/${path}`)));
    writeFiles(working, { [`${ADDONS}/repository/lua/autorun/a.lua`]: "" });
    writeFiles(configured, { [`${GAME}/cfg/mount.cfg`]: `mountcfg { a "${join(configured, ADDONS, path)}" }` });
    symlinkSync(join(linked, ADDONS, path), join(linked, ADDONS, "mine"), "junction");
    for (const root of [working, configured, linked]) expect(await said(root, path)).toEqual([]);
  });
});
