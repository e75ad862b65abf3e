import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { preview, UsageError, why } from "../../src/index.js";
import { previewDataIn, writePreview } from "../support/browser.js";
import { COMPONENTS, photonc, VEHICLES } from "../support/files.js";
import { FUZZ_TIMEOUT, runs } from "../support/fuzz.js";
import { EXAMPLE_CAR, modelBytes } from "../support/model.js";
import { renderStateOf } from "../support/preview-data.js";
import { addon, component } from "../support/sources.js";

const BAR = `${COMPONENTS}/bar.lua`;
const CAR = `${VEHICLES}/car.lua`;
const WARNING = { "Emergency.Warning": "MODE1" };
const ask = (bar, question) => why({ cwd: addon({ bar }), file: BAR, element: 1, modes: WARNING, ...question });
const kinds = (notes) => notes.map(({ kind }) => kind);
const places = (notes) => notes.map(({ kind, file, line }) => `${kind} ${file?.split("/").at(-1)}:${line}`);

const TWO_SEGMENTS = `COMPONENT.Segments = {
  Red = { Frames = { "[R] 1", "[PASS] 1" }, Sequences = { ON = { 1 }, AWAY = { 2 } } },
  Blue = { Frames = { "[B] 1", "[B] 2" }, Sequences = { ON = { 1 }, OTHER = { 2 } } },
}`;
const inputs = (text) => `${TWO_SEGMENTS}\nCOMPONENT.Inputs = { ${text} }`;
const inMode = (text) => inputs(`["Emergency.Warning"] = { MODE1 = { ${text} } }`);
const NEEDS_FEET = 'COMPONENT.Templates["2D"].Lamp.RequiredBodyGroups = { Feet = 0 }';

describe("what sets an element", () => {
  test("is followed through the group, the StateMap and States", async () => {
    const { state, winner } = await ask("", { tick: 2 });
    expect(state).toBe("B");
    expect(winner).toMatchObject({
      channel: "Emergency.Warning",
      mode: "MODE1",
      segment: "Bar",
      sequence: "FLASH",
      frame: 2,
      file: BAR,
      line: 9,
    });
    expect(places(winner.steps.slice(0, -1))).toEqual(
      ["channel 10", "mode 10", "segment 9", "sequence 9", "frame 9", "group 6", "slot 8", "slot 7"].map((step) =>
        step.replace(" ", " bar.lua:"),
      ),
    );
  });

  test("is followed across a vehicle's entry and its base", async () => {
    const cwd = addon({ car: equipment('{ Component = "parent" }, { Component = "parent", States = { "A", "W" } }') });
    const answer = await why({ cwd, file: CAR, entry: 2, element: 1, modes: WARNING, tick: 0 });
    expect(answer).toMatchObject({ state: "A", entry: 2, component: "parent" });
    expect(places(answer.winner.steps.filter(({ kind }) => kind === "slot"))).toEqual([
      "slot parent.lua:8",
      "slot car.lua:4",
    ]);
    for (const entry of [undefined, 3])
      await expect(why({ cwd, file: CAR, entry, element: 1 })).rejects.toThrow(/--entry 1 .*\n.*--entry 2 /);
  });

  test("is told for the whole cycle without a tick", async () => {
    const { cycle } = await ask("");
    expect(cycle).toMatchObject({ length: 4, repeatsFrom: 0 });
    expect(cycle.parts.map(({ state, ticks }) => [state, ticks])).toEqual([
      ["R", [0]],
      ["OFF", [1, 3]],
      ["B", [2]],
    ]);
  });
});

function equipment(entries) {
  return `VEHICLE.Equipment = { { Category = "Bar", Options = { { Option = "One", Components = { ${entries} } } } } }`;
}

