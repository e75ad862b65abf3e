// RENAME_LIBRARY names another addon to try, and prints what was renamed and refused there.
import { deepStrictEqual } from "node:assert";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decode } from "../../src/base/text.js";
import { componentDocument } from "../../src/emitter/json.js";
import { vehicleDocument } from "../../src/emitter/vehicle-json.js";
import { NODE_HOST } from "../../src/host/node-host.js";
import { editedTexts } from "../../src/edits/text-edits.js";
import { renameEdits } from "../../src/ide/rename/rename.js";
import { analysesOf } from "../../src/project/results.js";
import { Workspace } from "../../src/project/workspace.js";
import { EXAMPLE, ROOT } from "../support/files.js";
import { FUZZ_TIMEOUT, runs } from "../support/fuzz.js";
import { openFile } from "../support/open-file.js";

const VALID = join(ROOT, "fixtures/conformance/valid");
const LIBRARY = process.env.RENAME_LIBRARY;
const ADDONS = LIBRARY ? [LIBRARY] : [EXAMPLE, ...readdirSync(VALID).map((name) => join(VALID, name))];

/** No file holds these, so putting the old name back in their place is exact. */
const NEW_NAMES = ["Zq1", "Zq-2", "Zq.3"];

/** The code of options is text in the JSON, where a key may have gained quotes. */
const withoutCode = (key, value) => (key === "optionDefinitions" ? undefined : value);

const builtJson = ({ units }) =>
  JSON.stringify(
    units.map(({ vehicle, checked }) =>
      vehicle ? vehicleDocument(vehicle.resolved, vehicle.components) : componentDocument(checked[0].component),
    ),
    withoutCode,
  );

/** Renames one name and compares the JSON. Gives what came of it. */
function tryRename(workspace, members, { path, offset, name }, newName) {
  const result = renameEdits(openFile(workspace, members, path), offset, newName);
  if (!result.ok) return result;
  const analyses = () => analysesOf(members.map((member) => workspace.resultOf(member)));
  const texts = editedTexts(result.value);
  const before = analyses();
  workspace.edit(texts);
  analyses().forEach((after, i) => {
    if (after === before[i]) return;
    const [was, is] = [builtJson(before[i]), builtJson(after).replaceAll(newName, name)];
    // Parsing puts aside the order of keys. Node compares a large vehicle much faster than `expect` does.
    if (is !== was) deepStrictEqual(JSON.parse(is), JSON.parse(was));
  });
  expect(texts.get(path)).toContain(newName);
  workspace.edit([...texts.keys()].map((edited) => [edited, undefined]));
  return { cause: "renamed" };
}

test(
  "a rename leaves the built JSON the same but for the name",
  async () => {
    const tally = {};
    for (const cwd of ADDONS) {
      const workspace = new Workspace(NODE_HOST, { cwd }, { repeats: true });
      const members = await workspace.projectFiles();
      const index = openFile(workspace, members, members[0].found.path).allNames();
      const names = [...index.renameSets()]
        .filter(([{ kind }]) => kind !== "component")
        .map((set) => set.map(({ at, name }) => ({ path: at.source.path, offset: at.start, name: decode(name) })));
      if (names.length === 0) continue;
      const cases = fc.tuple(fc.noBias(fc.nat(names.length - 1)), fc.nat(), fc.constantFrom(...NEW_NAMES));
      for (const [which, place, newName] of fc.sample(cases, runs(LIBRARY ? 40 : 4))) {
        const { cause, reason } = tryRename(workspace, members, names[which][place % names[which].length], newName);
        tally[cause] = (tally[cause] ?? 0) + 1;
        if (LIBRARY && reason && cause !== "built-in") console.log(reason);
      }
    }
    if (LIBRARY) console.log(tally);
    expect(tally.renamed).toBeGreaterThan(10);
    // Refusing everything that is hard would pass too.
    expect(tally.changes ?? 0).toBeLessThan(tally.renamed / 10);
  },
  FUZZ_TIMEOUT,
);
