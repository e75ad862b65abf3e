// Checks that Photon 2 could read a new name wherever names of its kind are used.
import { quote } from "../../base/text.js";
import { NO_INHERIT, UNSET } from "../../photon/classes.js";
import type { NameKind } from "../../resolver/names/occurrence.js";
import { numberOrText } from "../../resolver/words.js";
import { type Refusal, refusal } from "../refusal.js";
import { nounOf } from "./wording.js";

/** The characters that mean something else where a name of the kind is used. */
const PUNCTUATION: Partial<Record<NameKind, string>> = {
  group: " :[]",
  state: " :[]/~*()",
  sequence: ":",
  pattern: ":",
  phase: ":",
};

function faultIn(kind: NameKind, name: string): string | undefined {
  if (name === "") return "be empty";
  if (typeof numberOrText(name) === "number") return "be a number";
  if (name === UNSET || name === NO_INHERIT) return `be ${quote(name)}, which Photon 2 keeps for itself`;
  if (/["'\\]/.test(name)) return "hold quotes or a backslash";
  if (/[^ -~\x80-\xff]/.test(name)) return "hold a tab, a line break or another control character";
  if (/^ | $/.test(name)) return "start or end with a space";
  if (kind === "template" && name.startsWith("-")) return 'start with "-", which marks an element as inverse';
  const mark = name.split("").find((character) => PUNCTUATION[kind]?.includes(character));
  if (mark === undefined) return undefined;
  return `hold ${mark === " " ? "a space" : quote(mark)}, which Photon 2 reads as the end of the name`;
}

export function illegalName(kind: NameKind, name: string): Refusal | undefined {
  const fault = faultIn(kind, name);
  return fault === undefined ? undefined : refusal("illegal", `The name of a ${nounOf(kind)} cannot ${fault}.`);
}
