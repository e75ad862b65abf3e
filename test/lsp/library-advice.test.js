// Each front end says in its own words how to supply a library.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { RULES } from "../../src/checker/rules/index.js";
import { check, preview, rules } from "../../src/index.js";
import { COMPONENTS, folder, photonc, VEHICLES } from "../support/files.js";
import { startServer } from "../support/lsp-client.js";
import { component, HEADER, vehicle } from "../support/sources.js";

const OPTIONS = /--library|--game-dir/;
const IN_EDITOR = "Choose the Game or a Library";
const [CAR, CHILD] = [`${VEHICLES}/car.lua`, `${COMPONENTS}/child.lua`];
const FILES = {
  [`${COMPONENTS}/bar.lua`]: component('COMPONENT.Model = "models/elsewhere/bar.mdl"'),
  [`${COMPONENTS}/stock.lua`]: `${HEADER}COMPONENT.Base = "photon_whe_liberty_48"`,
  [CHILD]: `${HEADER}COMPONENT.Base = "from_another_addon"`,
  [CAR]: vehicle(`VEHICLE.Vehicle = "far_away_car"
    VEHICLE.Siren = { "far_away_siren" }
    VEHICLE.Components = { { Component = "bar" }, { Component = "photon_whe_ion" } }`),
};
const LACKING = ["missing-asset", "needs-library", "unknown-car", "unknown-component", "unknown-siren"];

test("the command line names its options, in findings, in the preview and on rule pages", async () => {
  const cwd = folder(FILES);
  const { diagnostics } = await check({ cwd });
  for (const name of LACKING) {
    expect(diagnostics.find(({ rule }) => rule === name).help).toMatch(OPTIONS);
    expect(rules.find((rule) => rule.name === name).details).toMatch(OPTIONS);
  }
  const page = await preview({ cwd });
  expect(page.html()).toMatch(OPTIONS);
  expect(page.diagnostics.map(({ help }) => help)).toEqual([1, 2].map(() => expect.stringMatching(OPTIONS)));
  expect(photonc(cwd, ["check"]).stdout).toMatch(OPTIONS);
});

test("an editor names its settings, in the same places", async () => {
  const { findings, request, uri } = await startServer(FILES);
  const all = (await Promise.all(Object.keys(FILES).map(findings))).flat();
  const texts = LACKING.flatMap((name) => {
    const { message, codeDescription } = all.find(({ code }) => code === name);
    return [message, readFileSync(fileURLToPath(codeDescription.href), "utf8").replaceAll("\n", " ")];
  });
  for (const name of [CAR, CHILD]) texts.push(JSON.stringify(await request("photonc/preview", { uri: uri(name) })));
  for (const text of texts) {
    expect(text).toContain(IN_EDITOR);
    expect(text).not.toMatch(OPTIONS);
  }
});

test("no rule's own text names an option for libraries", () => {
  const texts = RULES.flatMap(({ summary, details, bad, good }) => [summary, details, bad, good]);
  expect(texts.filter((text) => OPTIONS.test(text))).toEqual([]);
});
