// Each rule's documented examples are run: the wrong one gives that finding alone, and the right one gives none.
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { build, check, rules } from "../../src/index.js";
import { folderOfKind, isUnbuilt } from "../../src/photon/kinds.js";
import { COMPONENTS, folder } from "../support/files.js";
import { exampleCars } from "../support/model.js";
import { addon, component } from "../support/sources.js";
import { wavBytes } from "../support/wav.js";

/** The files of the examples that are about a whole file. */
function filesOf(name, code, isWrong) {
  const path = /^-- ((?:\S+\/)?lua\/.*)/.exec(code)?.[1];
  if (path) return { [path]: component() };
  const whole = { "empty-file": "", "photon-one-file": code }[name];
  if (isWrong && whole !== undefined) return { [`${COMPONENTS}/my_bar.lua`]: whole };
  const kind = /^Photon2\.Register(\w+)/.exec(code)?.[1];
  if (kind && isUnbuilt(kind)) return { [`${folderOfKind(kind)}/mine.lua`]: code };
  return { [code.includes("VEHICLE.") ? "car" : "bar"]: code };
}

async function rulesFound({ name, level }, code, isWrong) {
  const library = folder({
    [`${COMPONENTS}/broken_in_library.lua`]: component('COMPONENT.States = { "RED", "B" }'),
    [`${COMPONENTS}/their_bar.lua`]: component("-- theirs"),
  });
  const cwd = addon({
    ...filesOf(name, code, isWrong),
    ...exampleCars(),
    "lua/my_addon/shared.lua": "return 1",
    "sound/example/wail.wav": "RIFF",
    "sound/example/yelp.wav": "RIFF",
    "sound/example/studio.wav": wavBytes({ rate: 48000 }),
    "models/example/damaged.mdl": "not a model",
    "photonc.json": JSON.stringify({
      rules: { [name]: level === "off" ? "warning" : level },
      externals: name === "missing-asset" ? [] : ["models/elsewhere/*"],
    }),
  });
  if (name === "unreadable-file" && isWrong)
    symlinkSync(join(library, COMPONENTS, "broken_in_library.lua"), join(cwd, COMPONENTS, "my_bar.lua"));
  if (name === "legacy-encoding" && isWrong) writeFileSync(join(cwd, COMPONENTS, "bar.lua"), component(code), "latin1");
  const isOfBuild = name === "cannot-keep" || name === "kept-group";
  const { diagnostics } = await (isOfBuild ? build({ cwd, format: "lua" }) : check({ cwd, libraries: [library] }));
  return diagnostics.map(({ rule }) => rule);
}

test.each(rules)("$name", async (rule) => {
  expect(await rulesFound(rule, rule.bad, true)).toEqual([rule.name]);
  expect(await rulesFound(rule, rule.good, false)).toEqual([]);
});
