// A client of the language server, which it starts as an editor would.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { createProtocolConnection } from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import { folder } from "./files.js";

const BIN = fileURLToPath(new URL("../../bin/photonc.js", import.meta.url));
const CURSOR = "‸";

function positionAt(text, index) {
  const lines = text.slice(0, index).split(/\r\n?|\n/);
  return { line: lines.length - 1, character: lines.at(-1).length };
}

/**
 * Writes `files` and starts a server on them, which ends with the test. `folders` are below `root`. A file that holds ‸
 * is opened, and `cursor` is the parameters for that place.
 */
export async function startServer(files, { folders = [""], capabilities = {}, options = {}, env = {} } = {}) {
  const marked = Object.keys(files).find((name) => typeof files[name] === "string" && files[name].includes(CURSOR));
  const root = folder(marked ? { ...files, [marked]: files[marked].replace(CURSOR, "") } : files);
  const child = spawn(process.execPath, [BIN, "lsp", "--stdio"], {
    env: { ...process.env, PHOTONC_GAME_DIR: "", ...env },
    stdio: ["pipe", "pipe", "inherit"],
  });
  const connection = createProtocolConnection(child.stdout, child.stdin);
  onTestFinished(() => (connection.dispose(), child.kill()));
  const heard = [];
  const texts = new Map();
  let wake = () => undefined;
  let version = 0;
  const problems = new Map();
  const hear = (method, params) => {
    heard.push({ method, params });
    if (method === "textDocument/publishDiagnostics") problems.set(params.uri, params.diagnostics);
    wake();
    return null;
  };
  connection.onNotification(hear);
  connection.onRequest(hear);
  connection.onClose(() => connection.dispose());
  connection.listen();

  const uri = (name) => URI.file(join(root, name)).toString();
  const textOf = (name) => texts.get(name) ?? readFileSync(join(root, name), "utf8").replace(/^\ufeff/, "");
  const client = {
    root,
    child,
    connection,
    uri,
    textOf,
    /** Every notification and request that the server has sent. */
    heard,
    /** The findings that were last published for each URI. */
    problems,
    request: (method, params) => connection.sendRequest(method, params),
    notify: (method, params) => connection.sendNotification(method, params),
    document: (name) => ({ textDocument: { uri: uri(name) } }),
    /** The parameters for the place where `word` first stands, or `shift` characters further. */
    at: (name, word, shift = 0) => ({
      ...client.document(name),
      position: positionAt(textOf(name), textOf(name).indexOf(word) + shift),
    }),
    open(name, text = textOf(name)) {
      texts.set(name, text);
      const textDocument = { uri: uri(name), languageId: "lua", version: ++version, text };
      return client.notify("textDocument/didOpen", { textDocument });
    },
    edit(name, text) {
      texts.set(name, text);
      const textDocument = { uri: uri(name), version: ++version };
      return client.notify("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    },
    close: (name) => (texts.delete(name), client.notify("textDocument/didClose", client.document(name))),
    findings: async (name) => (await client.request("textDocument/diagnostic", client.document(name))).items,
    /** Waits for a message that passes `test`, and forgets it and the earlier ones of its method. */
    async next(method, test = () => true) {
      for (;;) {
        const index = heard.findIndex((one) => one.method === method && test(one.params));
        if (index >= 0) {
          const taken = heard.splice(0, index + 1);
          heard.unshift(...taken.filter((one) => one.method !== method));
          return taken.at(-1).params;
        }
        await new Promise((resolve) => (wake = resolve));
      }
    },
  };
  const started = await client.request("initialize", {
    processId: process.pid,
    rootUri: null,
    workspaceFolders: folders.map((name) => ({ name, uri: uri(name) })),
    capabilities,
    initializationOptions: options,
  });
  await client.notify("initialized", {});
  if (marked) await client.open(marked);
  const position = marked && positionAt(files[marked], files[marked].indexOf(CURSOR));
  return { ...client, capabilities: started.capabilities, cursor: marked && { ...client.document(marked), position } };
}
