// "No changes" is said only of code whose effect is known to be the same.
import { createHash } from "node:crypto";
import { rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { build, diff } from "../../src/index.js";
import { COMPONENTS, folder, VEHICLES, writeFiles } from "../support/files.js";
import { FUZZ_TIMEOUT, runs } from "../support/fuzz.js";
import { commitAll } from "../support/git.js";
import { EXAMPLE_MODEL, modelBytes } from "../support/model.js";
import { addon, built, component, vehicle } from "../support/sources.js";

const BAR = `${COMPONENTS}/bar.lua`;
const AUTORUN = "lua/autorun/mine.lua";
const LIBRARY = "lua/photon-v2/library";
const compare = async (old, now) => (await diff({ old: addon(old), new: addon(now) })).changes;
const places = (changes) => changes.flatMap(({ details }) => details.map(({ file, line }) => `${file}:${line}`));
const inBar = (code) => [BAR, component(code)];
const action = (code) =>
  `COMPONENT.DefineOptions = { Wide = { Arguments = {}, Action = function( self ) ${code} end } }`;
const siren = (sounds) => `Photon2.RegisterSiren( { Name = "mine", Sounds = { ${sounds} } } )`;
const WAIL = 'WAIL = { Sound = "a.wav", Default = "T1" }';

/** Each @ is 1 on the old side and 2 on the new. */
const EDITS = [
  ["a local that a function reads", ...inBar(`local spread = @\n${action("self.X = spread")}`)],
  ["a table behind a helper", ...inBar(`local t = {\n@ }\nlocal function f() return t end\n${action("self.X = f()")}`)],
  ["the server's branch", ...inBar('if SERVER then\nCOMPONENT.Author = "@"\nend')],
  ["the server's half of an expression", ...inBar('COMPONENT.Author = SERVER and "@" or "A"')],
  ["a branch on a remembered realm", ...inBar('local far = SERVER\nif far then\nCOMPONENT.Author = "@" end')],
  ["a branch for another addon", ...inBar("if Other then\nOther.Add( @ )\nend")],
  ["a hook", ...inBar('hook.Add( "Think", "a", function()\nprint( @ )\nend )')],
  ["a local that a timer gets", ...inBar("local wait = 0\nwait = wait + @ timer.Simple( wait, print )")],
  ["a table that changes after a call", ...inBar('local t = { @ }\nlist.Set( "a", "b", t )\nt[1] = 3')],
  ["a global", ...inBar("MY_SIZE = @")],
  ["a metatable", ...inBar("COMPONENT.Preview = setmetatable( {}, {\n__index = { Zoom = @ } } )")],
  ["an unknown key", ...inBar('COMPONENT.Inputs["Emergency.Warning"].MODE1.Bar = { "FLASH",\nOdd = @ }')],
  ["a named key in a frame", ...inBar("COMPONENT.Segments.Bar.Frames[1] = { 1, odd = @ }")],
  ["the index of a frame that is never read", ...inBar('COMPONENT.Segments.Bar.Frames[1@] = "1"')],
  ["a file with a suppressed error", ...inBar("COMPONENT.Author = MyLib.Author -- photonc-disable-line\nlocal a = @")],
  ["a file with a syntax error", ...inBar("COMPONENT.Title = = {\n\nlocal a = @")],
  ["a table that nothing registers", `${COMPONENTS}/lost.lua`, "local c = Photon2.LibraryComponent()\nc.Title = @"],
  ["a file in autorun", AUTORUN, "local a = 0\nprint( @ )"],
  ["a stray file", `${COMPONENTS}/old/bar.lua`, component("COMPONENT.Phase = @")],
  ["a siren's file", `${LIBRARY}/sirens/mine.lua`, `${siren(WAIL)}\nsound.Add( { level = @ } )`],
  ["a vehicle's file", `${VEHICLES}/car.lua`, vehicle('if SERVER then\nresource.AddWorkshop( "@" )\nend')],
];

describe.each(EDITS)("%s", (_, file, text) => {
  const line = text.slice(0, text.indexOf("@")).split("\n").length;
  const sides = (more = () => "") => [1, 2].map((n) => ({ [file]: text.replace("@", n) + more(n) }));

  test("is told at its line", async () => {
    expect(places(await compare(...sides()))).toEqual([`${file}:${line}`]);
  });

  if (file !== BAR) return;
  test("is told beside a change that was compared", async () => {
    const changes = await compare(...sides((n) => `\nCOMPONENT.Category = "${n}"`));
    expect(places(changes)).toContain(`${file}:${line}`);
    expect(places(changes)).toHaveLength(2);
  });
});

test.each([
  ["sets a key", 'if SERVER then COMPONENT.Author = "B" end'],
  ["ends the file", "if SERVER then return end"],
])("moving a branch for the server that %s past data is a change", async (_, branch) => {
  const data = 'COMPONENT.Author = "A"';
  expect(await compare({ bar: `${branch}\n${data}` }, { bar: `${data}\n${branch}` })).toMatchObject([{ name: "bar" }]);
});

test.each([
  [
    "a slot and the state that it holds",
    'COMPONENT.StateMap = "[R] 1 2"\nCOMPONENT.Segments.Bar.Frames[1] = @',
    '"1"',
    '"[R] 1"',
  ],
  ["a number and a text as a key", "COMPONENT.Preview = { Zoom = 1, [@] = 1 }", "5", '"5"'],
  ["zero and infinity", "COMPONENT.Preview = { Position = Vector( @, 0, 0 ) }", "0", "math.huge"],
])("%s differ, though their JSON plays alike", async (_, code, old, now) => {
  const changes = await compare({ bar: code.replace("@", old) }, { bar: code.replace("@", now) });
  const line = component(code).split("@")[0].split("\n").length;
  expect(places(changes)).toEqual([`${BAR}:${line}`]);
});

test("a file that comes or goes is a change, unless it holds no code", async () => {
  const file = { [AUTORUN]: "-- a note\nprint( 1 )" };
  expect(await compare({}, file)).toMatchObject([{ kind: "file", name: AUTORUN, change: "added", line: 2 }]);
  expect(await compare(file, {})).toMatchObject([{ kind: "file", change: "removed", breaking: false }]);
  expect(await compare({}, { [AUTORUN]: "-- a note" })).toEqual([]);
});

test("code that is gone has its line on the old side", async () => {
  expect(await compare({ [AUTORUN]: "a()\nb()\nc()" }, { [AUTORUN]: "a()\nc()" })).toMatchObject([
    { details: [{ side: "old", line: 2, message: expect.stringMatching(/^code is gone.*: b\(\)/) }] },
  ]);
});

test("code for the server that is added to a built file is a change", async () => {
  const lua = await built(addon({ bar: 'COMPONENT.Author = "A"' }), { format: "lua" });
  const edited = { [BAR]: lua["bar.lua"].replace('"A"', 'SERVER and "B" or "A"') };
  expect(await compare({ bar: 'COMPONENT.Author = "A"' }, edited)).toMatchObject([{ name: "bar" }]);
});

test("a material that nothing holds is added or removed", async () => {
  const bar = 'PhotonMaterial.New( { Name = "paint", Parameters = {} } )';
  expect(await compare({ bar: "" }, { bar })).toMatchObject([{ kind: "material", name: "paint", change: "added" }]);
});

test.each([
  ["a value moved into a local", 'COMPONENT.Author = "A"', 'local name = "A"\nCOMPONENT.Author = name'],
  ["a loop written out", 'for i = 1, 2 do list.Add( "a", i ) end', 'list.Add( "a", 1 )\nlist.Add( "a", 2 )'],
  ["a local worked out otherwise", `local a = 4\n${action("self.X = a")}`, `local a = 2 * 2\n${action("self.X = a")}`],
])("%s is no change", async (_, old, now) => {
  expect(await compare({ bar: old }, { bar: now })).toEqual([]);
});

test.each([
  ["a siren", "sirens", siren(WAIL), ""],
  ["a tone", "sirens", siren(`${WAIL}, YELP = { Sound = "b.wav", Default = "T2" }`), siren(WAIL)],
  ["a command", "commands", 'Photon2.RegisterCommand( { Name = "mine", OnPress = {} } )', ""],
])("removing %s is breaking, and adding one is not", async (_, kind, more, less) => {
  const [old, now] = [more, less].map((code) => (code ? { [`${LIBRARY}/${kind}/mine.lua`]: code } : {}));
  expect(await compare(old, now)).toMatchObject([{ name: "mine", breaking: true }]);
  expect(await compare(now, old)).toMatchObject([{ name: "mine", breaking: false }]);
});

describe("a Git LFS pointer in a revision", () => {
  const MODEL = "models/example/bar.mdl";
  const hashOf = (bytes) => createHash("sha256").update(bytes).digest("hex");
  const pointer = (bytes) =>
    `version https://git-lfs.github.com/spec/v1\noid sha256:${hashOf(bytes)}\nsize ${bytes.length}\n`;
  const model = modelBytes(EXAMPLE_MODEL);
  const bar = 'COMPONENT.BodyGroups = { Feet = "none" }';

  test("is the file in the working tree", async () => {
    const cwd = addon({ bar, [MODEL]: pointer(model), [AUTORUN]: pointer("print( 1 )") });
    commitAll(cwd);
    writeFiles(cwd, { [MODEL]: model, [AUTORUN]: "print( 1 )" });
    expect((await diff({ cwd, old: "HEAD" })).changes).toEqual([]);
    writeFiles(cwd, { [AUTORUN]: "print( 2 )" });
    expect((await diff({ cwd, old: "HEAD" })).changes).toMatchObject([{ name: AUTORUN }]);
  });

  test("is the file that LFS has stored", async () => {
    const [cwd, hash] = [addon({ bar, [MODEL]: pointer(model) }), hashOf(model)];
    commitAll(cwd);
    rmSync(join(cwd, MODEL));
    writeFiles(cwd, { [`.git/lfs/objects/${hash.slice(0, 2)}/${hash.slice(2, 4)}/${hash}`]: model });
    expect((await diff({ cwd, old: "HEAD", new: addon({ bar }) })).changes).toEqual([]);
  });
});

describe("any edit", () => {
  const FILES = {
    [BAR]: component(`local spread, unused = 2, 3
      local function wide( x ) return x * spread end
      ${action("self.X = wide( 4 )")}
      if SERVER then resource.AddWorkshop( "12" ) end
      hook.Add( "Think", "bar", function() print( spread + 1 ) end )
      MY_SIZE = { 5, wide( 6 ) }`),
    [`${VEHICLES}/car.lua`]: vehicle('VEHICLE.Components = { { Component = "bar", Scale = 2 } }'),
    [`${LIBRARY}/sirens/mine.lua`]: siren(WAIL),
    [AUTORUN]: 'if CLIENT then timer.Simple( 1, function() print( "a" .. 2 ) end ) end',
  };
  const words = Object.entries(FILES).flatMap(([file, text]) =>
    [...text.matchAll(/"[^"]*"|\w+|\.\.|\S/g)].map(({ 0: word, index }) => ({ file, word, index })),
  );
  const edited = ({ file, word, index }, text) => ({
    ...FILES,
    [file]: FILES[file].slice(0, index) + text + FILES[file].slice(index + word.length),
  });
  const luaOf = async (cwd) => {
    const { outputs } = await build({ cwd, format: "lua", layout: "addon" });
    return outputs.map(({ path, content }) => [path, Buffer.from(content).toString()]);
  };
  const OTHERS = { "+": "-", "*": "/", "..": "==" };
  const mutated = (word) =>
    /^\d/.test(word) ? `${word}7` : /^["\w]/.test(word) ? word.replace(/"?$/, "x$&") : (OTHERS[word] ?? "");

  test("to a token is a change, unless it builds the same", { timeout: FUZZ_TIMEOUT }, async () => {
    const old = addon(FILES);
    const before = await luaOf(old);
    const property = async (token) => {
      const now = addon(edited(token, mutated(token.word)));
      if ((await diff({ old, new: now })).changes.length === 0) expect(await luaOf(now)).toEqual(before);
    };
    await fc.assert(fc.asyncProperty(fc.constantFrom(...words), property), runs(60));
  });

  test("to comments and layout is none", { timeout: FUZZ_TIMEOUT }, async () => {
    const old = addon(FILES);
    const filler = fc.constantFrom(" ", "\t", "\r\n\n", " -- a(\n", " --[[ 'b ]] ", " // c\n", " /* d */ ");
    const property = async (token, text) => {
      // Lua refuses a line break before the bracket of a call.
      fc.pre(token.word !== "(" || !text.includes("\n"));
      expect((await diff({ old, new: addon(edited(token, text + token.word)) })).changes).toEqual([]);
    };
    await fc.assert(fc.asyncProperty(fc.constantFrom(...words), filler, property), runs(30));
  });

  test("that build makes is none", async () => {
    const old = addon(FILES);
    const lua = await built(old, { format: "lua", layout: "addon" });
    const now = folder({ ...lua, "models/example/bar.mdl": modelBytes(EXAMPLE_MODEL) });
    expect((await diff({ old, new: now })).changes).toEqual([]);
  });
});
