// What is remembered is never changed, so no result depends on what was worked out before it.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { build, check, createChecker, preview } from "../src/index.js";
import { choosingChild, INCLUDED, leakingBase, LEAKS } from "./support/actions.js";
import { COMPONENTS, EXAMPLE, ROOT, writeFiles } from "./support/files.js";
import { addon, briefly, built, component } from "./support/sources.js";

/** Each run of a file and each resolved component is watched from the moment that it is returned. */
const { watched, watching } = vi.hoisted(() => {
  const watched = { isOn: true, all: [] };
  const watching = async (module, name) => {
    const { watchForChanges } = await import("./support/fingerprint.js");
    const wrapped = (...args) => {
      const result = module[name](...args);
      if (watched.isOn) watched.all.push(watchForChanges(result));
      return result;
    };
    return { ...module, [name]: wrapped };
  };
  return { watched, watching };
});
vi.mock("../src/loader/read-file.js", async (original) => watching(await original(), "readLibraryFile"));
vi.mock("../src/resolver/resolve.js", async (original) => watching(await original(), "resolveComponent"));

beforeEach(() => void Object.assign(watched, { isOn: true, all: [] }));

function expectNothingChanged() {
  expect(watched.all.length).toBeGreaterThan(0);
  expect(watched.all.flatMap((changes) => changes()).slice(0, 20)).toEqual([]);
}

const file = (name) => `${COMPONENTS}/${name}.lua`;
const family = (base, children) =>
  addon({
    ...INCLUDED,
    [file("base")]: base,
    ...Object.fromEntries(Object.entries(children).map(([name, text]) => [file(name), text])),
  });
const defining = (setUp, body) =>
  component(`${setUp}\nCOMPONENT.DefineOptions = { Count = { Action = function( self, given ) ${body} end } }`);
const TWINS = { one: choosingChild("base"), two: choosingChild("base") };

describe("an option's Action", () => {
  test.each(Object.entries(LEAKS))("finds %s fresh, and leaves no trace", async (_, leak) => {
    const cwd = family(leakingBase(leak), TWINS);
    const checker = createChecker({ cwd });
    const first = await checker.check();
    expect(briefly(first).filter((line) => !line.startsWith("warning"))).toEqual([]);
    writeFiles(cwd, { [file("one")]: choosingChild("base", "-- a comment") });
    expect(await checker.check()).toEqual(first);
    expectNothingChanged();
  });

  test.each([
    ["fails", "error( 'no' )"],
    ["passes a limit", "while true do end"],
    ["includes a broken file", "include( 'broken.lua' )"],
  ])("leaves no trace when it %s", async (_, end) => {
    const cwd = family(defining("local list = {}", `list[#list + 1] = Vector() Made = list ${end}`), TWINS);
    await check({ cwd: writeFiles(cwd, { "lua/broken.lua": "local = =" }) });
    expectNothingChanged();
  });

  test("keeps what it gave the component, as it was at its end", async () => {
    const base = defining(
      "local v = Vector( 1, 0, 0 ) local bone = { v } local element = setmetatable( { 'Lamp' }, {} )",
      "self.Bones.rotor = bone v.x = v.x + 1 bone[2] = Angle( 0, 90, 0 ) self.Elements[2] = element",
    );
    const plain = defining(
      "",
      "self.Bones.rotor = { Vector( 2, 0, 0 ), Angle( 0, 90, 0 ) } self.Elements[2] = { 'Lamp' }",
    );
    const [got, wanted] = [await built(family(base, TWINS)), await built(family(plain, TWINS))];
    const meaning = (json) => ({ ...JSON.parse(json), optionDefinitions: undefined });
    expect(got["two.json"]).toContain("rotor");
    for (const path of ["one.json", "two.json"]) expect(meaning(got[path])).toEqual(meaning(wanted[path]));
    expectNothingChanged();
  });

  test("sees what an earlier option of the same component did", async () => {
    const base = component(`local n = 0
      COMPONENT.DefineOptions = {
        A = { Action = function() n = n + 1 end },
        B = { Action = function() assert( n == 1 ) end },
      }`);
    const child = component('COMPONENT.Base = "base"\nCOMPONENT.Options = { A = true, B = true }');
    expect(briefly(await check({ cwd: family(base, { one: child, two: child }) }))).toEqual([]);
  });

  test("fails with a function of the child's that fails, and leaves no trace in either file", async () => {
    const one = component(`COMPONENT.Base = "base"
      local calls = 0
      COMPONENT.Options = { Count = function() calls = calls + 1 return calls + {} end }`);
    const { diagnostics } = await check({ cwd: family(defining("", "given()"), { one }) });
    expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining('the option "Count" fails')]);
    expectNothingChanged();
  });
});

