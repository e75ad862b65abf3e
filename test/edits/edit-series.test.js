// Any series of edits gives the layout that was asked for, adds no error, and undoes to the same bytes.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { axesOf } from "../../src/geometry/geometry.js";
import { NODE_HOST } from "../../src/host/node-host.js";
import { editVehicle, writeFiles } from "../../src/operations/edit.js";
import { layoutsOf } from "../../src/operations/layouts.js";
import { previewInputOf } from "../../src/operations/preview-inputs.js";
import { findingsOf } from "../../src/project/findings.js";
import { Workspace } from "../../src/project/workspace.js";
import { COMPONENTS, VEHICLES } from "../support/files.js";
import { FUZZ_TIMEOUT, runs } from "../support/fuzz.js";
import { addon, component, vehicle } from "../support/sources.js";

const CAR = vehicle(`-- Côté conducteur
local height, side = 61.5, 12
local function lamp( x ) return { Component = "bar", Position = Vector( x, 90, 30 ) } end
VEHICLE.Equipment = {
	{
		Category = "Roof",
		Options = {
			{
				Option = "Bar",
				Components = {
					{
						Name = "@top",
						Component = "bar",
						Position = Vector( 0, -10.25, height ), -- on its feet
						Angles = Angle( 0, 180 - 90, 0 ),
						Scale = 1.1,
					},
					{ Component = "bar", Parent = "@top", Position = Vector( 3, 0, 1 ) },
					{ Component = "bar", Parent = "@top", FollowBone = "rotor", Angles = Angle( 90, 0, 0 ) },
					{ Name = "@left", Component = "bar", Position = Vector( -20, 0, 40 ), Angles = Angle( 0, -90, 5 ) },
					{ Inherit = "@left", Angles = Angle( 0, 270, 0 ) },
				},
			},
			{ Option = "Plain", Components = { { Inherit = "@left" }, lamp( 4 ), lamp( -4 ) } },
		},
	},
}
VEHICLE.Components = { { Component = "bar", Position = Vector( side, 1, 2 ) }, { Component = "glow" } }
VEHICLE.Props = { { Model = "models/example/bar.mdl", Position = Vector( -side, 1, 2 ); Angles = Angle() } }`);

const STYLES = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  (text) => Buffer.from(text.replaceAll("\t", "  ").replaceAll("( ", "(").replaceAll(" )", ")"), "latin1"),
];

const number = (most) =>
  fc.oneof(
    fc.integer({ min: -most, max: most }),
    fc.integer({ min: -most * 997, max: most * 997 }).map((n) => n / 997),
  );
const position = fc.tuple(number(100), number(100), number(100));
const angle = fc.oneof(fc.constantFrom(0, 90, -90, 180, 270), number(360));
const angles = fc.tuple(angle, angle, angle);
const kind = (name, fields, requiredKeys = Object.keys(fields)) =>
  fc.record({ kind: fc.constant(name), ...fields }, { requiredKeys: ["kind", ...requiredKeys], noNullPrototype: true });

/** `part` picks one of the entries and props that the vehicle has by then. */
const part = fc.nat(60);
const place = kind("place", { part, position, angles, scale: fc.constantFrom(0.5, 1, 1.25) }, ["part"]);
const to = fc.constantFrom(undefined, { category: "Roof", option: "Bar" }, { category: "Roof", option: "Plain" });
const request = fc.oneof(
  { arbitrary: place, weight: 8 },
  kind("add", { component: fc.constant("bar"), to, position, angles }),
  kind("add", { model: fc.constant("models/example/bar.mdl"), to, position, angles }),
  kind("duplicate", { part, position }),
  kind("mirror", { part }),
  { arbitrary: kind("remove", { part }), weight: 2 },
  kind("add-choice", { name: fc.constantFrom("Grille", 'The "rear"') }),
  kind("duplicate-choice", { choice: fc.constant({ category: "Roof", option: "Plain" }) }),
  kind("rename-choice", { choice: fc.constant({ category: 2 }), name: fc.constant("Türen") }),
  kind("remove-choice", { choice: fc.constant({ category: "Roof", option: 3 }) }),
  kind("state", { part, slot: fc.constant(1), state: fc.constantFrom("R", "B", null) }),
  kind("phase", { part, phase: fc.constantFrom(180, null) }),
  kind("sub-material", {
    slot: fc.constantFrom(1, "SKIN"),
    material: fc.constantFrom({ name: "example/paint" }, null),
  }),
  kind("skin", { skin: fc.constantFrom(1, null) }),
  kind("body-group", { group: fc.constant(1), value: fc.constantFrom(0, 1, null) }),
);

const keyOf = ({ entry, prop }) => (entry === undefined ? `prop ${prop}` : `entry ${entry}`);

