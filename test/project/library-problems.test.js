// Libraries and game folders that cannot be used.
import { join } from "node:path";
import { expect, test } from "vitest";
import { NODE_HOST } from "../../src/host/node-host.js";
import { check } from "../../src/index.js";
import { libraryProblems, searchSteam } from "../../src/operations/find-libraries.js";
import { folder, writeFiles } from "../support/files.js";
import { addon, component } from "../support/sources.js";

const TOP = "steamapps/common/GarrysMod";
const GAME = { [`${TOP}/garrysmod/gameinfo.txt`]: "" };

test("a caller that listens for problems gets each of them, and a check with the other libraries", async () => {
  const cwd = addon({ bar: 'COMPONENT.Base = "theirs"' });
  writeFiles(cwd, { "photonc.json": '{ "libraries": ["moved"] }', "bad.gma": "not an archive" });
  const options = { cwd, libraries: ["bad.gma", folder({ "theirs.lua": component() })], gameDir: "lua" };
  const problems = [];
  const { diagnostics } = await check({ ...options, onLibraryProblem: (one) => problems.push(one) });
  expect(diagnostics).toEqual([]);
  expect(problems).toMatchObject([
    { kind: "unreadable", given: "bad.gma", path: join(cwd, "bad.gma"), origin: { kind: "option" } },
    { kind: "missing", given: "moved", origin: { kind: "configuration", file: join(cwd, "photonc.json") } },
    { kind: "not-the-game", given: "lua", origin: { kind: "game-folder" } },
  ]);
  await expect(check(options)).rejects.toThrow(/^--library: cannot read/);
});

test("a chosen folder is judged by itself", () => {
  const kinds = (options) => libraryProblems(NODE_HOST, options).map(({ kind }) => kind);
  expect(kinds({ libraries: [addon({ bar: "" })], gameDir: join(folder(GAME), TOP) })).toEqual([]);
  expect(kinds({ libraries: [folder()], gameDir: join(folder(), "gone") })).toEqual(["empty", "missing"]);
});

test("a search of Steam asks the system again", () => {
  const steam = folder(GAME);
  let known = [];
  const steamFolders = (anew) => (known = anew ? [steam] : known);
  expect(searchSteam({ ...NODE_HOST, steamFolders })).toBe(join(steam, TOP));
});
