// npm runs this to build photonc: after an install in the checkout, and in its own clone for an install from a git URL.
//
// For "npm install --global GIT_URL", npm passes --global on to the step that should install the clone's build tools.
// That step installs no tools. It sets the half-installed package aside and links the clone, which is about to be
// deleted, in its place. Both are put right here.
import { execFileSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, readdirSync, realpathSync, renameSync, unlinkSync } from "node:fs";
import { join } from "node:path";

const { npm_execpath: npm, npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: gitUrl } = process.env;

function undoLinkToClone() {
  const modules = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules");
  const installed = join(modules, "photonc");
  const isLink = existsSync(installed) && lstatSync(installed).isSymbolicLink();
  if (!isLink || realpathSync(installed) !== realpathSync(".")) return;
  unlinkSync(installed);
  const setAside = readdirSync(modules).find((name) => name.startsWith(".photonc-"));
  if (setAside) renameSync(join(modules, setAside), installed);
  else mkdirSync(installed);
}

if (gitUrl && prefix) undoLinkToClone();
if (!existsSync("node_modules/esbuild")) {
  const flags = ["--global=false", "--location=project", "--prefix=.", "--include=dev", "--ignore-scripts"];
  execFileSync(process.execPath, [npm, "ci", ...flags], { stdio: "inherit" });
}
await import("./build.js");