/** The parts of the two options that the vehicle starts with, as the layout has them. */
function partsOf(result) {
  const input = previewInputOf(result.analysis.units[0], [result]);
  const parts = new Map();
  for (const Roof of ["Bar", "Plain"]) {
    const [{ entries, props }] = layoutsOf([input], { equipment: { Roof } }).layouts;
    for (const one of entries) parts.set(`entry ${one.index}`, { ...one, reference: { entry: one.index } });
    for (const one of props) parts.set(`prop ${one.index}`, { ...one, reference: { prop: one.index } });
  }
  return parts;
}

const distance = (a, b) => Math.max(...a.flat().map((value, i) => Math.abs(value - b.flat()[i])));
const isAt = (one, { position: wanted, angles: turned }) =>
  distance(one.position, wanted) < 0.02 && distance(axesOf(one.angles), axesOf(turned)) < 0.002;

function expectLayout(asked, before, after, created) {
  const target = before.get(keyOf(asked));
  const wanted = { position: asked.position ?? target?.position, angles: asked.angles ?? target?.angles };
  const [made] = created.filter(({ choice }) => !choice).map((reference) => after.get(keyOf(reference)));
  if (asked.kind === "place") expect(isAt(after.get(keyOf(asked)), wanted)).toBe(true);
  if (asked.kind === "add" || asked.kind === "duplicate") expect(isAt(made, wanted)).toBe(true);
  if (asked.kind === "mirror")
    expect(distance(made.position, target.position.with(0, -target.position[0]))).toBeLessThan(0.02);

  const isTarget = (one) => one === target && ["place", "remove"].includes(asked.kind);
  const follows = (one) => isTarget(one) || (one.parent !== undefined && follows(before.get(`entry ${one.parent}`)));
  const others = [...after.values()].filter((one) => one !== made);
  for (const one of [...before.values()].filter((each) => !follows(each))) {
    const same = others.findIndex((now) => now.component === one.component && isAt(now, one));
    expect(same, `${keyOf(one.reference)} stays`).toBeGreaterThanOrEqual(0);
    others.splice(same, 1);
  }
  const moved = asked.kind === "place" ? [...before.values()].filter(follows).length : 0;
  if (asked.kind !== "remove") expect(others).toHaveLength(moved);
  else expect(after.size).toBeLessThan(before.size);
}

test("a series of edits does what was asked, and can be undone", { timeout: FUZZ_TIMEOUT }, async () => {
  const cwd = addon({
    bar: "",
    [`${VEHICLES}/car.lua`]: CAR,
    [`${COMPONENTS}/glow.lua`]: component("COMPONENT.Model = nil"),
  });
  const path = join(cwd, VEHICLES, "car.lua");
  const workspace = new Workspace(NODE_HOST, { cwd }, { repeats: true });
  await workspace.run();
  const member = (await workspace.projectFiles()).find(({ found }) => found.path.endsWith("car.lua"));
  const accepted = new Set();
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...STYLES),
      fc.array(request, { minLength: 4, maxLength: 8 }),
      async (style, series) => {
        writeFileSync(path, style(CAR));
        workspace.files.changed();
        const history = [];
        let parts = partsOf(workspace.resultOf(member));
        for (const { part: pick, ...rest } of series) {
          const asked = { ...rest, ...(pick !== undefined && [...parts.values()][pick % parts.size].reference) };
          const [bytes, outcome] = [readFileSync(path), editVehicle(workspace, member, { edits: [asked] })];
          if (!outcome.ok) {
            // Only what is virtual, or shares its numbers with another part, cannot be placed.
            if (asked.kind === "place") expect(["virtual", "shared"]).toContain(outcome.cause);
            expect(workspace.overlayAt(member.found.path)).toBeUndefined();
            continue;
          }
          expect(await writeFiles(NODE_HOST, workspace, outcome.files)).toBeUndefined();
          history.push({ bytes, files: outcome.files });
          accepted.add(asked.kind);
          const result = workspace.resultOf(member);
          expect(findingsOf(result).filter(({ severity }) => severity === "error")).toEqual([]);
          const before = parts;
          parts = partsOf(result);
          expectLayout(asked, before, parts, outcome.created);
        }
        for (const { bytes, files } of history.toReversed()) {
          const undone = files.map(({ before, after, ...file }) => ({ ...file, before: after, after: before }));
          expect(await writeFiles(NODE_HOST, workspace, undone)).toBeUndefined();
          expect(readFileSync(path).equals(bytes)).toBe(true);
        }
      },
    ),
    runs(25),
  );
  expect([...accepted]).toEqual(
    expect.arrayContaining(["place", "add", "duplicate", "mirror", "remove", "state", "skin"]),
  );
});
