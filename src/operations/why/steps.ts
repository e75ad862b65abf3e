// Traces an element's state through channel, mode, segment, sequence, frame and slot, with the line of each step.
import type { Located } from "../../base/source.js";
import { exactText, joinWords, quote } from "../../base/text.js";
import { OFF } from "../../photon/classes.js";
import { meetsCondition, type OfferedBinding, type Settings } from "../../playback/player.js";
import type { Binding, Channel, FrameItem, Mode, Segment } from "../../resolver/component.js";
import { slotStateOf } from "../../resolver/frames.js";
import { elementsOf } from "../../resolver/groups.js";
import { resolveState } from "../../resolver/states.js";
import { stateStyleOf } from "../../scene/state-styles.js";
import type { WhyBinding, WhyNote, WhyStep, WhyWinner } from "./types.js";
import type { WhySubject } from "./subject.js";

/** The state that a playing binding asks of the element at one tick. `setBy` is the frame that gave the state. */
export interface BoundClaim {
  binding: OfferedBinding;
  state: string;
  frame: number;
  setBy: number;
}

export function noteAt<Kind extends string>(
  { locate }: WhySubject,
  kind: Kind,
  message: string,
  place?: Located,
): WhyNote<Kind> {
  return { kind, message, ...(place && locate(place.at)) };
}

export function namesOf({ program }: WhySubject, { channel, mode, segment, sequence }: OfferedBinding): WhyBinding {
  const { name = "", sequences = [] } = program.segments[segment] ?? {};
  return { channel, mode, segment: name, sequence: sequences[sequence]?.name ?? "" };
}

/** Finds the resolver's channel, mode and binding, which have spans, for a binding of the light program. */
export function writtenBinding(
  subject: WhySubject,
  offered: OfferedBinding,
): { channel?: Channel; mode?: Mode; binding?: Binding } {
  const names = namesOf(subject, offered);
  const channel = subject.component.inputs.channels.find(({ name }) => exactText(name) === names.channel);
  const mode = channel?.modes.find(({ name }) => exactText(name) === names.mode);
  const binding = mode?.bindings.find(({ segmentName }) => exactText(segmentName.name) === names.segment);
  return { channel, mode, binding };
}

export const conditionText = (channel: string, modes: readonly string[]): string =>
  `${channel} is ${joinWords(modes, "or")}`;

function virtualSteps(subject: WhySubject, channel: string, modes: Settings["modes"]): WhyStep[] {
  const output = subject.program.virtualOutputs.findIndex((candidate) => candidate.channel === channel);
  const position = subject.program.virtualOutputs[output]?.modes.findIndex(({ conditions }) =>
    conditions.every((condition) => meetsCondition(modes, ...condition)),
  );
  const written = subject.component.inputs.virtualOutputs[output]?.modes[position ?? -1];
  if (!written) return [];
  const conditions = written.conditions.map((condition) =>
    conditionText(
      exactText(condition.name),
      condition.modes.map(({ name }) => exactText(name)),
    ),
  );
  const when = conditions.length > 0 ? `because ${joinWords(conditions)}` : "always";
  const message = `a virtual output sends ${exactText(written.mode?.name ?? OFF)}, ${when}`;
  return [noteAt(subject, "virtual-output", message, written)];
}

function frameSteps(subject: WhySubject, segment: Segment, { frame, setBy }: BoundClaim, item: FrameItem): WhyStep[] {
  const { element, component } = subject;
  const [shown, setting] = [segment.frames?.[frame], segment.frames?.[setBy]];
  const given = typeof item.state === "number" ? `slot ${item.state}` : quote(item.state ?? "");
  const steps: WhyStep[] = [];
  if (frame !== setBy) {
    const outcome = setBy === 0 ? "so frame 0 decides" : `so it keeps what frame ${setBy} gave it`;
    steps.push(noteAt(subject, "frame", `frame ${frame} does not name element ${element.index}, ${outcome}`, shown));
  }
  if (setting?.written === undefined) {
    const message = `frame 0 gives ${given} to every element that the segment uses`;
    return [...steps, noteAt(subject, "frame", message, setting)];
  }
  const group = typeof item.target === "string" ? component.groups.get(item.target) : undefined;
  const target = group ? `the group ${quote(group.name)}` : `element ${element.index}`;
  steps.push(noteAt(subject, "frame", `frame ${setBy} gives ${given} to ${target}`, item.targetPlace));
  if (group) steps.push(noteAt(subject, "group", `${quote(group.name)} holds element ${element.index}`, group));
  return steps;
}

