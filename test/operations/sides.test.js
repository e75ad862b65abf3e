// How the sides of a diff are read.
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { NODE_HOST } from "../../src/host/node-host.js";
import { openSide } from "../../src/operations/diff/sides.js";
import { allFindings } from "../../src/project/analysis.js";
import { COMPONENTS, filesIn, folder, writeFiles } from "../support/files.js";
import { commitAll, git, shallowClone } from "../support/git.js";
import { archiveBytes } from "../support/model.js";
import { addon, component } from "../support/sources.js";

const titled = (title) => component(`COMPONENT.Title = "${title}"`);

/** Each component's name and title, and the rules of its findings. */
async function read(cwd, given, options) {
  const { results } = await openSide(NODE_HOST, given, { cwd, ...options });
  const said = results.map(({ analysis }) => {
    const { name, title } = analysis.units[0].checked[0].component;
    return [name, [title, ...allFindings(analysis).map(({ rule }) => rule.name)].join(" ")];
  });
  return Object.fromEntries(said.filter(([name]) => name !== "parent"));
}

test("a revision is read with its models, without the changes and new files of the working tree", async () => {
  const cwd = addon({ [`${COMPONENTS}/bar.lua`]: titled("Old"), [`${COMPONENTS}/gone.lua`]: titled("Gone") });
  commitAll(cwd);
  git(cwd, "rm", `${COMPONENTS}/gone.lua`);
  writeFiles(cwd, {
    [`${COMPONENTS}/bar.lua`]: titled("New"),
    [`${COMPONENTS}/more.lua`]: titled("More"),
    "models/example/bar.mdl": "broken",
  });
  const before = filesIn(cwd);
  expect(await read(cwd, "HEAD")).toEqual({ bar: "Old", gone: "Gone" });
  expect(Object.keys(await read(cwd))).toEqual(["bar", "more"]);
  expect(filesIn(cwd)).toEqual(before);
});

test("in a subfolder only that is read, and a library that git does not hold comes from the disk", async () => {
  const top = folder({
    [`ünï 1/${COMPONENTS}/bar.lua`]: component('COMPONENT.Base = "theirs"'),
    [`two/${COMPONENTS}/other.lua`]: titled("Other"),
  });
  commitAll(top);
  writeFiles(top, {
    [`libs/${COMPONENTS}/theirs.lua`]: titled("Theirs"),
    [`new/${COMPONENTS}/fresh.lua`]: titled("Fresh"),
  });
  const { bar, ...others } = await read(join(top, "ünï 1"), "HEAD", { libraries: ["../libs"] });
  expect([bar.split(" ")[0], others]).toEqual(["Theirs", {}]);
  expect(await read(join(top, "new"), "HEAD")).toEqual({});
});

test("an archive and a folder are read with the configuration of the current folder", async () => {
  const files = { [`${COMPONENTS}/bar.lua`]: component('COMPONENT.Base = "theirs"'), "lua/../../up.lua": titled("Up") };
  const elsewhere = folder({
    "old.gma": archiveBytes(files),
    [`old/${COMPONENTS}/bar.lua`]: files[`${COMPONENTS}/bar.lua`],
  });
  const cwd = folder({
    "photonc.json": '{ "libraries": ["libs"] }',
    [`libs/${COMPONENTS}/theirs.lua`]: titled("Theirs"),
  });
  for (const side of ["old.gma", "old"])
    expect(await read(cwd, join(elsewhere, side))).toEqual({ bar: expect.stringMatching(/^Theirs/) });
  await expect(read(cwd, "photonc.json")).rejects.toThrow("it is not a Garry's Mod addon archive");
});

test.each(["nowhere", "--output=x", "--help", "HEAD..HEAD", "HEAD\nHEAD"])(
  "%j is an unknown revision",
  async (name) => {
    const cwd = addon();
    commitAll(cwd);
    await expect(read(cwd, name)).rejects.toThrow("nor a revision of this repository");
    expect(git(cwd, "status", "--short")).toBe("");
  },
);

test("a shallow clone, a folder outside git and a missing git each get their remedy", async () => {
  const origin = addon();
  commitAll(origin);
  commitAll(origin);
  await expect(read(shallowClone(origin), "HEAD~1")).rejects.toThrow("git fetch --unshallow");
  await expect(read(addon(), "HEAD")).rejects.toThrow("Run photonc in the addon's repository");
  vi.stubEnv("PATH", folder());
  onTestFinished(() => vi.unstubAllEnvs());
  await expect(read(origin, "HEAD")).rejects.toThrow("Install it");
});
