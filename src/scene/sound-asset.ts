// Turns a sound file into the asset that the page plays, at its full quality.
import { byteString, describeWrongKind, FormatError } from "../assets/bytes.js";
import { readWavSamples } from "../assets/wav-samples.js";
import { outputText } from "../base/budget.js";
import { failure, type Result, success } from "../base/result.js";
import type { SceneSound } from "../playback/sound.js";

/** The size limit of a sound file, which is three minutes of mono at 44,100 Hz. */
export const SOUND_BYTES = 16 * 1024 * 1024;

/** How each kind of compressed file begins. Some .mp3 files have zeros before their first frame. */
const COMPRESSED_STARTS = new Map([
  [".mp3", /^(?:ID3|\0*\xff[\xe0-\xff])/],
  [".ogg", /^OggS/],
]);
const START_BYTES = 4096;

function readSound(path: string, bytes: Uint8Array): SceneSound {
  const extension = path.slice(-4);
  if (extension === ".wav") {
    const { pcm, ...format } = readWavSamples(bytes);
    return { kind: "samples", path, encoding: "pcm16", ...format, data: btoa(byteString(pcm)) };
  }
  const start = COMPRESSED_STARTS.get(extension);
  if (!start) throw new FormatError("the game plays only .wav, .mp3 and .ogg files");
  if (!start.test(byteString(bytes.subarray(0, START_BYTES))))
    throw new FormatError(describeWrongKind(bytes) ?? `it is not an ${extension} file`);
  return { kind: "compressed", path, data: btoa(byteString(bytes)) };
}

/** `path` is from an addon's root, in lower case. The reason of a failure is a whole sentence for the page. */
export function soundAsset(path: string, bytes: Uint8Array): Result<SceneSound> {
  try {
    return success(readSound(outputText(path), bytes));
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return failure(`${outputText(path)} cannot be played: ${error.message}.`);
  }
}
