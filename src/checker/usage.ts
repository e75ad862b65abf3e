// Works out which frames, states, groups and sequences a component uses. Several rules ask, so answers are cached.
import { memoized, spend } from "../base/budget.js";
import type { Problem } from "../diagnostics/problem.js";
import type { Located } from "../base/source.js";
import { OFF, PASS } from "../photon/classes.js";
import type {
  SlotState,
  Component,
  Element,
  Fault,
  Frame,
  Reference,
  Segment,
  StateScope,
} from "../resolver/component.js";
import { elementProperties } from "../resolver/element-properties.js";
import { slotStateOf, playedStates } from "../resolver/frames.js";
import { bindingsOf } from "../resolver/inputs.js";
import { framesOf } from "../resolver/segments.js";

const LATENT = {
  tolerated: true,
  inGame: "nothing yet, because no input uses this segment. It fails once a child or a vehicle does",
};

/**
 * Adjusts a problem inside a segment. It is only tolerated if no input uses the segment, since Photon 2 then skips it.
 * If only a child uses the segment, the problem also points at the child's input.
 */
export function inSegment(component: Component, segment: Segment, problem: Problem): Problem {
  if (!component.inputs.played.has(segment)) return { ...problem, ...LATENT };
  const inBase = component.base?.segments.get(segment.name);
  if (!inBase || component.base?.inputs.played.has(inBase)) return problem;
  const use = bindingsOf(component.inputs).find((binding) => binding.segment === segment);
  if (!use) return problem;
  const input = { at: use.segmentName.at, message: "this input uses the segment" };
  return { ...problem, related: [...(problem.related ?? []), input] };
}

export interface SegmentFrame {
  segment: Segment;
  frame: Frame;
}

/** Every frame without a malformed bracket. Such a bracket changes the meaning of the words after it. */
export const wellFormedFrames = memoized((component: Component): SegmentFrame[] =>
  [...component.segments.values()].flatMap((segment) =>
    (segment.frames ?? [])
      .filter(({ brokenBrackets }) => brokenBrackets.length === 0)
      .map((frame) => ({ segment, frame })),
  ),
);

/** The frames that some input plays. */
export const playedFrames = memoized((component: Component): Set<Frame> => {
  const frames = new Set<Frame>();
  for (const [segment, sequences] of component.inputs.played) {
    for (const sequence of sequences) for (const frame of framesOf(segment, sequence)) frames.add(frame);
  }
  return frames;
});

/** For each element that an input plays, the names of the states that it gets. */
export const playedStateNames = memoized((component: Component): Map<number, Set<string>> => {
  const names = new Map<number, Set<string>>();
  const played = playedFrames(component);
  for (const { frames = [] } of component.inputs.played.keys()) {
    for (const frame of frames.filter((candidate) => played.has(candidate))) {
      const states = playedStates(frame, frames[0], component.stateMap);
      spend(states.length);
      for (const [element, state] of states)
        if (state !== PASS) names.set(element, (names.get(element) ?? new Set<string>()).add(state));
    }
  }
  return names;
});

/** A state name that frames request from the elements that share one scope of states. */
export interface StateUse {
  name: string;
  scope: StateScope;
  isPlayed: boolean;
  /** Each place that requests the state, with one of the elements that it applies to. */
  places: Map<Located, { element: Element; isPlayed: boolean }>;
}

/** Returns a test for whether an element takes its state from frame 0 in some frame that plays. */
function usesFrameZero({ frames = [] }: Segment, played: Set<Frame>): (element: number) => boolean {
  const shown = frames.filter((frame) => played.has(frame));
  return (element) => shown.some((frame) => frame.index === 0 || !frame.elements.has(element));
}

export const stateUses = memoized((component: Component): StateUse[] => {
  const { parts, stateMap } = component;
  const played = playedFrames(component);
  const byScope = new Map<StateScope, Map<string, StateUse>>();
  const record = (element: Element | undefined, choice: SlotState | undefined, isPlayed: boolean): void => {
    if (!element?.states || !choice || choice.state === OFF) return;
    let byName = byScope.get(element.states);
    if (!byName) byScope.set(element.states, (byName = new Map<string, StateUse>()));
    let use = byName.get(choice.state);
    if (!use)
      byName.set(choice.state, (use = { name: choice.state, scope: element.states, isPlayed, places: new Map() }));
    use.isPlayed ||= isPlayed;
    if (isPlayed || !use.places.has(choice.place)) use.places.set(choice.place, { element, isPlayed });
  };

  for (const { segment, frame } of wellFormedFrames(component)) {
    const takesFrameZero = frame.index === 0 ? usesFrameZero(segment, played) : undefined;
    const isPlayed = played.has(frame);
    frame.elements.forEach((item, index) => {
      if (item.state === OFF) return;
      const choice = slotStateOf(item, index, stateMap);
      if (choice?.state !== PASS) record(parts.elements.get(index), choice, takesFrameZero?.(index) ?? isPlayed);
    });
  }
  for (const element of parts.elements.values()) {
    const resting = elementProperties(element).DeactivationState;
    if (resting?.value !== undefined) record(element, { state: resting.value, place: resting.field }, true);
  }
  return [...byScope.values()].flatMap((byName) => [...byName.values()]);
});

/** For each group that a frame names: "compiled" if an input uses that frame's segment, and otherwise "latent". */
export const groupUses = memoized((component: Component): Map<string, "compiled" | "latent"> => {
  const uses = new Map<string, "compiled" | "latent">();
  for (const segment of component.segments.values()) {
    const use = component.inputs.played.has(segment) ? "compiled" : "latent";
    for (const { items } of segment.frames ?? []) {
      for (const { target } of items)
        if (typeof target === "string" && uses.get(target) !== "compiled") uses.set(target, use);
    }
  }
  return uses;
});

export const UNUSED_GROUP = {
  tolerated: true,
  inGame: "nothing yet, because no compiled frame names this group. It fails once one does",
};

const UNUSED_PATTERN = {
  tolerated: true,
  inGame: "nothing yet, because no mode uses this pattern. It fails once a child or a vehicle does",
};

/** Every segment and sequence that a mode names, then those of the patterns that no mode uses. */
export const references = memoized(
  ({ inputs }: Component): { reference: Reference; softening?: Partial<Problem> }[] => {
    const bindings = bindingsOf(inputs);
    const used = new Set(bindings.map(({ pattern }) => pattern));
    const unused = [...(inputs.patterns ?? [])].flatMap(([name, steps]) => (used.has(name) ? [] : steps));
    return [
      ...bindings.map((reference) => ({ reference })),
      ...unused.map((reference) => ({ reference, softening: UNUSED_PATTERN })),
    ];
  },
);

/** The problems of one kind that the resolver recorded for a component and its segments. */
export function* faultsOf(component: Component, kind: Fault["kind"]): Generator<Problem> {
  for (const fault of component.faults) if (fault.kind === kind) yield fault;
  for (const segment of component.segments.values()) {
    for (const fault of segment.faults) if (fault.kind === kind) yield inSegment(component, segment, fault);
  }
}
