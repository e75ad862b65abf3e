// The states and the numbered state slots to offer for a set of elements.
import { ELEMENT_CLASSES, PASS } from "../../photon/classes.js";
import type { Component, Element, StateScope } from "../../resolver/component.js";
import { elementsOf } from "../../resolver/groups.js";
import { classScope, findState, stateNames } from "../../resolver/states.js";
import { numberOrText } from "../../resolver/words.js";
import { colourOf } from "../../scene/state-styles.js";
import type { Candidate } from "./candidates.js";

/** The elements that a state is for. */
export interface Targets {
  readonly elements: readonly Element[];
  /** The text names these elements, so a state must exist for all of them. Otherwise a state of any of them will do. */
  readonly areNamed: boolean;
}

/** The elements that the words name, or else those of the segment, or else all. */
export function targetsOf(component: Component | undefined, words: readonly string[], segment?: string): Targets {
  if (!component) return { elements: [], areNamed: false };
  const existing = (numbers: readonly number[]): Element[] =>
    [...new Set(numbers)].flatMap((number) => component.parts.elements.get(number) ?? []);
  const named = existing(words.flatMap((word) => elementsOf(numberOrText(word), component.groups)));
  if (named.length > 0) return { elements: named, areNamed: true };
  const frames = (segment !== undefined && component.segments.get(segment)?.frames) || [];
  const used = existing(frames.flatMap(({ elements }) => [...elements.keys()]));
  return { elements: used.length > 0 ? used : [...component.parts.elements.values()], areNamed: false };
}

function colourIn(scopes: readonly (StateScope | undefined)[], name: string): string | undefined {
  const state = scopes.map((scope) => findState(scope, name)).find(Boolean);
  return state && colourOf(state);
}

export const statesIn = (scope: StateScope | undefined): Candidate[] =>
  stateNames(scope)
    .filter((name) => typeof numberOrText(name) === "string")
    .map((name) => {
      const colour = colourIn([scope], name);
      return { name, kind: "state", colour, detail: colour ?? `${scope?.className} state` };
    });

function scopesOf({ elements }: Targets): StateScope[] {
  const scopes = new Set(elements.flatMap(({ states }) => states ?? []));
  return scopes.size > 0 ? [...scopes] : ELEMENT_CLASSES.map(classScope);
}

export function statesFor(targets: Targets): Candidate[] {
  const scopes = scopesOf(targets);
  const candidates = targets.areNamed
    ? statesIn(scopes[0]).filter(({ name }) => scopes.every((scope) => findState(scope, name)))
    : scopes.flatMap(statesIn);
  return [...candidates, { name: PASS, kind: "state", detail: "lets a lower input through" }];
}

/** A frame's slots are those that the StateMap gives, and a StateMap's are those of `States`. */
export function slotsFor(component: Component | undefined, targets: Targets, within: "frame" | "map"): Candidate[] {
  if (!component) return [];
  const { byElement, defaults } = component.stateMap;
  const mapped = within === "frame" ? targets.elements.map(({ index }) => byElement.get(index)) : [];
  const lists = [...new Set([...mapped, defaults])].flatMap((slots) => slots ?? []);
  const numbers = new Set(lists.flatMap((slots) => [...slots.keys()].filter((slot) => typeof slot === "number")));
  const slotLists = mapped.length > 0 ? mapped : [defaults];
  return [...numbers].map((name) => {
    const states = [...new Set(slotLists.flatMap((slots) => (slots?.get(name) ?? defaults?.get(name))?.state ?? []))];
    const colour = states.length === 1 ? colourIn(scopesOf(targets), states.join("")) : undefined;
    return { name, kind: "slot", detail: `slot ${name}: ${states.join(", ")}`, colour };
  });
}
