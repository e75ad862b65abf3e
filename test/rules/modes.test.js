// Which modes can play, given the children, the entries and the order of a virtual output.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { why } from "../../src/index.js";
import { shadowingModes } from "../../src/resolver/shadowed-outputs.js";
import { COMPONENTS } from "../support/files.js";
import { runs } from "../support/fuzz.js";
import { addon, component, findings } from "../support/sources.js";

const PLAY = '{ Bar = "FLASH" }';
const entries = (...all) => `VEHICLE.Components = { ${all.map((keys) => `{ ${keys} }`).join(", ")} }`;
const child = (code) => ({ [`${COMPONENTS}/child.lua`]: component(`COMPONENT.Base = "bar"\n${code}`) });

describe("a mode that no control sends", () => {
  const DRL = `COMPONENT.Inputs["Vehicle.Lights"] = { DRL = ${PLAY} }`;
  const AUTO = "Features = { AutomaticHeadlights = true }";
  const UNSENT = ["warning mode-never-sent bar: DRL"];
  const OWN = `COMPONENT.InputPriorities = { Own = 45 }\nCOMPONENT.Inputs.Own = { ON = ${PLAY} }`;
  const output = (conditions) => `VirtualOutputs = { Own = { { Mode = "ON", Conditions = { ${conditions} } } } }`;

  test.each([
    ["nothing", { bar: DRL, car: entries('Component = "bar"') }, UNSENT],
    ["one of two entries", { bar: DRL, car: entries('Component = "bar"', `Component = "bar", ${AUTO}`) }, []],
    ["a child", { bar: DRL, ...child(`COMPONENT.${AUTO}`) }, []],
    ["an entry of a child", { bar: DRL, ...child(""), car: entries(`Component = "child", ${AUTO}`) }, []],
    ["an entry's Flags", { bar: DRL, car: entries('Component = "bar", Flags = { AutomaticHeadlights = true }') }, []],
    [
      "a feature that is off",
      { bar: DRL, car: entries('Component = "bar", Features = { AutomaticHeadlights = false }') },
      UNSENT,
    ],
    [
      "another component's entry",
      { bar: DRL, car: entries(`Component = "parent", ${AUTO}, Inputs = { ["Vehicle.Lights"] = {} }`) },
      UNSENT,
    ],
    [
      "an entry that does not have the mode",
      {
        bar: 'COMPONENT.Inputs["Vehicle.Lights"] = {}',
        car: entries(
          `Component = "bar", ${AUTO}`,
          `Component = "bar", Inputs = { ["Vehicle.Lights"] = { DRL = ${PLAY} } }`,
        ),
      },
      ["warning mode-never-sent car: DRL"],
    ],
    [
      "an entry's ParkMode",
      {
        bar: `COMPONENT.Inputs["Emergency.Warning"].SLOW = ${PLAY}`,
        car: entries('Component = "bar", Features = { ParkMode = { "Emergency.Warning", "SLOW" } }'),
      },
      [],
    ],
    [
      "an entry's virtual output",
      { bar: OWN, car: entries(`Component = "bar", ${output('["Vehicle.Brake"] = { "BRAKE" }')}`) },
      [],
    ],
    [
      "a feature, which meets no condition",
      {
        bar: `${OWN}\n${DRL}\nCOMPONENT.${output('["Vehicle.Lights"] = { "DRL" }')}`,
        car: entries(`Component = "bar", ${AUTO}`),
      },
      ['warning mode-never-sent bar: "DRL"'],
    ],
  ])("turned on by %s", async (_, files, expected) => {
    expect(await findings(files)).toEqual(expected);
  });

  test("is sent by a vehicle that is not being checked", async () => {
    const files = { bar: DRL, car: entries(`Component = "bar", ${AUTO}`) };
    expect(await findings(files, { paths: [`${COMPONENTS}/bar.lua`] })).toEqual([]);
  });
});