function slotSteps(subject: WhySubject, item: FrameItem): WhyStep[] {
  const { stateMap, groups } = subject.component;
  const [{ index }, slot] = [subject.element, item.state];
  const slotState = slotStateOf(item, index, stateMap);
  if (typeof slot !== "number" || !slotState) return [];
  const fromStates = (number: number): WhyStep =>
    noteAt(subject, "slot", `slot ${number} of States is ${quote(slotState.state)}`, slotState.place);
  const mapping = stateMap.targets.findLast(({ target, slots }) => slots && elementsOf(target, groups).includes(index));
  if (mapping?.slots?.get(slot) !== slotState) return [fromStates(slot)];
  const whose = typeof mapping.target === "string" ? `the group ${quote(mapping.target)}` : `element ${index}`;
  const sentTo = [...(stateMap.defaults ?? [])].find(([, state]) => state === slotState)?.[0];
  const start = `the StateMap makes slot ${slot} of ${whose}`;
  return typeof sentTo === "number"
    ? [noteAt(subject, "slot", `${start} take slot ${sentTo} of States`, mapping.place), fromStates(sentTo)]
    : [noteAt(subject, "slot", `${start} ${quote(slotState.state)}`, slotState.place)];
}

function stateSteps(subject: WhySubject, name: string): WhyStep[] {
  const shown = resolveState(subject.element.states, name);
  if (!shown) return [];
  const { state, recipe } = shown;
  const follows = stateStyleOf(name, subject.element)?.follows;
  const origin = state.builtin ? "is one of Photon 2's own" : "is the component's own";
  const facts = [
    recipe ? `is made from ${quote(state.name)}` : origin,
    typeof state.inherit?.value === "string" ? `builds on ${quote(state.inherit.value)}` : [],
    follows === undefined ? [] : `shows what element ${follows} puts out`,
  ].flat();
  return [noteAt(subject, "state", `the state ${quote(name)} ${joinWords(facts)}`, state.written ?? state.inherit)];
}

function stepsOf(subject: WhySubject, claim: BoundClaim, modes: Settings["modes"]): WhyStep[] {
  const { channel, mode, binding } = writtenBinding(subject, claim.binding);
  const { segment, sequence, pattern, phase } = binding ?? {};
  const item = segment?.frames?.[claim.setBy]?.elements.get(subject.element.index);
  if (!channel || !mode || !segment || !sequence || !item) return [];
  const through = pattern === undefined ? "" : `, through the pattern ${quote(pattern)}`;
  const manner = `${phase ? `, shifted by ${phase} degrees` : ""}${sequence.isRepeating ? "" : ", played once"}`;
  return [
    ...virtualSteps(subject, claim.binding.channel, modes),
    noteAt(subject, "channel", `${exactText(channel.name)}, with priority ${channel.priority ?? 0}`, channel),
    noteAt(subject, "mode", `${exactText(mode.name)}${through}`, mode),
    noteAt(subject, "segment", quote(segment.name), segment),
    noteAt(subject, "sequence", `${quote(sequence.name)}${manner}`, sequence),
    ...frameSteps(subject, segment, claim, item),
    ...slotSteps(subject, item),
    ...stateSteps(subject, slotStateOf(item, subject.element.index, subject.component.stateMap)?.state ?? OFF),
  ];
}

/** `modes` are the active modes after virtual outputs have been applied. */
export function winnerOf(subject: WhySubject, claim: BoundClaim, modes: Settings["modes"]): WhyWinner {
  const { binding, frame, setBy } = claim;
  const sources = subject.program.segments[binding.segment]?.frameSources;
  const source = sources?.[frame] ?? sources?.[setBy] ?? subject.light.sourceLine;
  return { ...namesOf(subject, binding), frame, ...source, setBy, steps: stepsOf(subject, claim, modes) };
}
