// Whatever the input, our own readers end with a result or a clear message.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FormatError } from "../src/assets/bytes.js";
import { readGeometry } from "../src/assets/geometry.js";
import { readArchiveIndex } from "../src/assets/gma.js";
import { readModel } from "../src/assets/mdl.js";
import { readPackIndex } from "../src/assets/vpk.js";
import { packMesh, unpackMesh } from "../src/playback/packed-mesh.js";
import { translate } from "../src/syntax/dialect.js";
import { build, check, outputSchema, preview } from "../src/index.js";
import { COMPONENTS, EXAMPLE, folder, ROOT } from "./support/files.js";
import { FUZZ_TIMEOUT, runs } from "./support/fuzz.js";
import { runLua } from "./support/lua.js";
import { archiveBytes, EXAMPLE_MODEL, modelBytes } from "./support/model.js";
import { packFiles } from "./support/pack.js";
import { SAMPLE_SHAPE, shapedModel } from "./support/shaped-model.js";
import { component, PARENT } from "./support/sources.js";

const soup = (words, separator = "") =>
  fc.array(fc.constantFrom(...words), { maxLength: 30, size: "max" }).map((all) => all.join(separator));

const SYMBOLS =
  `! != && || // /* */ -- [[ ]] [=[ ]=] " ' \\ ( ) { } [ ] , ; = . .. ... : :: x 1 0x \xff \xe2\x80\x9c \0`.split(" ");
const KEYWORDS = "continue break goto for in do end if then while function return local"
  .split(" ")
  .map((word) => ` ${word} `);
const luaSoup = soup([...SYMBOLS, ...KEYWORDS, "\n", "\r\n", " "]);

function damaged(original, isAligned = true) {
  const change = fc.tuple(
    fc.nat(Math.min(original.length, 2400) - 5),
    fc.oneof(fc.integer(), fc.integer({ min: -2, max: 3000 })),
  );
  return fc
    .tuple(fc.array(change, { maxLength: 6 }), fc.option(fc.nat(original.length), { freq: 2 }))
    .map(([changes, length]) => {
      const bytes = Buffer.from(original);
      for (const [at, value] of changes) bytes.writeInt32LE(value, isAligned ? at & ~3 : at);
      return bytes.subarray(0, length ?? undefined);
    });
}

function resultOrFormatError(read) {
  try {
    return read();
  } catch (error) {
    expect(error).toBeInstanceOf(FormatError);
    return undefined;
  }
}