test.each([
  ["order", "R", inMode('Red = { "ON", Order = 9 }, Blue = { "ON", Order = 1 }')],
  ["order", "R", inMode('Red = { "ON", Order = 9 }, Blue = "ON"')],
  ["chance", "B", inMode('Red = "ON", Blue = "ON"')],
  ["pass", "B", inMode('Red = { "AWAY", Order = 9 }, Blue = { "ON", Order = 1 }')],
  [
    "priority",
    "R",
    inputs('["Vehicle.Brake"] = { BRAKE = { Red = "ON" } }, ["Emergency.Warning"] = { MODE1 = { Blue = "ON" } }'),
  ],
  [
    "other-channel",
    "OFF",
    inputs('["Vehicle.Brake"] = { BRAKE = { Blue = "OTHER" } }, ["Emergency.Warning"] = { MODE1 = { Blue = "ON" } }'),
  ],
])("a binding loses by %s, and %s shows", async (kind, state, bar) => {
  const answer = await ask(bar, { modes: { ...WARNING, "Vehicle.Brake": "BRAKE" } });
  expect([answer.state, kinds(answer.lost), kinds(answer.cycle.lost)]).toEqual([state, [kind], [kind]]);
});

describe("nothing shows", () => {
  const VIRTUAL = `${inputs('["Virtual.Both"] = { ON = { Red = "ON" } }')}
COMPONENT.InputPriorities = { ["Virtual.Both"] = 55 }
COMPONENT.VirtualOutputs = { ["Virtual.Both"] = { { Mode = "ON", Conditions = { ["Emergency.Warning"] = { "MODE1" }, ["Vehicle.Brake"] = { "BRAKE" } } } } }`;

  test.each([
    ["body-group", '"Feet" is 0, and that is 1', NEEDS_FEET, { bodyGroups: { feet: 1 } }],
    ["no-mode", "--mode", "", { modes: {} }],
    ["no-binding", "it has MODE1", "", { modes: { "Emergency.Warning": "MODE2" } }],
    ["no-binding", 'did you mean "Emergency.Warning"', "", { modes: { "Emergency.Warnin": "MODE1" } }],
    ["no-frame", "no frame of any segment", 'COMPONENT.Elements[3] = { "Lamp", Vector(), Angle() }', { element: 3 }],
    ["no-frame", '"OTHER" shows only frame 2', inMode('Blue = "OTHER"'), {}],
    ["virtual-output", "only while Vehicle.Brake is BRAKE", VIRTUAL, {}],
  ])("for %s: %s", async (kind, words, bar, question) => {
    const { state, reasons } = await ask(bar, question);
    expect([state, reasons[0].kind]).toEqual(["OFF", kind]);
    expect(reasons[0].message).toContain(words);
  });

  test("and the answer has no winner, but the modes that would light it", async () => {
    const answer = await ask("", { modes: {} });
    expect(answer).not.toHaveProperty("winner");
    expect(answer.litBy).toEqual([{ channel: "Emergency.Warning", mode: "MODE1" }]);
  });

  test("where an entry sets the body group, as in the timeline", async () => {
    const cwd = addon({ bar: NEEDS_FEET, car: equipment('{ Component = "bar", BodyGroups = { Feet = 1 } }') });
    const { reasons } = await why({ cwd, file: CAR, element: 1, modes: WARNING });
    expect(places(reasons)).toEqual(["body-group bar.lua:11", "body-group car.lua:4"]);
    const { timelines } = (await preview({ cwd, paths: [CAR] })).timelines({ modes: WARNING });
    expect(timelines[0].ticks[0][1]).toBe("OFF");
  });
});

