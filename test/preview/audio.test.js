// The page's audio engine in headless Chromium. It plays into an OfflineAudioContext, so that the tests read what is heard.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { soundAsset } from "../../src/scene/sound-asset.js";
import { lacksChromium, useBrowser } from "../support/browser.js";
import { folder, ROOT } from "../support/files.js";
import { cueChunk, mp3Bytes, pcm, wavBytes } from "../support/wav.js";

/** Three steps of 0.1 s each, at a tenth, two tenths and three tenths of full scale. */
const STEPS = pcm(Array.from({ length: 3 * 2205 }, (_, i) => 3277 * (1 + Math.floor(i / 2205))));
const SOUNDS = [
  soundAsset("looping.wav", wavBytes({ rate: 22050, data: STEPS, after: [cueChunk(2205)] })),
  soundAsset("once.wav", wavBytes({ rate: 22050, data: STEPS })),
  soundAsset("good.mp3", mp3Bytes()),
  soundAsset("bad.ogg", Buffer.from("OggS and no more")),
].map(({ value }) => value);
const PLAYING = { key: "a", sound: 0, startedAt: 0, volume: 1, pitch: 1, volumeSeconds: 0, pitchSeconds: 0 };

/** Runs in the page. Each list is played for 0.1 s, and the result is the level in the middle of each, in tenths. */
async function render({ lists, sounds }) {
  const { AudioEngine } = globalThis.audio;
  const rate = 48000;
  const context = new globalThis.OfflineAudioContext(1, (rate * (lists.length + 2)) / 10, rate);
  const [suspend, resume] = [context.suspend.bind(context), context.resume.bind(context)];
  context.suspend = context.resume = () => Promise.resolve();
  globalThis.AudioContext = function () {
    return context;
  };
  // The limiter raises quiet sounds a little, so it is left out.
  globalThis.DynamicsCompressorNode = globalThis.GainNode;
  const engine = new AudioEngine();
  engine.configure({ muted: false });
  lists.forEach(async (playing, i) => {
    await suspend((i + 2) / 10);
    engine.play(sounds, playing);
    setTimeout(resume);
  });
  const samples = (await context.startRendering()).getChannelData(0);
  return lists.map((_, i) => Math.round(100 * samples[(rate * (i + 2.5)) / 10]) / 10);
}

describe.skipIf(lacksChromium())("the audio engine", () => {
  const open = useBrowser();
  const entryPoints = [join(ROOT, "src/page/audio/audio-engine.ts")];
  const script = buildSync({ entryPoints, bundle: true, write: false, globalName: "audio" }).outputFiles[0].text;
  const openEngine = () => open(pathToFileURL(join(folder({ "a.html": `<script>${script}</script>` }), "a.html")).href);

  test("what is heard follows the loop point, the restarts, the volume and the pitch", async () => {
    const page = await openEngine();
    const levels = (...changes) =>
      page.evaluate(render, {
        sounds: SOUNDS,
        lists: changes.map((one) => [one ?? []].flat().map((own) => ({ ...PLAYING, ...own }))),
      });
    const times = (count, change) => Array(count).fill(change);
    expect(await levels(...times(6, {}), null)).toEqual([1, 2, 3, 2, 3, 2, 0]);
    expect(await levels(...times(5, { sound: 1 }))).toEqual([1, 2, 3, 0, 0]);
    expect(await levels({}, {}, { startedAt: 0.2 }, { startedAt: 0 }, { sound: 1 })).toEqual([1, 2, 1, 2, 1]);
    expect(await levels({}, [{}, { key: "b" }])).toEqual([1, 3]);
    expect(await levels(...times(4, { pitch: 0.5, volume: 0.5 }))).toEqual([0.5, 0.5, 1, 1]);
    // A fade of 0.4 s is turned back halfway.
    const [down, up] = [{ volume: 0, volumeSeconds: 0.4 }, { volumeSeconds: 0.1 }];
    const faded = await levels({}, down, down, up, up);
    [1, 2 * 0.875, 3 * 0.625, 2 * 0.75, 3].forEach((level, i) => expect(Math.abs(faded[i] - level)).toBeLessThan(0.11));
  });

  test("it makes no context while muted, runs only while unmuted, playing and in view, and decodes a sound once", async () => {
    const page = await openEngine();
    await page.evaluate(`
      [window.contexts, window.started, window.unplayable] = [[], [], []];
      window.AudioContext = class extends AudioContext { constructor() { super(); contexts.push(this); } };
      const { start } = AudioBufferSourceNode.prototype;
      AudioBufferSourceNode.prototype.start = function () { started.push(this.buffer); start.call(this); };
      window.sounds = ${JSON.stringify(SOUNDS)};
      window.play = (...ids) => engine.play(sounds, ids.map((sound, key) => ({ ...${JSON.stringify(PLAYING)}, sound, key })));
      window.engine = new audio.AudioEngine(({ path }) => unplayable.push(path));
      engine.configure({ volume: 0.5 });
      play(2, 2, 3, 3, 9);`);
    expect(await page.evaluate("contexts.length")).toBe(0);
    await page.mouse.click(5, 5);
    const hide = (isHidden) => `Object.defineProperty(document, "hidden", { value: ${isHidden}, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"))`;
    for (const [change, state] of [
      ["engine.configure({ muted: false })", "running"],
      ["engine.configure({ paused: true })", "suspended"],
      ["engine.configure({ paused: false })", "running"],
      [hide(true), "suspended"],
      [hide(false), "running"],
      ["engine.configure({ muted: true })", "suspended"],
    ]) {
      await page.evaluate(change);
      await expect
        .poll(() => page.evaluate("contexts.map(({ state }) => state)"), { timeout: 10_000 })
        .toEqual([state]);
    }
    await expect
      .poll(() => page.evaluate("[started.length, new Set(started).size, unplayable]"))
      .toEqual([2, 1, ["bad.ogg"]]);
  });
});