/** Checks, builds and previews one file, and holds each result to what it promises. True when it went to Lua and back. */
async function throughEverything(cwd, text) {
  const options = { cwd, paths: ["bar.lua"], contents: { "bar.lua": Buffer.from(text, "latin1") } };
  const { diagnostics: found, summary } = await check(options);
  for (const { line, column, endLine, message } of found) {
    expect([
      line >= 1,
      column >= 1,
      endLine >= line,
      /undefined|\[object/.test(message) && !text.includes("undefined"),
    ]).toEqual([true, true, true, false]);
  }
  const json = (await build(options)).outputs;
  for (const { content } of json) outputSchema.parse(JSON.parse(Buffer.from(content).toString()));
  (await preview(options)).timelines({ modes: { "Emergency.Warning": "MODE1" }, ticks: 3 });
  const { outputs, diagnostics } = await build({ ...options, format: "lua" });
  const refusals = diagnostics.filter(({ severity }) => severity === "error");
  if (outputs.length === 0) {
    expect(refusals.length > 0 || summary.components === 0, "a component is left out without a reason").toBe(true);
    return false;
  }
  const contents = Object.fromEntries(outputs.map(({ path, content }) => [path, content]));
  const again = { cwd, paths: Object.keys(contents), contents };
  const texts = (all) => all.map(({ content }) => Buffer.from(content).toString());
  expect(texts((await build(again)).outputs)).toEqual(texts(json));
  expect(texts((await build({ ...again, format: "lua" })).outputs)).toEqual(texts(outputs));
  return true;
}

/** Asserts a property that calls `throughEverything`, and that a fair share of its cases got as far as the round trip. */
async function assertWithRoundTrips(inputs, holds, settings) {
  let roundTrips = 0;
  const counting = async (...values) => void (roundTrips += Number(await holds(...values)));
  await fc.assert(fc.asyncProperty(...inputs, counting), settings);
  expect(roundTrips).toBeGreaterThanOrEqual(settings.numRuns / 20);
}

describe("fuzzing", { timeout: FUZZ_TIMEOUT }, () => {
  test("the dialect layer keeps every position true", () => {
    const holds = (text) => {
      const { code, toOriginal = (offset) => offset } = translate(text);
      for (const { index } of code.matchAll(/[x1{}]/g)) expect(text[toOriginal(index)]).toBe(code[index]);
      expect(toOriginal(code.length)).toBe(text.length);
    };
    fc.assert(fc.property(luaSoup, holds), runs(500));
  });

  test("any text runs, or has an error inside the file", () => {
    const holds = (rest) => {
      const text = `FIRST = 1 ;${rest}`;
      const { machine, syntaxErrors, limit } = runLua(text);
      // Text without a mistake has been run, and so has what stands before it.
      if (syntaxErrors.length === 0 && !limit) expect(machine.globals.get("FIRST")).toBe(1);
      // A closing bracket that nothing opened is a mistake, whatever follows it.
      expect(runLua(`FIRST = 1 )\n${rest}`).syntaxErrors).not.toEqual([]);
      for (const { at } of syntaxErrors)
        expect(at.start >= 0 && at.start <= at.end && at.start <= text.length).toBe(true);
    };
    fc.assert(fc.property(luaSoup, holds), runs(1000));
  });

  test("any built-in function takes any arguments", () => {
    const { machine } = runLua(
      "local _ = Photon2.SequenceBuilder, Photon2.SegmentBuilder, Photon2.Util, string, table, math, bit, PhotonMaterial",
    );
    const members = (name, table) => table.fields().map(({ key }) => `${name}.${key}`);
    const names = [
      ...machine.environment.builtins.keys(),
      ...["Photon2", "string", "table", "math", "bit", "PhotonMaterial"].flatMap((name) =>
        members(name, machine.builtin(name)),
      ),
      ...["SequenceBuilder", "SegmentBuilder", "Util"].flatMap((name) =>
        members(`Photon2.${name}`, machine.builtin("Photon2").get(name)),
      ),
      ...["Add", "Mul", "Rotate", "Set", "Cross"].map((name) => `Vector().${name}`),
    ];
    const values =
      `nil true 0 -1 2 0.5 1e9 1/0 -1/0 0/0 "" "a" "%" "%s%d" "[" {} {1,2} {{},"a"} {r=1} print Vector() Angle() Color(1,2,3) SysTime() Material("a") _G Photon2.SequenceBuilder():Add(1)`.split(
        " ",
      );
    const holds = (name, args) => {
      const call = `${name}( ${args.join(", ")} )`;
      const plain = runLua(`local result = ${call}`);
      const guarded = runLua(`WORKED = pcall( function() local result = ${call} end )`);
      expect([...plain.syntaxErrors, ...guarded.syntaxErrors]).toEqual([]);
      expect(guarded.limit?.message).toBe(plain.limit?.message);
      if (plain.limit) {
        // Only a huge number is a reason to pass a limit, or a table that leads to all the others.
        expect(call).toMatch(/1e9|[10]\/0|_G/);
        return;
      }
      // It is reported as an error exactly when pcall would catch one, and in finished words.
      const { errors, gameDependency } = plain.machine.log;
      expect(guarded.machine.log.errors).toEqual([]);
      if (!gameDependency) expect(guarded.machine.globals.get("WORKED")).toBe(errors.length === 0);
      for (const { message } of errors) expect(message).not.toMatch(/%NAME|undefined|\[object/);
    };
    fc.assert(
      fc.property(fc.constantFrom(...names), fc.array(fc.constantFrom(...values), { maxLength: 4 }), holds),
      runs(600),
    );
  });

  test("frame strings and state maps", async () => {
    const cwd = folder();
    const words = soup([
      "[R]",
      "[2]",
      "[]",
      "[",
      "]",
      "~",
      "*0.5",
      "(1,2)",
      "/",
      ":",
      "1",
      "2",
      "9",
      "-1",
      "1e999",
      "nan",
      "BOTH",
      "R",
      ",",
      " ",
      " ",
      " ",
      "\\t",
      "\\r",
    ]);
    const orSound = (text) => fc.oneof({ arbitrary: fc.constant(text), weight: 1 }, { arbitrary: words, weight: 2 });
    const holds = (frame, map) =>
      throughEverything(
        cwd,
        component(
          `COMPONENT.Segments.Bar.Frames[1] = "${frame}"\nCOMPONENT.Segments.Spare = { Frames = { "${map}" }, Sequences = {} }`,
        ),
      );
    const inMap = (map) => throughEverything(cwd, component(`COMPONENT.StateMap = "${map}"`));
    await assertWithRoundTrips([orSound("1"), orSound("[R] BOTH")], holds, runs(60));
    await assertWithRoundTrips([orSound("[1/2] BOTH")], inMap, runs(30));
  });

  test("components and vehicles with a value swapped", async () => {
    const cwd = folder({ "parent.lua": PARENT });
    const valid = [
      "element-classes/classes",
      "states/states",
      "patterns/patterns",
      "options/optional",
      "features/features",
      "priorities/priorities",
      "game-calls/calls",
      "program/program",
      "vehicle/patrol",
      "inheritance/child",
    ];
    const files = [
      join(EXAMPLE, COMPONENTS, "example_bar.lua"),
      ...valid.map((name) => join(ROOT, "fixtures/conformance/valid", `${name}.lua`)),
    ];
    const values =
      `nil false true 0 -1 1.5 1/0 0/0 "" "__proto__" {} {{}} {1,nil,3} {[{}]=1} UNSET Vector() Color(1,2,3) print function()end SysTime() Material("a") Photon2.NoInherit({})`.split(
        " ",
      );
    const holds = (text, position, value) => {
      const parts = [...text.matchAll(/"[^"\n]*"|\{[^{}]*\}|\b\d+\b/g)];
      const { index, 0: old } = parts[position % parts.length];
      return throughEverything(cwd, text.slice(0, index) + value + text.slice(index + old.length));
    };
    const texts = files.map((path) => readFileSync(path, "latin1"));
    await assertWithRoundTrips([fc.constantFrom(...texts), fc.nat(999), fc.constantFrom(...values)], holds, runs(150));
  });

  test("the .mdl reader", () => {
    const original = modelBytes(EXAMPLE_MODEL);
    const holds = (bytes) => {
      const model = resultOrFormatError(() => readModel(bytes));
      if (bytes.equals(original)) expect(model.bones.map(({ name }) => name)).toEqual(["root", "rotor"]);
      if (!model) return;
      // What it gives is in the file: as many bones as the header counts, each with a name that stands there.
      expect(bytes.toString("latin1", 0, 4)).toBe("IDST");
      expect(model.bones).toHaveLength(bytes.readInt32LE(156));
      for (const { name } of [...model.bones, ...model.bodyGroups])
        expect(bytes.includes(`${name}\0`, 0, "latin1"), name).toBe(true);
    };
    fc.assert(fc.property(damaged(original), holds), { ...runs(1500), examples: [[original]] });
  });

  test.each(["mdl", "vvd", "vtx"])("the geometry reader, with a damaged .%s", (ending) => {
    const files = shapedModel({ ...SAMPLE_SHAPE, hasFixUps: true });
    let shapes = 0;
    const holds = (bytes) => {
      const { mdl, vvd, vtx } = { ...files, [ending]: bytes };
      const geometry = resultOrFormatError(() => readGeometry(mdl, vvd, vtx));
      // What it accepts can be drawn.
      for (const mesh of geometry?.meshes ?? []) {
        const { positions, normals, indexes, skinning } = unpackMesh(packMesh(mesh));
        expect(indexes).toHaveLength(mesh.triangles * 3);
        expect(indexes.every((index) => index < positions.length / 3)).toBe(true);
        expect([...positions, ...normals].every(Number.isFinite)).toBe(true);
        expect(Math.max(...(skinning.bones ?? [skinning]))).toBeLessThan(geometry.bindPose.length);
        expect(geometry.skins.every((skin) => skin[mesh.material] in skin)).toBe(true);
        shapes++;
      }
    };
    fc.assert(fc.property(damaged(files[ending], ending !== "vtx"), holds), runs(1000));
    expect(shapes).toBeGreaterThan(0);
  });

  test.each([1, 2])("the .vpk reader, for version %i", (version) => {
    const holds = (bytes) => {
      const readAt = (offset, length) => bytes.subarray(offset, offset + length);
      const pieces = (resultOrFormatError(() => readPackIndex(readAt, bytes.length)) ?? []).flatMap(
        (one) => one.pieces,
      );
      const own = pieces.filter(({ volume }) => volume === undefined);
      expect(own.every(({ offset, size }) => offset + size <= bytes.length)).toBe(true);
    };
    const files = { "sound/a.wav": "RIFF....", "models/b.mdl": "IDST...." };
    fc.assert(fc.property(damaged(packFiles("a", files, { version, preload: 3 })["a_dir.vpk"]), holds), runs(1500));
  });

  test("the .gma reader", () => {
    const holds = (bytes) => {
      const entries =
        resultOrFormatError(() =>
          readArchiveIndex((offset, length) => bytes.subarray(offset, offset + length), bytes.length),
        ) ?? [];
      expect(entries.every(({ offset, size }) => offset + size <= bytes.length)).toBe(true);
    };
    fc.assert(fc.property(damaged(archiveBytes({ "lua/a.lua": "x = 1", "models/b.mdl": "IDST" })), holds), runs(1500));
  });
});
