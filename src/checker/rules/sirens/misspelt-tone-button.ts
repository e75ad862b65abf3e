import type { Problem } from "../../../diagnostics/problem.js";
import { didYouMean } from "../../../diagnostics/suggest.js";
import { quote, upperCase } from "../../../base/text.js";
import { TONE_BUTTONS } from "../../../photon/controls.js";
import type { Name } from "../../../resolver/component.js";
import type { Rule } from "../../rule.js";

/** The stock button that a loosely written name means, as with "t1", "1", "Tone 1" and "AIRHORN". */
function buttonMeant(name: string): string | undefined {
  const plain = upperCase(name)
    .replace(/[^A-Z\d]/g, "")
    .replace(/^(?:TONE|T)?0*(?=\d+$)/, "T")
    .replace(/^(?:AIR)?HORN$/, "AIR")
    .replace(/^MANUAL$/, "MAN");
  return plain !== name && TONE_BUTTONS.includes(plain) ? plain : undefined;
}

const misspelt = (buttons: readonly Name[]): Problem[] =>
  buttons.flatMap(({ name, at }) => {
    const meant = buttonMeant(name);
    if (meant === undefined) return [];
    const isTaken = buttons.some((other) => other.name === meant);
    return {
      at,
      message: `no stock speaker plays the button ${quote(name)}`,
      ...didYouMean(name, meant, isTaken ? undefined : at),
    };
  });

export const misspeltToneButton: Rule = {
  name: "misspelt-tone-button",
  level: "warning",
  summary: "A tone is given to a button that is nearly one of Photon 2's.",
  details: `The buttons are T1 to T10, AIR and MAN, in capitals. A name that resembles none of them is left alone, since a
    speaker of your own can play any.`,
  inGame: "the tone never plays",
  bad: 'VEHICLE.Siren = { { t1 = "whelen_epsilon/wail" } }',
  good: 'VEHICLE.Siren = { { T1 = "whelen_epsilon/wail" } }',
  causedBy: {},
  siren: ({ tones }) => misspelt(tones.map(({ button }) => button)),
  vehicle: ({ sirens }) =>
    sirens.flatMap((siren) => (siren.kind === "custom" ? misspelt(siren.tones.map(({ button }) => button)) : [])),
};
