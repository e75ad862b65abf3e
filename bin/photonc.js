#!/usr/bin/env node
// Starts the bundled command line with V8's code cache, which saves compiling it on every run.
// This folder is CommonJS because Node's ES module loader adds several milliseconds to the start.
const fs = require("node:fs");
const path = require("node:path");
const { Script } = require("node:vm");

// The debug bundle keeps the names of functions, for a crash report.
const name = process.env.PHOTONC_DEBUG ? "cli-debug" : "cli";
const bundle = path.join(__dirname, "..", "dist", `${name}.cjs`);
const cache = path.join(__dirname, "..", "dist", `${name}-${process.versions.v8}-${process.arch}.cache`);

function read(file, encoding) {
  try {
    return fs.readFileSync(file, encoding);
  } catch {
    return undefined;
  }
}

// The cache holds the functions that have run, so it is taken after a check. Where it cannot be written, photonc only starts slower.
function saveCache(script) {
  const draft = `${cache}.${process.pid}`;
  try {
    fs.accessSync(path.dirname(cache), fs.constants.W_OK);
    fs.writeFileSync(draft, script.createCachedData());
    fs.renameSync(draft, cache);
  } catch {
    fs.rm(draft, () => {});
  }
}

const code = read(bundle, "latin1");
if (code === undefined) {
  console.error('photonc: it is not built yet. Run "npm install" in its folder');
  process.exit(2);
}
const cachedData = read(cache);
const script = new Script(`(function (require, __filename) {${code}\n})`, { filename: bundle, cachedData });
if ((!cachedData || script.cachedDataRejected) && process.argv[2] === "check") {
  process.on("exit", (status) => status !== 2 && saveCache(script));
}
script.runInThisContext()(require, bundle);
