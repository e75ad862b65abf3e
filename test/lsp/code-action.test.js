import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Source } from "../../src/base/source.js";
import { fix } from "../../src/index.js";
import { applyEdits, composeEdits, compatibleEdits } from "../../src/edits/text-edits.js";
import { COMPONENTS } from "../support/files.js";
import { runs } from "../support/fuzz.js";
import { startServer } from "../support/lsp-client.js";
import { component } from "../support/sources.js";

const BAR = `${COMPONENTS}/bar.lua`;
const [LINE, FILE] = ["on this line", "in this file"].map((where) => `Suppress unknown-group ${where}`);
const withFrame = (frame) =>
  component(`COMPONENT.Segments = { Bar = { Sequences = { FLASH = { 1 } },\n\tFrames = { --[[é]] ${frame} } } }`);

test.each([
  ["a suggestion", withFrame('"[R] BO‸HT"'), ['Change "BOHT" to "BOTH"', LINE, FILE]],
  ["a fix, with CRLF", withFrame('"[R] ‸both"').replaceAll("\n", "\r\n"), ['Change "both" to "BOTH"', LINE, FILE]],
  ["no comment inside a long string", withFrame("[[ 1\n BO‸HT ]]"), ['Change "BOHT" to "BOTH"', FILE]],
  [
    "one comment for two rules",
    withFrame('"[R] ‸OTHER"').replace("\tFrames", "-- photonc-disable-next-line unknown-state -- why\n$&"),
    [LINE, FILE],
  ],
])("%s: each action takes the finding away", async (_, marked, titles) => {
  const client = await startServer({ [BAR]: marked });
  const { textDocument, position } = client.cursor;
  const text = client.textOf(BAR);
  const context = { diagnostics: await client.findings(BAR) };
  const range = { start: position, end: position };
  const actions = await client.request("textDocument/codeAction", { textDocument, range, context });
  expect(actions.map(({ title }) => title)).toEqual(titles);
  for (const { edit, diagnostics } of actions) {
    expect(diagnostics.map(({ code }) => code)).toEqual(["unknown-group"]);
    const after = TextDocument.applyEdits(TextDocument.create("", "lua", 0, text), edit.changes[textDocument.uri]);
    expect(/(?<!\r)\n/.test(after)).toBe(!text.includes("\r"));
    await client.edit(BAR, after);
    expect((await client.findings(BAR)).map(({ code }) => code)).not.toContain("unknown-group");
  }
});

describe("the guard of --fix", () => {
  const OTHER = `${COMPONENTS}/other.lua`;
  const LAMP = 'COMPONENT.Templates["2D"].Lamp';
  const READ_KEY = `local size = { ‸width = 3, Height = 1 }\n${LAMP} = size\nCOMPONENT.Elements[2][2] = Vector( 0, size.width, 0 )`;
  const TWO_GROUPS = 'COMPONENT.Segments.Bar.Frames = { --[[é]] "Both", "‸both" }';
  const READING_CHILD = component(`COMPONENT.Base = "bar"
    COMPONENT.DefineOptions = { Big = { Arguments = {}, Action = function( self ) print( self.Templates["2D"].Lamp.scale ) end } }`);

  function actionsOf({ request, cursor: { textDocument, position } }, only) {
    const range = { start: position, end: position };
    return request("textDocument/codeAction", { textDocument, range, context: { diagnostics: [], only } });
  }

  test.each([
    [TWO_GROUPS, 'Change "both" to "BOTH"', true],
    ['COMPONENT.Segments.Bar.Frames[1] = "‸BOHT"', 'Change "BOHT" to "BOTH"', false],
    [READ_KEY, 'Change "width" to "Width" (would change more than that word. Look for other uses of it)', false],
    [`${LAMP}.‸scale = 2`, 'Change "scale" to "Scale" (may break code that looks for the old name)', false],
  ])("decides what is preferred in %j", async (code, title, isPreferred) => {
    const client = await startServer({ [BAR]: component(code), [OTHER]: READING_CHILD });
    const before = await client.findings(BAR);
    expect((await actionsOf(client))[0]).toMatchObject({ title, isPreferred });
    expect(await client.findings(BAR)).toEqual(before);
  });

  test("judges the unsaved text anew after an edit", async () => {
    const client = await startServer({ [BAR]: component(READ_KEY) });
    expect((await actionsOf(client))[0].isPreferred).toBe(false);
    await client.edit(BAR, client.textOf(BAR).replace("size.width", "3"));
    expect((await actionsOf(client))[0]).toMatchObject({ title: 'Change "width" to "Width"', isPreferred: true });
  });

  test.each([
    `${READ_KEY}\n${TWO_GROUPS.replace("‸", "")}`,
    'COMPONENT.Templates = { ["‸2d"] = { Lamp = { width = 4, Height = 1 } } }',
    `COMPONENT.Segments.Bar.Frames[2] = "‸${"both ".repeat(130)}"`,
  ])("fixes all as --fix does, in its own file alone: %#", async (code) => {
    const client = await startServer({ [BAR]: component(code), [OTHER]: component(TWO_GROUPS.replace("‸", "")) });
    const [{ kind, edit }, ...others] = await actionsOf(client, ["source.fixAll"]);
    expect([kind, others, Object.keys(edit.changes)]).toEqual(["source.fixAll.photonc", [], [client.uri(BAR)]]);
    const document = TextDocument.create("", "lua", 0, client.textOf(BAR));
    const { fixed } = await fix({ cwd: client.root, dryRun: true });
    expect(TextDocument.applyEdits(document, edit.changes[client.uri(BAR)])).toBe(
      Buffer.from(fixed[0].after).toString(),
    );
  });

  test("offers several fixes together", async () => {
    const titles = (await actionsOf(await startServer({ [BAR]: component(TWO_GROUPS) }))).map(({ title }) => title);
    expect(titles).toEqual(['Change "both" to "BOTH"', "Make every safe fix in this file", LINE, FILE]);
  });

  test("steps of fixes come to the same text when they are made at once", () => {
    const step = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.string({ maxLength: 4 })), { maxLength: 4 });
    const property = fc.property(fc.array(step, { maxLength: 4 }), (drawn) => {
      const source = new Source("a.lua", "0123456789abcdef");
      let { text } = source;
      const steps = drawn.map((edits) => {
        const fixes = compatibleEdits(
          edits.map(([place, length, replacement]) => {
            const start = place % (text.length + 1);
            return { at: { start, end: Math.min(start + length, text.length) }, text: replacement };
          }),
        );
        text = applyEdits(text, fixes);
        return fixes;
      });
      expect(applyEdits(source.text, composeEdits(source, steps))).toBe(text);
    });
    fc.assert(property, runs(1000));
  });
});
