// npm run try-editor [WORD...]: installs photonc.vsix in a real code-server, and runs the files of trials/, or only those
// with one of the words in their name. Each file gets an empty home folder and an editor of its own. It exports:
//   prepare(home)    writes its files, and returns { open, ...others }. `open` is a folder or a .code-workspace file.
//   TRIALS           { name: async (workbench, { home, ...others }) }, which run in order.
//   WORKSPACE_TRUST  true if the editor should ask whether to trust the folder. Optional.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { installExtension, startCodeServer } from "./code-server.js";
import { Workbench } from "./workbench.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const VSIX = join(ROOT, "photonc.vsix");
const NO_NETWORK = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1";

if (!existsSync(VSIX)) throw new Error("there is no photonc.vsix. Make it with: npm run vsix");
const executablePath =
  process.env.CHROMIUM ??
  ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);

const words = process.argv.slice(2);
const all = readdirSync(new URL("trials", import.meta.url)).map((file) => basename(file, ".js"));
const unknown = words.find((word) => !all.some((name) => name.includes(word)));
if (unknown) throw new Error(`no file of trials has "${unknown}" in its name. There are: ${all.join(", ")}`);
const chosen = all.filter((name) => words.length === 0 || words.some((word) => name.includes(word)));

/** A failure ends its own file's trials, and the other files still run. */
async function runFile(name, { browser, extensions, home }) {
  const { prepare, TRIALS, WORKSPACE_TRUST = false } = await import(`./trials/${name}.js`);
  mkdirSync(home);
  const { open, ...others } = await prepare(home);
  const server = await startCodeServer({ home, extensions, workspaceTrust: WORKSPACE_TRUST });
  const page = await browser.newPage({ viewport: { width: 1500, height: 860 } });
  try {
    page.setDefaultTimeout(60_000);
    const kind = open.endsWith(".code-workspace") ? "workspace" : "folder";
    await page.goto(`${server.url}/?${kind}=${encodeURIComponent(open)}`);
    const workbench = new Workbench(page);
    for (const [title, trial] of Object.entries(TRIALS)) {
      await trial(workbench, { home, ...others });
      console.log(`ok  ${name}: ${title}`);
    }
  } catch (error) {
    process.exitCode = 1;
    console.error(`FAILED  ${name}:`, error);
    await page.screenshot({ path: join(ROOT, "out/try-editor", name, "screen.png") });
    cpSync(server.logs, join(ROOT, "out/try-editor", name, "logs"), { recursive: true });
    console.error(`out/try-editor/${name} has the editor's screen and its logs.`);
  } finally {
    await page.close();
    await server.stop();
  }
}

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "photonc-editor-")));
let browser;
try {
  const extensions = installExtension(VSIX, scratch);
  browser = await chromium.launch({ executablePath, args: [NO_NETWORK, "--enable-unsafe-swiftshader"] });
  for (const name of chosen) await runFile(name, { browser, extensions, home: join(scratch, `home-${name}`) });
} finally {
  await browser?.close();
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}
