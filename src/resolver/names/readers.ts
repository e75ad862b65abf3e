// Finds the names inside one key or string, such as the group and the state in the frame "[R] LEFT".
import type { Word } from "../../lua/literals.js";
import type { Field } from "../../lua/table.js";
import type { MapKey, ReferenceKind } from "../../photon/keys/types.js";
import { numberOrText, readWords, splitAt, stateNameIn } from "../words.js";
import type { NameCollector, NameText, NameWalker } from "./collector.js";
import type { NameKind } from "./occurrence.js";

/** A number stands for an element, a slot or degrees. */
const isName = ({ text }: Word): boolean => text !== "" && typeof numberOrText(text) === "string";

function addState(collector: NameCollector, text: NameText | undefined, word = text?.word): void {
  const name = word && stateNameIn(word);
  if (name && isName(name)) collector.add("state", text, name);
}

const partsOf = (text: NameText | undefined): Word[] =>
  text ? splitAt(text.word, ":").filter((part) => part.text !== "") : [];

/** `NAME:B:90` names a sequence or a pattern, and a phase. */
function addPhased(collector: NameCollector, kind: NameKind, text: NameText | undefined, segment?: string): void {
  const [name, ...suffixes] = partsOf(text);
  if (!name || (kind === "sequence" && segment === undefined)) return;
  collector.add(kind, text, name, segment);
  for (const phase of suffixes.filter(isName)) collector.add("phase", text, phase);
}

function addWords(field: Field, collector: NameCollector, syntax: "frame" | "map"): void {
  const text = collector.value(field);
  for (const { target, states } of text ? readWords(text.word.text, field.at, syntax) : []) {
    if (target && isName(target)) collector.add("group", text, target);
    for (const state of states) addState(collector, text, state);
  }
}

function addTemplate(field: Field, collector: NameCollector): void {
  const text = collector.value(field);
  collector.add("template", text, text?.word.part(text.word.text.startsWith("-") ? 1 : 0, text.word.to));
}

/** In a StateMap table, `"RB"` is two states. A longer name could not replace a letter, so they count as computed. */
function addLetters(field: Field, collector: NameCollector): void {
  const text = collector.value(field);
  for (let i = 0; text && i < text.word.to; i++)
    addState(collector, { ...text, form: "computed" }, text.word.part(i, i + 1));
}

function addPhases(field: Field, collector: NameCollector): void {
  const text = collector.value(field);
  for (const phase of partsOf(text).filter(isName)) collector.add("phase", text, phase);
}

const addStateUse: NameWalker = (field, collector) => addState(collector, collector.value(field));

/** How to read each kind of reference that the index holds for a component. */
export const VALUE_READERS: Partial<Record<ReferenceKind, NameWalker>> = {
  component: (field, collector) => collector.add("component", collector.value(field)),
  group: (field, collector) => collector.add("group", collector.value(field)),
  segment: (field, collector) => collector.add("segment", collector.value(field)),
  sequence: (field, collector, segment) => addPhased(collector, "sequence", collector.value(field), segment),
  pattern: (field, collector) => addPhased(collector, "pattern", collector.value(field)),
  phase: addPhases,
  template: addTemplate,
  state: addStateUse,
  "frame state": addStateUse,
  "own state": addStateUse,
  "proxy state": addStateUse,
  "state letters": addLetters,
  "frame words": (field, collector) => addWords(field, collector, "frame"),
  "state map words": (field, collector) => addWords(field, collector, "map"),
};

type KeyReader = (collector: NameCollector, key: NameText | undefined, segment: string | undefined) => void;

/** How to read each kind of map key that the index holds. */
export const KEY_READERS: Partial<Record<MapKey, KeyReader>> = {
  group: (collector, key) => collector.add("group", key),
  segment: (collector, key) => collector.add("segment", key),
  template: (collector, key) => collector.add("template", key),
  state: (collector, key) => addState(collector, key),
  pattern: (collector, key) => addPhased(collector, "pattern", key),
  sequence: (collector, key, segment) => addPhased(collector, "sequence", key, segment),
};
