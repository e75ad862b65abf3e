// How a state looks, in words.
import { decode } from "../../base/text.js";
import { PASS, PLACED_CLASSES } from "../../photon/classes.js";
import { nameOfColour } from "../../playback/colour-names.js";
import type { Element } from "../../resolver/component.js";
import { stateStyleOf } from "../../scene/state-styles.js";
import { code, type ProseLine } from "./prose.js";

/** A state's name with what the element makes of it, as the preview shows it. */
export function stateLine(state: string, element: Element): ProseLine {
  const described = (words: string[]): ProseLine => [code(state), ` (${words.join(", ")})`];
  if (state === PASS) return described(["lets a lower input through"]);
  const look = stateStyleOf(state, element);
  if (!look || !element.className) return element.className ? described(["no such state"]) : [code(state)];
  const { colour, intensity, fade, follows, motion } = look;
  if (follows !== undefined) return described([`follows element ${follows}`]);
  if (!PLACED_CLASSES.includes(element.className))
    return described([element.className, ...(motion ? [decode(motion.activity)] : [])]);
  const fading = fade ? ["fading"] : [];
  if (intensity === 0 || !colour) return [{ swatch: "⬛" }, ...described(["dark", ...fading])];
  const { name, swatch } = nameOfColour(colour);
  const dimmed = intensity < 1 ? [`at ${Math.round(intensity * 100)}%`] : [];
  return [{ swatch }, code(state), ` (${name} `, code(colour), `${["", ...dimmed, ...fading].join(", ")})`];
}
