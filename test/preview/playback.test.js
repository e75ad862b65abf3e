import { expect, test } from "vitest";
import { preview } from "../../src/index.js";
import { Animation } from "../../src/playback/animation.js";
import { flashRate } from "../../src/playback/flash-rate.js";
import { COMPONENTS, photonc } from "../support/files.js";
import { renderStateOf, rounded, previewDataOf } from "../support/preview-data.js";
import { addon } from "../support/sources.js";

const WARNING = { "Emergency.Warning": "mode1" };
const previewOf = (bar) => preview({ cwd: addon({ bar }), paths: [`${COMPONENTS}/bar.lua`] });
const segment = (sequence, more = "") =>
  `COMPONENT.Segments = { Bar = { Frames = { "[R] 1", "[B] 1", "[W] 1" }, Sequences = { FLASH = ${sequence} }, ${more} } }`;

/** What element 1 shows at each tick, as one letter. */
async function played(bar, ticks, request = { modes: WARNING }) {
  const [{ ticks: states }] = (await previewOf(bar)).timelines({ ticks, ...request }).timelines;
  return states.map((tick) => (tick[1] === "OFF" ? "." : tick[1])).join("");
}

const barData = (bar) => previewDataOf(addon({ bar }), `${COMPONENTS}/bar.lua`);
const programOf = async (bar) => (await barData(bar)).programs[0];

test.each([
  ["a sequence's own frame duration", segment("{ 1, 2, FrameDuration = 0.1 }", "FrameDuration = 9"), "RRRBBRRRBBRRB"],
  ["a segment's frame duration", segment("{ 1, 2 }", "FrameDuration = 0.125"), "RRRBBBRRR"],
  ["steps shorter than a tick", segment("{ 1, 2, 3, FrameDuration = 1 / 48 }"), "RWBRWB"],
  ["a sequence that does not repeat", segment("{ 1, 2, 3, IsRepeating = false }"), "RBWWWW"],
  ["phase on such a sequence", `${segment("{ 1, 2, 3, IsRepeating = false }")}\nCOMPONENT.Phase = 120`, "BWRRRR"],
  // The steps last 0.2, 0.272 and 0.271 s: the middle of 0.1 and 0.3, plus a tenth of sin( 4 t ) at their start.
  [
    "a variable frame duration",
    segment("{ 1, 2, VariableFrameDuration = { Slow = 0.3, Fast = 0.1, Rate = 4 } }"),
    "RRRRRBBBBBBBRRRRRRRB",
  ],
  [
    "an element that a frame leaves out",
    'COMPONENT.Segments = { Bar = { Frames = { [0] = "", "[R] 1", "[B] 2" }, Sequences = { FLASH = { 0, 1, 2, 0 } } } }',
    ".RRRR",
  ],
  [
    "the deactivation state under PASS",
    `${segment("{ 1, 0 }", 'Off = "PASS"')}\nCOMPONENT.Elements[1].DeactivationState = "A"`,
    "RARA",
  ],
])("%s", async (_, bar, expected) => {
  expect(await played(bar, expected.length)).toBe(expected);
});

test("the higher Order wins, and without one the binding written later", async () => {
  const bar = (
    mode,
  ) => `COMPONENT.Segments = { Z = { Frames = { "[R] 1" }, Sequences = { ON = { 1 } } }, A = { Frames = { "[B] 1" }, Sequences = { ON = { 1 } } } }
COMPONENT.Inputs = { ["Emergency.Warning"] = { MODE1 = { ${mode} } } }`;
  const modes = ['Z = "ON", A = "ON"', 'A = "ON", Z = "ON"', 'Z = { "ON", Order = 9 }, A = "ON"'];
  expect(await Promise.all(modes.map((mode) => played(bar(mode), 1)))).toEqual(["B", "R", "R"]);
});