describe("a virtual mode behind others", () => {
  const warning = (...modes) => `["Emergency.Warning"] = { ${modes.map((mode) => `"MODE${mode}"`).join(", ")} }`;
  const PARKED = '["Vehicle.Transmission"] = { "PARK" }';
  const outputs = (...modes) =>
    `COMPONENT.VirtualOutputs = { Own = { ${modes.map(([mode, conditions]) => `{ Mode = "${mode}", Conditions = { ${conditions} } }`).join(",\n")} } }`;
  const HIDDEN = outputs(["A", warning(1)], ["LAST", `${warning(1)}, ${PARKED}`]);

  test.each([
    [HIDDEN, true],
    [outputs(["A", ""], ["LAST", PARKED]), true],
    [outputs(["A", warning(1)], ["B", warning(2)], ["LAST", warning(1, 2)]), true],
    [outputs(["A", warning(1)], ["LAST", warning(1, 2)]), false],
    [outputs(["A", `${warning(1)}, ${PARKED}`], ["LAST", warning(1)]), false],
    [outputs(["LAST", warning(1)], ["LAST", warning(1)]), false],
    [
      `COMPONENT.VirtualOutputs = { Own = { [2] = { Mode = "LAST", Conditions = {} }, [1] = { Mode = "A", Conditions = { ${PARKED} } } } }`,
      false,
    ],
    ['COMPONENT.Features = { AutomaticHeadlights = true }\nCOMPONENT.Inputs["Vehicle.Lights"] = {}', false],
  ])("%s", async (bar, isHidden) => {
    expect(await findings({ bar })).toEqual(isHidden ? ['warning shadowed-mode bar: "LAST"'] : []);
  });

  test("is one that no state of the channels sends", () => {
    const modes = fc.subarray(["X", "Y", "Z"], { minLength: 1 });
    const conditions = fc.record({ a: modes, b: modes }, { requiredKeys: [] }).map(Object.entries);
    const states = ["X", "Y", "Z", "other"].flatMap((a, _, all) => all.map((b) => ({ a, b })));
    fc.assert(
      fc.property(fc.array(conditions, { maxLength: 6 }), (list) => {
        const sent = states.map((state) =>
          list.findIndex((one) => one.every(([channel, all]) => all.includes(state[channel]))),
        );
        expect(shadowingModes(list).map((winners) => winners.length === 0)).toEqual(
          list.map((_, i) => sent.includes(i)),
        );
      }),
      runs(300),
    );
  });

  test("is not advised by why", async () => {
    const bar = `${HIDDEN}\nCOMPONENT.InputPriorities = { Own = 45 }\nCOMPONENT.Inputs = { Own = { LAST = ${PLAY} } }`;
    const { litBy, reasons } = await why({ cwd: addon({ bar }), file: `${COMPONENTS}/bar.lua`, element: 1 });
    expect(litBy).toEqual([]);
    expect(reasons.map(({ message }) => message)).toEqual([
      "the virtual output Own=LAST would light it, but it is never sent: A comes first in the list, and holds whenever it does",
    ]);
  });
});

test("an entry's false hides what its component has", async () => {
  expect(await findings({ bar: "", car: entries('Component = "bar", Templates = false') })).toEqual([
    expect.stringMatching(/^error unknown-template car/),
  ]);
});

describe("Inputs that a feature cannot use", () => {
  const bar = 'COMPONENT.Features = { ParkMode = { "Emergency.Warning", "MODE1" } }';

  test.each([
    [{ bar, car: entries('Component = "bar", Inputs = false') }, true],
    [{ bar, car: entries('Component = "bar", InputActions = false') }, false],
    [{ bar: `${bar}\nCOMPONENT.Inputs = false` }, true],
    [{ bar: "COMPONENT.Features = { FrontNoM1 = true }\nCOMPONENT.Inputs = false" }, false],
    [{ bar: "COMPONENT.Features = { FrontNoM1 = true }\nCOMPONENT.Inputs = true" }, true],
    [{ bar: 'COMPONENT.Features = { FrontNoM1 = true }\nCOMPONENT.Inputs["Emergency.Cut"] = { FRONT = "CUT" }' }, true],
  ])("%j", async (files, fails) => {
    const errors = (await findings(files)).filter((finding) => finding.startsWith("error"));
    expect(errors).toEqual(fails ? [expect.stringContaining("broken-feature")] : []);
  });
});