describe.each([
  ["a known car", { "models/van.mdl": modelBytes(EXAMPLE_CAR) }],
  ["a car that is not found", {}],
])("a virtual component on %s", (_, files) => {
  const virtual = component("COMPONENT.Model = nil\n" + NEEDS_FEET.replace("Feet = 0", "Pushbar = 1"));
  const pushbar = (value, group = '"pushbar"') => `BodyGroups = { { BodyGroup = ${group}, Value = ${value} } }`;
  const ENTRY = 'Components = { { Component = "bar" } }';
  const van = (...categories) =>
    addon({
      ...files,
      [BAR]: virtual,
      "lua/autorun/van.lua": 'list.Set( "Vehicles", "van", { Model = "models/van.mdl" } )',
      car: `VEHICLE.Vehicle = "van"\nVEHICLE.Equipment = {\n${categories
        .map(
          (options, i) =>
            `{ Category = "C${i}", Options = { ${options.map((one, j) => `{ Option = "O${j}", ${one} }`)} } }`,
        )
        .join(",\n")} }`,
    });
  const hasModel = Object.keys(files).length > 0;

  test.each([
    ["its own option sets the group", true, [[pushbar(0), `${ENTRY}, ${pushbar(1)}`]], [1]],
    ["the first option of another category does", true, [[ENTRY], [pushbar(1), pushbar(0)]], []],
    ["only a later option does", false, [[ENTRY], ["", pushbar(1)]], []],
    ["a later category takes it back", false, [[`${ENTRY}, ${pushbar(1)}`], [pushbar(0)]], []],
    [
      "only the entry's own BodyGroups do",
      false,
      [[ENTRY.replace('"bar"', '"bar", BodyGroups = { Pushbar = 1 }')]],
      [],
    ],
    ["the group is given by its index", hasModel, [[`${ENTRY}, ${pushbar(1, 1)}`]], []],
    ["a later option is out of range", hasModel, [[`${ENTRY}, ${pushbar(1)}`], [pushbar(7)]], []],
  ])("agrees with the page and the timeline where %s", async (_, isLit, categories, selections) => {
    const cwd = van(...categories);
    const shown = await preview({ cwd, paths: [CAR] });
    const { state } = await why({ cwd, file: CAR, element: 1, modes: WARNING, tick: 0 });
    const onPage = renderStateOf(previewDataIn(writePreview(cwd, CAR)), { selections }).lamps[0].isEnabled;
    const expected = isLit ? "R" : "OFF";
    expect([state, shown.timelines({ modes: WARNING }).timelines[0].ticks[0][1], onPage]).toEqual([
      expected,
      expected,
      isLit,
    ]);
  });

  test("is told which equipment would light it", async () => {
    const question = { cwd: van([ENTRY], [pushbar(0), pushbar(1)]), file: CAR, element: 1, modes: WARNING };
    expect((await why(question)).reasons.map(({ message }) => message)).toEqual([
      'it works only while the car\'s body group "Pushbar" is 1, and that is 0',
      '"Pushbar" is set to 0 by the equipment C1 > O0',
      'the equipment C1 > O1 would set "Pushbar" to 1. --body-group chooses that here',
    ]);
    expect((await why({ ...question, bodyGroups: { Pushbar: 1 } })).state).toBe("R");
  });
});

describe("the command", () => {
  const run = (bar, ...args) => photonc(addon({ bar }), ["why", BAR, "--mode", "Emergency.Warning=MODE1", ...args]);

  test("prints the cycle, or JSON", () => {
    const { stdout, status } = run("", "--element", "1");
    expect(status).toBe(0);
    expect(stdout).toContain("It repeats every 4 ticks");
    expect(stdout).toMatch(/frame 2 gives slot 2 to the group "BOTH" +bar\.lua:9/);
    const json = JSON.parse(run("", "--element", "1", "--tick", "6", "--format", "json").stdout);
    expect(json).toMatchObject({ format: 1, element: 1, tick: 6, state: "B", winner: { frame: 2 } });
  });

  test.each([
    [2, "It has elements 1 and 2", "", ["--element", "7"]],
    [2, "the tick must be", "", ["--element", "1", "--tick", "99999999999999999999"]],
    [2, "Ask for an early tick", "", ["--element", "1", "--tick", "5000000"]],
    [1, "error[unknown-group]", 'COMPONENT.Segments.Bar.Frames[1] = "NONE"', ["--element", "1"]],
    [0, 'did you mean "Feet"', NEEDS_FEET, ["--element", "1", "--body-group", "Feat=1"]],
  ])("exits with %i and says %s", (status, words, bar, args) => {
    const result = run(bar, ...args);
    expect(result.stderr).toContain(words);
    expect(result.status).toBe(status);
  });

  test("keeps an author's text inert", () => {
    const bar = `COMPONENT.Segments["\\27[2J\\n##[error]"] = COMPONENT.Segments.Bar
COMPONENT.Inputs["Emergency.Warning"].MODE1["\\27[2J\\n##[error]"] = { "FLASH", Order = -1 }`;
    const { stdout } = run(bar, "--element", "1");
    expect(stdout).toContain("What lost");
    for (const unsafe of ["\x1b", "##["]) expect(stdout).not.toContain(unsafe);
  });
});

