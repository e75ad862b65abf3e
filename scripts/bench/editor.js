// Times the language server, as an editor sees it.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { setTimeout } from "node:timers/promises";
import { createProtocolConnection } from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import { median, medians, megabytesOf, timed } from "./measure.js";

const EDITS = 2000;
const EDITS_IN_A_ROUND = 3;
const SAMPLES = 5;

/** Opens `addon` as the workspace and types in `file`. `command` starts the server. */
export async function inEditor([program, ...args], addon, file, runs, edits = EDITS) {
  const server = spawn(program, args, { stdio: ["pipe", "pipe", "inherit"] });
  const connection = createProtocolConnection(server.stdout, server.stdin);
  connection.onClose(() => connection.dispose());
  connection.listen();
  const uri = URI.file(file).toString();
  const text = readFileSync(file, "utf8").replace(/^\ufeff/, "");
  const inFrame = /Frames\s*=\s*\{[^"]*"/.exec(text);
  const before = text.slice(0, inFrame ? inFrame.index + inFrame[0].length : 0).split("\n");
  const position = { line: before.length - 1, character: before.at(-1).length };
  const end = { line: text.split("\n").length, character: 0 };
  let version = 0;
  const edit = () =>
    connection.sendNotification("textDocument/didChange", {
      textDocument: { uri, version: ++version },
      contentChanges: [{ range: { start: end, end: { ...end, character: 99 } }, text: `-- ${version}` }],
    });
  const findings = () => connection.sendRequest("textDocument/diagnostic", { textDocument: { uri } });
  const completion = () => connection.sendRequest("textDocument/completion", { textDocument: { uri }, position });
  try {
    const capabilities = { textDocument: { diagnostic: {} } };
    await connection.sendRequest("initialize", {
      processId: process.pid,
      rootUri: URI.file(addon).toString(),
      capabilities,
    });
    await connection.sendNotification("initialized", {});
    await connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "lua", version, text: `${text}\n` },
    });
    await findings();
    await setTimeout(1000);

    console.log(`\nIn an editor, from an edit in ${basename(file)}, with the whole addon open`);
    const times = { findings: [], completion: [], node: [] };
    // They take turns, so that a slow moment touches all alike.
    for (let round = 0; round < runs; round++) {
      for (let i = 0; i < EDITS_IN_A_ROUND; i++) {
        times.findings.push(await timed(() => edit().then(findings)));
        times.completion.push(await timed(() => edit().then(completion)));
      }
      times.node.push(...medians([[process.execPath, "-e", "0"]], addon, 1));
    }
    const node = median(times.node);
    for (const name of ["findings", "completion"]) {
      const time = median(times[name]);
      console.log(`  ${name.padEnd(14)}${time.toFixed(0).padStart(6)} ms  ${(time / node).toFixed(2)} × node -e 0`);
    }
    console.log(`  ${"node -e 0".padEnd(14)}${node.toFixed(0).padStart(6)} ms`);

    if (!megabytesOf(server)) return console.log("  its memory needs ps");
    for (let done = 1; done <= edits; done++) {
      await edit().then(findings);
      if (done % (edits / SAMPLES) === 0)
        console.log(`  after ${String(done).padStart(4)} edits ${megabytesOf(server).toFixed(0).padStart(4)} MB`);
    }
  } finally {
    server.kill();
  }
}
