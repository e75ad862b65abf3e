// Sound in the whole page, served by preview --watch, in headless Chromium.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, onTestFinished, test } from "vitest";
import { lacksChromium, useBrowser } from "../support/browser.js";
import { BIN, COMPONENTS, plainEnvironment, writeFiles } from "../support/files.js";
import { SIRENS, speakerAddon } from "../support/speaker.js";
import { cueChunk, pcm, wavBytes } from "../support/wav.js";

const PATIENT = { timeout: 30_000 };
/** Keeps the page's audio contexts, and the sources that have started and not been stopped. */
const SPY = `HTMLCanvasElement.prototype.getContext = () => null;
[window.contexts, window.sources] = [[], new Set()];
window.AudioContext = class extends AudioContext { constructor() { super(); contexts.push(this); } };
window.AudioBufferSourceNode = class extends AudioBufferSourceNode {
  start() { sources.add(this); super.start(); }
  stop(when) { sources.delete(this); super.stop(when); }
};`;

describe.skipIf(lacksChromium())("the page", () => {
  const open = useBrowser();

  test("starts muted, plays the tone of each mode at any speed, and follows saved sounds and sirens", async () => {
    const cwd = speakerAddon();
    const args = [BIN, "preview", "--watch", `${COMPONENTS}/speaker.lua`];
    const child = spawn(process.execPath, args, { cwd, env: plainEnvironment() });
    onTestFinished(() => child.kill());
    const address = String((await once(child.stdout, "data"))[0]).trim();
    const page = await open(address, { before: SPY, mayRequest: (url) => url.startsWith(address) });
    // Each recording of the addon has one level throughout, which tells them apart.
    const heard = expect.poll(
      () =>
        page.evaluate(`contexts[0]?.state !== "running" ? [] :
          [...sources].map(({ buffer, playbackRate }) => [buffer.getChannelData(0)[0] * 32768, playbackRate.value])`),
      PATIENT,
    );
    const play = async () => (await page.getByRole("button", { name: "Pause" }).count()) || page.click("#play");

    await page.getByRole("button", { name: "WAIL" }).click();
    await play();
    expect(await page.evaluate("contexts.length")).toBe(0);
    await page.getByRole("button", { name: "Unmute" }).click();
    await heard.toEqual([[1000, 1]]);
    await page.click("#play");
    await heard.toEqual([]);
    await page.getByRole("combobox", { name: "Speed" }).selectOption("0.1");
    await page.getByRole("button", { name: "YLP" }).click();
    await play();
    await heard.toEqual([[2000, 1]]);

    writeFiles(cwd, { "sound/yelp.wav": wavBytes({ data: pcm(Array(441).fill(500)), after: [cueChunk(0)] }) });
    await heard.toEqual([[500, 1]]);
    writeFiles(cwd, {
      [`${SIRENS}/tones.lua`]:
        'Photon2.RegisterSiren( { Name = "alpha", Sounds = { HILO = { Sound = "hilo.wav", Default = "T2" } } } )',
    });
    await heard.toEqual([[3000, 1]]);
    await page.getByRole("button", { name: "Mute" }).click();
    await heard.toEqual([]);
  });
});
