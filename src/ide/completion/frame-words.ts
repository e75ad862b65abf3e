// The word at the cursor in a frame or a StateMap.
import { PASS } from "../../photon/classes.js";
import { FADE_PREFIX, numberOrText, readWords } from "../../resolver/words.js";
import type { Gap } from "./cursor.js";
import { groups, type Offer } from "./offers.js";
import { slotsFor, statesFor, targetsOf } from "./states.js";
import type { Subject } from "./subject.js";

const SPACE = /\s|\\[nt]/;

const lengthOf = (pattern: RegExp, text: string): number => pattern.exec(text)?.[0].length ?? 0;

/** `string` is the gap of the whole string. */
export function frameWordAt(subject: Subject, string: Gap, offset: number): { gap: Gap; offers: Offer[] } {
  const { component, file, path } = subject;
  const { text } = file.source;
  const within = subject.reference === "state map words" ? "map" : "frame";
  const typed = text.slice(string.start, offset).split(SPACE).at(-1) ?? "";
  const rest = text.slice(offset, string.closer ? offset + lengthOf(/^[^\r\n,}]*/, text.slice(offset)) : string.end);
  const end = offset + lengthOf(/^[^\s\\[\]:/*"']*/, rest);
  const gapOf = (part: string, closer = ""): Gap => ({ ...string, start: offset - part.length, end, closer });

  const [word] = readWords(typed, file.source.span(offset - typed.length, offset), within, true);
  const lastState = word?.states.at(-1);
  if (!word || !lastState) {
    // A number is an element, and no editor should turn it into a group that merely holds the digit.
    const isNumber = typed !== "" && typeof numberOrText(typed) === "number";
    const fits = ({ name }: Offer): boolean => !SPACE.test(`${name}`) && (!isNumber || `${name}`.startsWith(typed));
    return { gap: gapOf(typed), offers: groups(component).filter(fits) };
  }

  const state = typed.slice(lastState.from);
  const name = state.replace(FADE_PREFIX, "");
  if (/[\]*(]/.test(name)) return { gap: gapOf(name), offers: [] };
  const [tail = "", ...following] = (rest.split("[")[0] ?? "").split(SPACE);
  const named = word.target ? [word.target.text] : following.filter((next) => !next.includes(":"));
  const targets = targetsOf(component, named.filter(Boolean), within === "frame" ? String(path[1]) : undefined);
  const offers = [...statesFor(targets), ...slotsFor(component, targets, name === state ? within : "map")];
  const lacksBracket = !word.target && !tail.includes("]") && tail.length === end - offset;
  return {
    gap: gapOf(name, lacksBracket ? "]" : ""),
    offers: name === state ? offers : offers.filter((offer) => offer.name !== PASS && !/^~/.test(`${offer.name}`)),
  };
}
