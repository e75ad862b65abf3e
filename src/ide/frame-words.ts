// Finds the words of frames, groups and state maps in the source text, for colouring, hover and the preview's
// highlight.
import { type Span, textOf } from "../base/source.js";
import { Word } from "../lua/literals.js";
import { matchesPath } from "../photon/key-path.js";
import type { Component, Frame, Segment } from "../resolver/component.js";
import { readFrame } from "../resolver/frames.js";
import { Reader } from "../resolver/reader.js";
import { numberOrText, readWords, type WordSyntax } from "../resolver/words.js";
import type { WrittenField } from "./written-fields.js";

export const FRAME_PATH = "Segments/*/Frames/#";

export interface FrameWord {
  /** A target is an element or a group, and a state may be the number of a slot. */
  readonly role: "target" | "state";
  readonly value: number | string;
  readonly at: Span;
}

/** Leaves out a word that code has computed, since it has no place of its own in the text. */
function locatedWord(role: FrameWord["role"], word: Word, value = numberOrText(word.text)): FrameWord[] {
  const { at, text } = word;
  if (text === "" || !(word.isLiteral || textOf(at) === text)) return [];
  return [{ role, value, at }];
}

const wordsOfString = (text: string, at: Span, syntax: WordSyntax): FrameWord[] =>
  readWords(text, at, syntax, true).flatMap(({ target, states }) => [
    ...(target ? locatedWord("target", target) : []),
    ...states.flatMap((state) => locatedWord("state", state)),
  ]);

/** The role of a value in a frame, a group or a state map that is written as a table. */
function roleInTable(path: WrittenField["localPath"]): FrameWord["role"] | undefined {
  if (matchesPath(path, `${FRAME_PATH}/#/#`)) return path.at(-1) === 1 ? "target" : "state";
  if (matchesPath(path, `${FRAME_PATH}/#`) || matchesPath(path, "ElementGroups/*/#")) return "target";
  return matchesPath(path, "StateMap/#/#") ? "state" : undefined;
}

export function frameWordsOf({ field: { value, at }, localPath }: WrittenField): FrameWord[] {
  if (typeof value !== "string" && typeof value !== "number") return [];
  const role = roleInTable(localPath);
  if (typeof value === "number") return role && textOf(at) === String(value) ? [{ role, value, at }] : [];
  if (role) return locatedWord(role, new Word(value, at, 0, value.length), value);
  if (matchesPath(localPath, FRAME_PATH)) return wordsOfString(value, at, "frame");
  return matchesPath(localPath, "StateMap") ? wordsOfString(value, at, "map") : [];
}

export const segmentOf = ({ localPath }: WrittenField, { segments }: Component): Segment | undefined =>
  localPath[0] === "Segments" ? segments.get(String(localPath[1])) : undefined;

/** The frame that a field is, or is part of. A frame after a gap in the numbering is read too. */
export function frameOf(written: WrittenField, component: Component): Frame | undefined {
  const { localPath } = written;
  const segment = matchesPath(localPath.slice(0, 4), FRAME_PATH) ? segmentOf(written, component) : undefined;
  const afterGap = segment?.framesAfterGap.find(({ key }) => key === localPath[3]);
  return afterGap ? readFrame(afterGap, component.groups, new Reader()) : segment?.frames?.[Number(localPath[3])];
}

/** The frame that a step of a sequence names. Steps that a sequence builder adds have no text, and give none. */
export function frameOfStep(written: WrittenField, component: Component): Frame | undefined {
  const { value, at } = written.field;
  const isStep = matchesPath(written.localPath, "Segments/*/Sequences/*/#");
  return isStep && typeof value === "number" && textOf(at) === String(value)
    ? segmentOf(written, component)?.frames?.[value]
    : undefined;
}