describe("rules, emitters and the preview change nothing that they read", () => {
  const cases = ["valid", "warning", "error"].flatMap((kind) => {
    const root = join(ROOT, "fixtures/conformance", kind);
    return readdirSync(root).map((name) => [`${kind}/${name}`, join(root, name)]);
  });

  test.each([["example-addon", EXAMPLE], ...cases])("%s", async (name, cwd) => {
    await check({ cwd });
    if (!/^(warning|error)/.test(name)) {
      await build({ cwd });
      await build({ cwd, format: "lua" });
      await preview({ cwd });
    }
    expectNothingChanged();
  });

  test("built-ins that only a function or a misspelling names", async () => {
    const bar = "function Later() return bit.bor( 1, 2 ), CLIENT, color_white end\nCOMPONENT.Title = sequence or tabel";
    expect(briefly(await check({ cwd: addon({ bar }) }))).toContain("warning undefined-variable bar: tabel");
    expectNothingChanged();
  });
});

test("the verdict at the very edge of a limit is the same in any order, fresh or running", async () => {
  watched.isOn = false;
  // Both children make a built-in, a closure and an include, which only the first would pay for if they were kept.
  const base = defining(
    "local a, b, c Included = 0",
    `local f = function() return bit, Photon2.SequenceBuilder, Color( 0, 0, 0 ) end f() include( "count.lua" ) a = Nobody or 0
     local long = string.rep( "x", 8000 ) for i = 1, given do local _ = long == "" end
     for i = 1, 4900 do local _ = long == "" end`,
  );
  const child = (rounds) => component(`COMPONENT.Base = "base"\nCOMPONENT.Options = { Count = ${rounds} }`);
  const filled = (rounds, steps) =>
    family(base.replace("for i = 1, 4900", `for i = 1, ${steps} do end for i = 1, 4900`), {
      one: child(rounds),
      two: child(rounds),
    });
  const overLimit = ({ diagnostics }) =>
    diagnostics.filter(({ rule }) => rule === "limit-exceeded").map(({ file }) => file);
  const passes = async (cwd) => overLimit(await check({ cwd, paths: [file("one")] })).length === 0;
  const mostThatPasses = async (make, high) => {
    let low = 0;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (await passes(make(middle))) low = middle;
      else high = middle;
    }
    return low;
  };
  const rounds = await mostThatPasses((count) => filled(count, 0), 128);
  const steps = await mostThatPasses((count) => filled(rounds, count), 1024);

  for (const [extra, expected] of [
    [0, []],
    [1, [file("one"), file("two")]],
  ]) {
    const cwd = filled(rounds, steps + extra);
    for (const names of ["one two", "two one", "base two one"])
      expect(overLimit(await check({ cwd, paths: names.split(" ").map(file) })).sort()).toEqual(expected);
    const checker = createChecker({ cwd });
    await checker.check();
    writeFiles(cwd, { [file("two")]: `${child(rounds)}-- a comment` });
    expect(overLimit(await checker.check())).toEqual(expected);
  }
}, 60_000);
