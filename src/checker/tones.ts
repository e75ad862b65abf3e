// What comes of a tone that a vehicle asks for as "siren/sound".
import { type Span, textOf } from "../diagnostics/source.js";
import { lowerCase, upperCase } from "../base/text.js";
import { ranWhole } from "../loader/library-file.js";
import { STOCK_SIREN_SOUNDS } from "../photon/stock.js";
import type { Name } from "../resolver/component.js";
import { resolveSiren, type Tone } from "../resolver/sirens.js";
import type { Vehicle } from "../resolver/vehicle.js";
import type { AddonView } from "./rule.js";

export interface ToneLookup {
  readonly tone: Tone;
  readonly siren: string;
  readonly sound: string | undefined;
  /** The names of that siren's sounds as it writes them, when it is known. */
  readonly sounds: readonly string[] | undefined;
  /**
   * Photon 2 files a tone in lower case and tests for it in capitals. With "by-chance", it is found only once
   * something else has compiled the siren.
   */
  readonly outcome: "plays" | "freezes" | "by-chance" | "missing" | "unseen";
}

/** Where a part of a name stands, when the name is written out in quotes. */
export const spanOfPart = ({ name, at }: Name, start: number, part: string): Span | undefined =>
  textOf(at).slice(1, -1) === name
    ? at.source.span(at.start + 1 + start, at.start + 1 + start + part.length)
    : undefined;

function lookUp(tone: Tone, addon: AddonView): ToneLookup {
  const [siren = "", sound] = tone.name.split("/");
  const declaration = addon.find("Siren", siren);
  const sounds = declaration ? resolveSiren(declaration).sounds.map(({ name }) => name) : STOCK_SIREN_SOUNDS.get(siren);
  const isFiled = sounds?.some((name) => lowerCase(`${siren}/${name}`) === tone.name);
  const passesTest = sounds?.includes(upperCase(sound ?? ""));
  const isUnseen = declaration && (!ranWhole(declaration.file) || declaration.gameDependency);
  const failed = isFiled ? "by-chance" : isUnseen ? "unseen" : "missing";
  return { tone, siren, sound, sounds, outcome: passesTest ? (isFiled ? "plays" : "freezes") : failed };
}

export const toneLookups = ({ sirens }: Vehicle, addon: AddonView): ToneLookup[] =>
  sirens.flatMap((siren) => (siren.kind === "custom" ? siren.tones.map((tone) => lookUp(tone, addon)) : []));
