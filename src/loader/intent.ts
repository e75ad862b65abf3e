// Guesses from a file's text alone what it is meant to declare, for files that Photon 2 would not load.
import { memoized } from "../base/budget.js";
import type { Source, Span } from "../base/source.js";
import { type Kind, KINDS } from "../photon/kinds.js";
import { scan } from "../syntax/dialect.js";

/** The first line of each Lua file that photonc writes. */
export const BUILT_HEADER = "-- Written by photonc.";

export interface Intent {
  /** The file's first `Photon2.Reload...File` call, or else its first `Register...` or `Library...` call. */
  call: { kind: Kind; at: Span; isDedicated: boolean } | undefined;
  /** A word that only files for Photon 1 hold. */
  photon1: Span | undefined;
}

const callOf = (name: string): RegExp => new RegExp(String.raw`\bPhoton2\s*\.\s*${name}\b`);
const DEDICATED = callOf(`Reload(${KINDS.join("|")})File`);
const REGISTERING = callOf(`Register(${KINDS.join("|")})`);
const STARTING = callOf(`Library(${KINDS.join("|")})`);
const OPENING_BYTES = 100;
const PHOTON_1 = /\bEMVU\b|\bIsEMV\b|\bHasPhoton\b|\bPhoton\s*[.:]\s*(?:OverwriteIndex|EMVLibrary|AddSiren)\b/;

/** The text with its comments and strings blanked out. */
function codeOf(text: string): string {
  let code = "";
  scan(text, (kind, start, end) => {
    if (kind !== "symbol") code += text.slice(code.length, start) + " ".repeat(end - start);
  });
  return code + text.slice(code.length);
}

export const intentOf = memoized((source: Source): Intent => {
  // Without its zero bytes, UTF-16 reads as ASCII does.
  const isWide = source.text.includes("\0");
  const text = isWide ? source.text.replaceAll("\0", "") : source.text;
  // Nearly every file opens with its Reload call, so the rest need not be scanned.
  const opening = codeOf(text.slice(0, text.indexOf("\n", OPENING_BYTES) + 1));
  const code = DEDICATED.test(opening) ? opening : /Photon|EMV/.test(text) ? codeOf(text) : "";
  const placeOf = ({ index, 0: { length } }: RegExpExecArray): Span =>
    isWide ? source.span(0, 0) : source.span(index, index + length);
  const dedicated = DEDICATED.exec(code);
  const call = dedicated ?? REGISTERING.exec(code) ?? STARTING.exec(code);
  const old = call ? null : PHOTON_1.exec(code);
  return {
    call: call ? { kind: call[1] as Kind, at: placeOf(call), isDedicated: dedicated !== null } : undefined,
    photon1: old ? placeOf(old) : undefined,
  };
});
