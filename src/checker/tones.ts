// Predicts what Photon 2 does with each tone that a vehicle names as "siren/sound".
import { type Span, textOf } from "../base/source.js";
import { lowerCase, upperCase } from "../base/text.js";
import { ranCompletely } from "../loader/library-file.js";
import { STOCK_SIREN_SOUNDS } from "../photon/stock.js";
import type { Name } from "../resolver/component.js";
import { resolveSiren, type Tone } from "../resolver/sirens.js";
import type { Vehicle } from "../resolver/vehicle.js";
import type { AddonView } from "./rule.js";

export interface ToneLookup {
  readonly tone: Tone;
  readonly siren: string;
  readonly sound: string | undefined;
  /** The names of the siren's sounds, as written. Undefined when the siren is not found. */
  readonly sounds: readonly string[] | undefined;
  /**
   * Photon 2 stores a tone under a lower-case name, but tests for it in capitals. "by-chance" means that the tone is
   * found only once something else has compiled the siren. "unseen" means that photonc could not read the whole siren.
   */
  readonly outcome: "plays" | "freezes" | "by-chance" | "missing" | "unseen";
}

/** The span of a part of a name. Undefined unless the name is a plain string literal. */
export const spanOfPart = ({ name, at }: Name, start: number, part: string): Span | undefined =>
  textOf(at).slice(1, -1) === name
    ? at.source.span(at.start + 1 + start, at.start + 1 + start + part.length)
    : undefined;

function lookUp(tone: Tone, addon: AddonView): ToneLookup {
  const [siren = "", sound] = tone.name.split("/");
  const declaration = addon.find("Siren", siren);
  const sounds = declaration ? resolveSiren(declaration).sounds.map(({ name }) => name) : STOCK_SIREN_SOUNDS.get(siren);
  const isStored = sounds?.some((name) => lowerCase(`${siren}/${name}`) === tone.name);
  const passesTest = sounds?.includes(upperCase(sound ?? ""));
  const isUnseen = declaration && (!ranCompletely(declaration.file) || declaration.gameDependency);
  const failed = isStored ? "by-chance" : isUnseen ? "unseen" : "missing";
  return { tone, siren, sound, sounds, outcome: passesTest ? (isStored ? "plays" : "freezes") : failed };
}

export const toneLookups = ({ sirens }: Vehicle, addon: AddonView): ToneLookup[] =>
  sirens.flatMap((siren) => (siren.kind === "custom" ? siren.tones.map((tone) => lookUp(tone, addon)) : []));
