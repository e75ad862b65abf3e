import { groupBy } from "../base/collections.js";
import type { Frame } from "../resolver/component.js";

/** Writes a frame as text such as `[R] 1 2 [B] 3`: groups expanded, states in order of first use, elements ascending. */
export function frameText({ items, elements }: Frame): string {
  const byState = groupBy(elements, ([, { state }]) => state);
  const states = new Set([
    ...items.filter(({ state }) => byState.has(state)).map(({ state }) => state),
    ...byState.keys(),
  ]);
  const block = (state: string | number | undefined): string => {
    const numbers = (byState.get(state) ?? []).map(([element]) => element).sort((a, b) => a - b);
    return `[${state}] ${numbers.join(" ")}`;
  };
  return [...states].map(block).join(" ");
}
