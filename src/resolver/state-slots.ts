// Finds the slots of States that a component's frames really read, and the states that each could hold.
import type { Component, Element, State, StateScope } from "./component.js";
import { slotStateOf } from "./frames.js";
import { findState, lineageOf, resolveState, stateNames } from "./states.js";

export interface UsedSlot {
  slot: number;
  state: string;
  /** The states that every element which reads the slot has, the built-in ones first. */
  choices: State[];
}

/** The numbers of the slots that a state takes its look from, as [~1] does. */
const slotsBehind = (state: State | undefined): unknown[] =>
  ((state && lineageOf(state)) ?? []).flatMap(({ written, inherit }) => (!written && inherit ? [inherit.key] : []));

function commonStates([first, ...others]: readonly StateScope[]): State[] {
  return stateNames(first)
    .flatMap((name) => findState(first, name) ?? [])
    .filter((state) => slotsBehind(state).length === 0 && others.every((scope) => findState(scope, state.name)))
    .sort((a, b) => Number(!a.builtin) - Number(!b.builtin));
}

export function usedSlotsOf({ stateMap, segments, parts }: Component): UsedSlot[] {
  const slots = [...(stateMap.defaults ?? [])].flatMap(([slot, { state, place }]) =>
    typeof slot === "number" ? { slot, state, place, scopes: new Set<StateScope>() } : [],
  );
  const seen = new Map<Element, Set<unknown>>();
  for (const { elements } of [...segments.values()].flatMap(({ frames }) => frames ?? [])) {
    for (const [index, item] of elements) {
      const element = parts.elements.get(index);
      if (!element?.states || seen.get(element)?.has(item.state)) continue;
      seen.set(element, (seen.get(element) ?? new Set()).add(item.state));
      const shown = slotStateOf(item, index, stateMap);
      const behind = slotsBehind(shown && resolveState(element.states, shown.state)?.state);
      for (const { slot, place, scopes } of slots)
        if (shown?.place.at === place.at || behind.includes(slot)) scopes.add(element.states);
    }
  }
  return slots
    .filter(({ scopes }) => scopes.size > 0)
    .map(({ slot, state, scopes }) => ({ slot, state, choices: commonStates([...scopes]) }))
    .sort((a, b) => a.slot - b.slot);
}
