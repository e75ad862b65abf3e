// Describes in words how a state looks on an element, for hovers.
import { decode } from "../../base/text.js";
import { PASS, PLACED_CLASSES } from "../../photon/classes.js";
import { nameOfColour } from "../../playback/colour-names.js";
import type { Element } from "../../resolver/component.js";
import { stateStyleOf } from "../../scene/state-styles.js";
import { code, type ProseLine } from "./prose.js";

/** A state's name, with the colour or behaviour that it gives the element in the preview. */
export function stateLine(state: string, element: Element): ProseLine {
  const described = (words: string[]): ProseLine => [code(state), ` (${words.join(", ")})`];
  if (state === PASS) return described(["lets a lower input through"]);
  const style = stateStyleOf(state, element);
  if (!style || !element.className) return element.className ? described(["no such state"]) : [code(state)];
  const { colour, intensity, fade, follows, motion } = style;
  if (follows !== undefined) return described([`follows element ${follows}`]);
  if (!PLACED_CLASSES.includes(element.className))
    return described([element.className, ...(motion ? [decode(motion.activity)] : [])]);
  const fading = fade ? ["fading"] : [];
  if (intensity === 0 || !colour) return [{ swatch: "⬛" }, ...described(["dark", ...fading])];
  const { name, swatch } = nameOfColour(colour);
  const dimmed = intensity < 1 ? [`at ${Math.round(intensity * 100)}%`] : [];
  return [{ swatch }, code(state), ` (${name} `, code(colour), `${["", ...dimmed, ...fading].join(", ")})`];
}
