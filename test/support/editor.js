// Starts `photonc edit`, and talks to it through its page or as its page does.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { onTestFinished } from "vitest";
import { BIN, plainEnvironment } from "./files.js";

/** Runs `photonc edit` until the test ends. `terminal()` gives what it has printed to standard error. */
export async function startEditor(cwd, ...args) {
  const child = spawn(process.execPath, [BIN, "edit", "--no-open", ...args], { cwd, env: plainEnvironment() });
  onTestFinished(() => child.kill());
  let terminal = "";
  child.stderr.on("data", (text) => (terminal += text));
  const [printed] = await Promise.race([once(child.stdout, "data"), once(child, "close").then(() => [])]);
  if (!printed) throw new Error(`photonc edit has ended: ${terminal}`);
  const url = String(printed).trim();

  /** Posts a call, and gives its result. */
  async function call(body) {
    const options = { method: "POST", headers: { Origin: new URL(url).origin }, body: JSON.stringify(body) };
    return (await (await fetch(`${url}call`, options)).json()).result;
  }

  /** The data, the problems and the editing status that a page would start with now. */
  async function shown() {
    const [, first, data] = /data-first="(.*?)">(.*?)<\/script>/.exec(await (await fetch(url)).text());
    const unescaped = first.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
    return { ...JSON.parse(unescaped), data: JSON.parse(data) };
  }

  /** Makes requests of the first vehicle, against its current text unless `more` has a `version`. */
  async function edit(edits, more = {}) {
    const version = more.version ?? (await shown()).editing.assemblies[more.assembly ?? 0].version;
    return call({ type: "edit", assembly: 0, selections: [], label: "Edit", edits, ...more, version });
  }

  return { url, call, shown, edit, terminal: () => terminal, stop: () => child.kill() };
}

/**
 * Starts the editor and opens its page with the `open` of `useBrowser`. `hash` is the view, as in "#camera=left", and
 * the other options are those of `open`. `calls` lists what the page has posted.
 */
export async function openEditor(open, cwd, { args = [], hash = "", ...options } = {}) {
  const editor = await startEditor(cwd, ...args);
  const page = await open(editor.url + hash, { mayRequest: (url) => url.startsWith(editor.url), ...options });
  const calls = [];
  page.on("request", (request) => request.method() === "POST" && calls.push(request.postDataJSON()));
  return { ...editor, page, calls };
}
