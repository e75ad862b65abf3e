// Chooses the hover for the text under the pointer. The other files of this folder describe each kind of thing.
import { withBudget } from "../../base/budget.js";
import { contains, type Span } from "../../base/source.js";
import { LuaTable } from "../../lua/table.js";
import type { Component } from "../../resolver/component.js";
import { splitPhase } from "../../resolver/inputs.js";
import { isWritten, type Occurrence } from "../../resolver/names/occurrence.js";
import { draftOf } from "../draft.js";
import { FRAME_PATH, frameOf, frameOfStep, type FrameWord, frameWordsOf, segmentOf } from "../frame-words.js";
import type { OpenFile } from "../open-file.js";
import { photonMembers } from "../photon-members.js";
import { nodesAround } from "../syntax-path.js";
import { fieldsAt, touches, type WrittenField, writtenKeyOf } from "../written-fields.js";
import { matchesPath } from "../../photon/key-path.js";
import { overriddenBy } from "./inheritance.js";
import { aboutKey, aboutPosition } from "./keys.js";
import { aboutNamedValue, aboutSound } from "./library-names.js";
import {
  aboutElement,
  aboutFrame,
  aboutGroup,
  aboutState,
  aboutStateOn,
  aboutTemplate,
  originOfState,
} from "./lights.js";
import { code, paragraph, type ProseBlock, shortList } from "./prose.js";
import { aboutMethod, aboutSegment, aboutSequence, aboutWrittenSequence } from "./sequences.js";

export interface HoverAnswer {
  /** The span that the hover describes. */
  readonly at: Span;
  readonly blocks: readonly ProseBlock[];
}

const answer = (at: Span, ...parts: ProseBlock[][]): HoverAnswer | undefined =>
  parts.some((part) => part.length > 0) ? { at, blocks: parts.flat() } : undefined;

function aboutPattern(name: string, { inputs }: Component): ProseBlock[] {
  const references = inputs.patterns?.get(name) ?? [];
  const list = shortList(references, (item) => [code(item.segmentName.name), " plays ", code(item.sequenceName.name)]);
  return list.length > 0 ? [paragraph("Pattern ", code(name)), ...list] : [];
}

/** `whole` is the string that the name is part of, which may add a phase or a fade. */
function aboutName({ kind, name, within }: Occurrence, whole: string, component: Component): ProseBlock[] {
  if (kind === "group") return aboutGroup(name, component);
  if (kind === "template") return aboutTemplate(name, component);
  if (kind === "segment") return aboutSegment(name, component);
  if (kind === "state") return aboutState(/\s/.test(whole) ? name : whole, component);
  if (kind === "pattern") return aboutPattern(name, component);
  if (kind !== "sequence") return [];
  const segment = component.segments.get(within ?? "");
  const phased = splitPhase(whole).name;
  return aboutSequence(segment?.sequences?.has(phased) ? phased : name, segment, component);
}

function aboutWrittenFrame(written: WrittenField, component: Component): ProseBlock[] {
  const frame = frameOf(written, component) ?? frameOfStep(written, component);
  const segment = segmentOf(written, component);
  return frame && segment ? aboutFrame(frame, segment, component) : [];
}

function aboutWord({ role, value, at }: FrameWord, written: WrittenField, component: Component): ProseBlock[] {
  if (role === "target" && typeof value === "string") return aboutGroup(value, component);
  const frame = frameOf(written, component);
  if (role === "target") return aboutElement(Number(value), component).slice(0, frame ? 1 : undefined);
  if (frame) {
    // The hover of the frame, which follows, already says how the state looks.
    const origin = originOfState(String(value), [...frame.elements.keys()], component);
    return origin.length > 0 ? [paragraph("State ", code(value)), ...origin] : [];
  }
  // In a state map, a number in brackets is an entry of States.
  const state = typeof value === "number" ? component.stateMap.defaults?.get(value) : undefined;
  if (state) return aboutState(state.state, component);
  const given = [...component.stateMap.byElement].filter(([, slots]) =>
    [...slots.values()].some(({ place }) => contains(place.at, at)),
  );
  const indices = given.map(([index]) => index);
  return indices.length > 0 ? aboutStateOn(String(value), indices, component) : aboutState(String(value), component);
}

function hoverOfName(file: OpenFile, cursor: Span, component: Component, whole?: string): HoverAnswer | undefined {
  const name = file.names.at(cursor.source, cursor.start).find(isWritten);
  return name && answer(name.at, aboutName(name, whole ?? name.name, component));
}

function hoverOfKey(file: OpenFile, written: WrittenField, at: Span, cursor: Span): HoverAnswer | undefined {
  const { localPath, owners, field } = written;
  const component = owners[0]?.component;
  const isElement = matchesPath(localPath, "Elements/#") || matchesPath(localPath, "StateMap/#");
  const named = component && [
    ...(matchesPath(localPath, FRAME_PATH) ? aboutWrittenFrame(written, component) : []),
    ...(isElement ? aboutElement(Number(field.key), component) : []),
    ...(hoverOfName(file, cursor, component, String(localPath.at(-1)))?.blocks ?? []),
  ];
  return answer(at, aboutKey(written), named ?? [], aboutSound(written), overriddenBy(written));
}

function hoverOfValue(file: OpenFile, written: WrittenField, cursor: Span): HoverAnswer | undefined {
  const { field, owners } = written;
  const component = owners[0]?.component;
  const ofLibrary = answer(field.at, aboutNamedValue(file, written));
  if (ofLibrary || !component) return ofLibrary;
  const word = frameWordsOf(written).find(({ at }) => touches(at, cursor));
  const frame = aboutWrittenFrame(written, component);
  if (word) return answer(word.at, aboutWord(word, written, component), frame);
  return (
    answer(field.at, frame) ??
    (typeof field.value === "string" ? hoverOfName(file, cursor, component, field.value) : undefined) ??
    answer(field.at, aboutWrittenSequence(written)) ??
    (field.value instanceof LuaTable ? undefined : answer(field.at, aboutPosition(written)))
  );
}

function hoverOfPhotonMember(cursor: Span): HoverAnswer | undefined {
  const member = nodesAround(cursor).findLast((node) => node.type === "MemberExpression");
  if (member?.base.type !== "Identifier" || member.base.name !== "Photon2") return undefined;
  const { name, range } = member.identifier;
  const [at, about] = [cursor.source.span(...range), photonMembers().get(name)];
  return about && touches(at, cursor) ? answer(at, [paragraph(code(`Photon2.${name}`), `: ${about}`)]) : undefined;
}

function hoverOf(file: OpenFile, cursor: Span): HoverAnswer | undefined {
  const method = aboutMethod(file, cursor) ?? hoverOfPhotonMember(cursor);
  if (method) return method;
  const fields = fieldsAt(file.analysis, cursor);
  for (const written of fields) {
    const key = writtenKeyOf(written);
    if (key && touches(key, cursor)) return hoverOfKey(file, written, key, cursor);
  }
  const inValue = fields.find(({ field }) => touches(field.at, cursor));
  const found = inValue && hoverOfValue(file, inValue, cursor);
  if (found) return found;
  // Names also stand in code that leaves no field, such as an option's Action.
  const [only, ...others] = file.analysis.units.flatMap(({ checked }) => checked);
  const component = inValue?.owners[0]?.component ?? (others.length === 0 ? only?.component : undefined);
  return component && hoverOfName(file, cursor, component);
}

export function hoverAt(file: OpenFile, offset: number): HoverAnswer | undefined {
  const draft = draftOf(file);
  return withBudget(() => hoverOf(draft, draft.source.span(offset, offset)));
}