test("a component's name in place of its file gets the way to the file", async () => {
  await expect(ask("", { file: "bar" })).rejects.toThrow('"photonc show bar" says which');
});

test("the function rejects a file with errors", async () => {
  await expect(ask("COMPONENT.Title = = 1")).rejects.toBeInstanceOf(UsageError);
});

test("why agrees with the timeline", { timeout: FUZZ_TIMEOUT }, async () => {
  const CHANNELS = { "Emergency.Warning": "MODE1", "Emergency.Marker": "ON", "Vehicle.Brake": "BRAKE" };
  const TICKS = 200;
  const list = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength });
  const word = fc
    .tuple(fc.constantFrom("1", "2", "W", "OFF", "PASS"), fc.constantFrom("1", "2", "BOTH"))
    .map(([state, target]) => `[${state}] ${target}`);
  const frame = list(word, 1, 2).map((words) => `"${words.join(" ")}"`);
  const sequence = fc
    .tuple(list(fc.nat(3), 1, 6), fc.constantFrom("", "", "IsRepeating = false"))
    .map(([steps, more]) => `{ ${steps}, ${more} }`);
  const segment = fc
    .tuple(
      fc.constantFrom("", 'Off = "PASS",', "FrameDuration = 0.1,"),
      fc.constantFrom("", "", '[0] = "[A] 2",'),
      list(frame, 3, 3),
      sequence,
      sequence,
    )
    .map(
      ([more, zero, frames, a, b]) => `{ ${more} Frames = { ${zero} ${frames} }, Sequences = { A = ${a}, B = ${b} } }`,
    );
  const binding = fc.constantFrom("nil", '"A"', '"B"', '"A:180"', '{ "A", Order = 1 }', '{ "B", Order = 7 }');
  const named = (values) => values.map((value, i) => `S${i} = ${value}`);
  const cwd = addon();
  await fc.assert(
    fc.asyncProperty(
      list(segment, 3, 3),
      list(list(binding, 3, 3), 3, 3),
      fc.subarray(Object.entries(CHANNELS)),
      fc.constantFrom(1, 2),
      fc.nat(TICKS - 1),
      fc.constantFrom(0, 0, 0, 1),
      async (segments, bindings, on, element, tick, feet) => {
        const channels = Object.entries(CHANNELS).map(
          ([channel, mode], i) => `["${channel}"] = { ${mode} = { ${named(bindings[i])} } }`,
        );
        const code = `${NEEDS_FEET}\nCOMPONENT.Segments = { ${named(segments)} }\nCOMPONENT.Inputs = { ${channels} }`;
        const options = {
          cwd,
          contents: { [BAR]: component(code) },
          modes: Object.fromEntries(on),
          bodyGroups: { Feet: feet },
        };
        const [{ ticks }] = (await preview({ ...options, paths: [BAR] })).timelines({
          ...options,
          ticks: TICKS,
        }).timelines;
        const moment = await why({ ...options, file: BAR, element, tick });
        expect(moment.state).toBe(ticks[tick][element]);
        if (moment.winner) expect(moment.winner.steps.at(-1).message).toContain(`"${moment.state}"`);
        else expect(moment.reasons.length + moment.lost.length).toBeGreaterThan(0);

        const { length, repeatsFrom, parts } = (await why({ ...options, file: BAR, element })).cycle;
        const inCycle = (at) => (at < length ? at : repeatsFrom + ((at - repeatsFrom) % (length - repeatsFrom)));
        const told = ticks.map((_, at) => parts.find((part) => part.ticks.includes(inCycle(at)))?.state);
        expect(told).toEqual(ticks.map((states) => states[element]));
      },
    ),
    runs(100),
  );
});
