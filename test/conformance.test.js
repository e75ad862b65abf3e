// Compares photonc with what Photon 2 was recorded to do. fixtures/README.md says how that was recorded.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check, outputSchema, preview } from "../src/index.js";
import { ROOT } from "./support/files.js";
import { built, roundTrip } from "./support/sources.js";

function cases(kind) {
  const root = join(ROOT, "fixtures/conformance", kind);
  return readdirSync(root).map((name) => [
    name,
    join(root, name),
    JSON.parse(readFileSync(join(root, name, "expected.json"), "utf8")),
  ]);
}

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
const round = (value) => (value === undefined ? undefined : Math.round(value * 1e4) / 1e4 + 0);

/** The part of a component that was recorded. */
function recordedPart({ elements, segments, inputs }) {
  const bindings = Object.entries(inputs).flatMap(([channel, modes]) =>
    Object.entries(modes).flatMap(([mode, bySegment]) =>
      Object.entries(bySegment).map(([segment, binding]) => ({ channel, mode, segment, ...binding })),
    ),
  );
  const element = ({ class: kind, template, position, angles, requiredBodyGroups = [] }) => ({
    kind,
    template,
    required: new Set(requiredBodyGroups.map(({ group, options }) => JSON.stringify([group, options.toSorted()]))),
    place: ["2D", "Mesh", "Projected"].includes(kind) && [...position, ...angles].map(round),
  });
  const sequence = ({ frames, repeating, frameDuration }) => [frames, repeating, round(frameDuration)];
  return {
    elements: mapValues(elements, element),
    bindings: new Set(
      bindings.map(({ channel, mode, segment, sequence, phase, priority }) =>
        [channel, mode, segment, sequence, round(phase), priority].join(" "),
      ),
    ),
    segments: Object.fromEntries(
      bindings.map(({ segment: name }) => [
        name,
        [segments[name].frames, mapValues(segments[name].sequences, sequence)],
      ]),
    ),
  };
}

function asRecorded({ elements, segments, inputs }) {
  const states = ({ frames, sequences }) => ({ frames: frames.map((frame) => frame.states), sequences });
  return recordedPart({
    elements: Object.fromEntries(elements.map((one) => [one.index, one])),
    segments: mapValues(segments, states),
    inputs,
  });
}

describe.each(cases("valid"))("valid: %s", (_, cwd, { components, quiet, frameText = {}, lua = {} }) => {
  test("has no errors", async () => {
    const { diagnostics } = await check({ cwd });
    expect(diagnostics.filter(({ severity }) => severity === "error" || (quiet && severity === "warning"))).toEqual([]);
  });

  test("compiles as in Photon 2", async () => {
    const documents = Object.values(await built(cwd)).map((text) => outputSchema.parse(JSON.parse(text)));
    const byName = Object.fromEntries(
      documents.flatMap(
        (one) => one.equipment?.map(({ index, component }) => [`${one.name}#${index}`, component]) ?? [[one.name, one]],
      ),
    );
    expect(mapValues(byName, asRecorded)).toEqual(mapValues(components, recordedPart));
    for (const [name, segments] of Object.entries(frameText)) {
      for (const [segment, texts] of Object.entries(segments))
        expect(byName[name].segments[segment].frames.map(({ text }) => text)).toEqual(texts);
    }
  });

  test("survives being written as Lua", async () => {
    const text = Object.values(await roundTrip(cwd)).join("");
    for (const part of lua.has ?? []) expect(text).toContain(part);
    for (const part of lua.lacks ?? []) expect(text).not.toContain(part);
  });

  const timelines = Object.entries(components).flatMap(([name, recording]) =>
    Object.entries(recording.timelines ?? {}).map((timeline) => [name, ...timeline]),
  );
  test.each(timelines)("plays %s with %s", async (name, switched, expected) => {
    const modes = Object.fromEntries(switched.split(",").map((mode) => mode.split("=")));
    const { ticks } = (await preview({ cwd }))
      .timelines({ modes, ticks: expected.length })
      .timelines.find((one) => one.name === name);
    expect(ticks.map((tick) => Object.values(tick).join(" "))).toEqual(expected);
  });
});

describe.each(["error", "warning"])("%s", (wanted) => {
  test.each(cases(wanted))("%s", async (_, cwd, { file, lines }) => {
    const found = (await check({ cwd })).diagnostics.filter(
      ({ severity }) => severity === "error" || severity === wanted,
    );
    expect(found).toHaveLength(1);
    expect(found[0]).toMatchObject({ severity: wanted, file });
    expect(lines).toContain(found[0].line);
  });
});
