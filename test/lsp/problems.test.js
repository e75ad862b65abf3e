// The editor's list of problems is always what `check` says of the files and the open texts.
import { existsSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { URI } from "vscode-uri";
import { check } from "../../src/index.js";
import { addonFiles, applyChange, rounds } from "../support/changing-addon.js";
import { COMPONENTS, folder, VEHICLES, writeFiles } from "../support/files.js";
import { FUZZ_TIMEOUT, runs } from "../support/fuzz.js";
import { startServer } from "../support/lsp-client.js";
import { component } from "../support/sources.js";

const BAR = `${COMPONENTS}/bar.lua`;
const BAD = component(`COMPONENT.Segments = { Bar = { Frames = { "[R] BOHT" }, Sequences = { FLASH = { 1 } } } }`);
const WATCHING = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
const PULLING = { ...WATCHING, textDocument: { diagnostic: {} } };
const PATIENCE = { timeout: 20_000, interval: 20 };

const nameOf = (client, uri) => relative(client.root, URI.parse(uri).fsPath).replaceAll("\\", "/");
const tellOf = (client, names) =>
  client.notify("workspace/didChangeWatchedFiles", {
    changes: names.map((name) => ({ uri: client.uri(name), type: 2 })),
  });

/** One line for each error that the server has published. */
const errorsOf = (client) =>
  [...client.problems].flatMap(([uri, items]) =>
    items
      .filter(({ severity }) => severity === 1)
      .map(({ code, range }) => `${nameOf(client, uri)}:${range.start.line + 1} ${code ?? "stopped"}`),
  );
const expectErrors = (client, lines) => expect.poll(() => errorsOf(client), PATIENCE).toEqual(lines);

/** Keeps findings as vscode-languageclient does: closing a file drops its result id, and leaves its findings. */
function pullingEditor(client) {
  const [problems, resultIds] = [new Map(), new Map()];
  return {
    async pull(name) {
      problems.set(client.uri(name), await client.findings(name));
      resultIds.delete(client.uri(name));
    },
    async problems() {
      const previousResultIds = [...resultIds].map(([uri, value]) => ({ uri, value }));
      const report = await client.request("workspace/diagnostic", { previousResultIds });
      for (const { uri, kind, items, resultId } of report.items) {
        if (kind === "full") problems.set(uri, items);
        resultIds.set(uri, resultId);
      }
      return problems;
    },
  };
}

/** What a person does with a change: how it reaches the disk, and what becomes of the file's tab. */
const WAYS = {
  async outside(editor, change) {
    await editor.change(change);
  },
  async "outside, while it is open"(editor, change) {
    await editor.open(change.path);
    await editor.change(change);
  },
  async "in the editor"(editor, change) {
    await editor.open(change.path);
    await editor.change(change);
    await editor.close(change.path);
    await editor.open(change.to ?? change.path);
  },
  async "before the watcher tells of it"(editor, change) {
    await editor.open(change.path);
    await editor.close(change.path);
    await editor.change(change);
  },
  async typed(editor, { path, content }) {
    await editor.type(path, content);
  },
  async "typed and not saved"(editor, { path, content }) {
    await editor.type(path, content);
    await editor.close(path);
  },
  async "by moving a folder"(editor, { path }) {
    await editor.open(path);
    const [one, other] = [`addon/${VEHICLES}`, "addon/old"];
    await editor.change(editor.has(one) ? { path: one, to: other } : { path: other, to: one });
    await editor.close(path);
  },
};

function editorOn(client, afterEdit) {
  const texts = {};
  const has = (name) => existsSync(join(client.root, name));
  return {
    texts,
    has,
    async open(name) {
      if (name.endsWith(".lua") && has(name))
        await this.type(name, texts[name] ?? readFileSync(join(client.root, name), "utf8"));
    },
    async type(name, text) {
      if (!name.endsWith(".lua") || typeof text !== "string" || !name.startsWith("addon/")) return;
      await client[name in texts ? "edit" : "open"](name, (texts[name] = text));
      await afterEdit(name);
    },
    async close(name) {
      if (!(name in texts)) return;
      delete texts[name];
      await client.close(name);
    },
    async change(change) {
      if (change.to?.match(/old$|vehicles$/)) rmSync(join(client.root, change.to), { recursive: true, force: true });
      await tellOf(client, applyChange(client.root, change));
    },
  };
}

const linesOf = (client, problems) =>
  [...problems]
    .flatMap(([uri, items]) =>
      items.flatMap(({ code, message, range: { start } }) => {
        if (code === undefined) return uri.endsWith("photonc.json") ? "stopped" : [];
        return `${nameOf(client, uri)}:${start.line + 1}:${start.character + 1} ${code} ${message.split("\n")[0]}`;
      }),
    )
    .sort();

async function checkedLines({ root }, contents) {
  try {
    const { diagnostics } = await check({
      cwd: root,
      paths: ["addon"],
      libraries: ["library"],
      contents,
      onLibraryProblem: () => undefined,
    });
    return diagnostics
      .map(({ file, line, column, rule, message }) => `${file}:${line}:${column} ${rule} ${message}`)
      .sort();
  } catch (error) {
    if (error.name !== "UsageError") throw error;
    return ["stopped"];
  }
}

test.each([
  ["is sent them", WATCHING],
  ["asks for them", PULLING],
])(
  "findings equal those of check after any changes, for a client that %s",
  async (_, capabilities) => {
    const ways = fc.infiniteStream(fc.constantFrom(...Object.keys(WAYS)));
    const property = fc.asyncProperty(addonFiles, rounds, ways, async (files, changes, way) => {
      const options = { libraries: ["../library"] };
      const client = await startServer(files, { folders: ["addon"], capabilities, options });
      const pulling = capabilities === PULLING ? pullingEditor(client) : undefined;
      const editor = editorOn(client, (name) => pulling?.pull(name));
      const shown = async () => linesOf(client, (await pulling?.problems()) ?? client.problems);
      for (const round of [...changes, undefined]) {
        for (const change of round ?? []) await WAYS[way.next().value](editor, change);
        if (!round) for (const name of Object.keys(editor.texts)) await editor.close(name);
        await expect.poll(shown, PATIENCE).toEqual(await checkedLines(client, editor.texts));
      }
      client.child.kill();
    });
    await fc.assert(property, { ...runs(3), endOnFailure: true });
  },
  FUZZ_TIMEOUT,
);

test("a client that asks is told that a file which was never saved has no findings left", async () => {
  const client = await startServer({ "notes.txt": "" }, { capabilities: PULLING });
  const editor = pullingEditor(client);
  await client.open(BAR, BAD);
  await editor.pull(BAR);
  await client.close(BAR);
  expect([...(await editor.problems())]).toEqual([[client.uri(BAR), []]]);
});

test("publishFindings makes the server publish to a client that could ask", async () => {
  const client = await startServer({ [BAR]: BAD }, { capabilities: PULLING, options: { publishFindings: true } });
  expect(client.capabilities.diagnosticProvider).toBeUndefined();
  await expect.poll(() => errorsOf(client).join(), PATIENCE).toContain("unknown-group");
});

test("a linked addon is checked while one of its files is open, and follows the disk", async () => {
  const CHILD = `${COMPONENTS}/child.lua`;
  const real = folder({ [BAR]: "x = = 1", [CHILD]: component() });
  const client = await startServer({ [`plain/${BAR}`]: component() }, { capabilities: WATCHING });
  symlinkSync(real, join(client.root, "linked"), "junction");
  await tellOf(client, ["linked"]);
  await client.open(`linked/${CHILD}`);
  await expectErrors(client, [`linked/${BAR}:1 syntax-error`]);
  writeFiles(real, { [BAR]: "\nx = = 1" });
  await expectErrors(client, [`linked/${BAR}:2 syntax-error`]);
  await client.close(`linked/${CHILD}`);
  await expectErrors(client, []);
});

test("each mistake in photonc.json, and a broken baseline, is a problem in that file until it is mended", async () => {
  const files = { [`addon/${BAR}`]: component(), "photonc.json": '{\n"rulse": {},\n"ignore": 1\n}' };
  const client = await startServer(files, { folders: ["addon"] });
  await expectErrors(client, ["photonc.json:2 stopped", "photonc.json:3 stopped"]);
  expect(client.problems.get(client.uri("photonc.json"))[0].message).toMatch(/^"rulse" is unknown/);
  expect((await client.next("photonc/status")).obstacles).toEqual([expect.stringContaining("photonc.json:2")]);
  writeFiles(client.root, { "photonc.json": "{}", "photonc-baseline.json": "<<<<<<<" });
  await expectErrors(client, ["photonc-baseline.json:1 stopped"]);
  rmSync(join(client.root, "photonc-baseline.json"));
  await expectErrors(client, []);
});