test("one virtual output can follow another", async () => {
  const bar = `COMPONENT.InputPriorities = { Second = 99 }
COMPONENT.VirtualOutputs = { Second = { { Mode = "ON", Conditions = { First = { "ON" } } } }, First = { { Mode = "ON", Conditions = { ["Vehicle.Brake"] = { "BRAKE" } } } } }
COMPONENT.Inputs.Second = { ON = { Bar = "FLASH" } }`;
  expect([await played(bar, 1, { modes: { "Vehicle.Brake": "BRAKE" } }), await played(bar, 1, {})]).toEqual(["R", "."]);
});

test("an element whose requirement is not met reads OFF", async () => {
  const bar = "COMPONENT.Elements[1].RequiredBodyGroups = { [1] = { 1, 2 } }";
  const withGroups = (bodyGroups, code = bar) => played(code, 1, { modes: WARNING, bodyGroups });
  const set = `${bar}\nCOMPONENT.BodyGroups = { Feet = "flat" }`;
  expect(
    await Promise.all([
      withGroups({}),
      withGroups({ feet: 2 }),
      withGroups({ 1: 1 }),
      withGroups({}, set),
      withGroups({ Feet: 0 }, set),
    ]),
  ).toEqual([..." RRR ".replaceAll(" ", ".")]);
});

test("the command prints the timeline, and names a mode that nothing listens to", () => {
  const { stdout, stderr } = photonc(addon(), [
    "preview",
    "--format",
    "json",
    "--mode",
    "Emergency.Warning=MODE1",
    "--mode",
    "Emergency.Siren=T1",
    "--ticks",
    "2",
  ]);
  expect(JSON.parse(stdout)).toEqual({
    format: 1,
    timelines: [
      {
        name: "parent",
        ticks: [
          { 1: "R", 2: "OFF" },
          { 1: "OFF", 2: "OFF" },
        ],
      },
    ],
  });
  expect(stderr).toBe("photonc: nothing here listens to the mode Emergency.Siren=T1\n");
});

const SETTINGS = { modes: new Map(Object.entries(WARNING)) };

test.each([
  ["{ 1 }", 0],
  ["{ 1, 0 }", 12],
  ["{ 1, 2, FrameDuration = 0.25 }", 4],
  ["{ 1, 0, FrameDuration = 0.25 }", 2],
])("the flash rate of %s is %i", async (sequence, rate) => {
  expect(flashRate(await programOf(segment(sequence)), SETTINGS)).toBe(rate);
});

test("a fade takes its time", async () => {
  const program = await programOf('COMPONENT.Segments.Bar.Frames[1] = "[~(2,4)R*0.8] 1"');
  const animation = new Animation(program);
  const after = (seconds) => (animation.advance(["~(2,4)R*0.8", "OFF"], seconds), animation.appearances[0].intensity);
  expect([after(0.1), after(9)]).toEqual([0.2, 0.8]);
});

test("a rotating bone turns its light, and a proxy follows its angle", async () => {
  const data = await barData(`COMPONENT.Preview = { Angles = Angle( 0, 90, 0 ) }
COMPONENT.Templates.Bone = { Rotor = { Bone = "rotor", Speed = 90, AngleOutputMap = { { 0, "R" }, { 45, "B" } } } }
COMPONENT.ElementStates = { ["2D"] = { P = { Proxy = { Type = "FROM_LIGHT", Key = 2, Value = "AngleOutput" } } } }
COMPONENT.Elements = { { "Lamp", Vector( 3, 0, 0 ), Angle(), BoneParent = "rotor" }, { "Rotor" } }
COMPONENT.Segments = { Bar = { Frames = { "[P] 1 [ROT] 2" }, Sequences = { FLASH = { 1 } } } }`);
  const after = (seconds) => {
    const [{ appearance, form }] = renderStateOf(data, { seconds }).lamps;
    return [appearance.state, ...rounded(form.pose.position)];
  };
  expect([after(0), after(1)]).toEqual([
    ["R", 3, 10, 2],
    ["B", 0, 7, 2],
  ]);
});
