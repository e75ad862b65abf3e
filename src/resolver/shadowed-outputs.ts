// Finds the modes of a virtual output that are never sent. The first mode whose conditions hold wins, so it can shadow
// later modes.
import { spend } from "../base/budget.js";

/** Channels, each with the modes that it may be in. */
export type Conditions = readonly (readonly [string, readonly string[]])[];

type ModeSets = ReadonlyMap<string, ReadonlySet<string>>;

/** Past this many cases a mode counts as reachable, since the search can grow exponentially. */
const MAX_CASES = 1000;

/** Whether `earlier` names only channels that `later` names, and can hold together with it. */
function overlaps(earlier: ModeSets, later: ModeSets): boolean {
  return [...earlier].every(([channel, modes]) => {
    spend(1 + (modes.size >> 2));
    return [...modes].some((mode) => later.get(channel)?.has(mode));
  });
}

/**
 * The earlier conditions of which at least one holds whenever `later` does, found by trying each mode of a channel in
 * turn.
 */
function covering(later: ModeSets, earlier: readonly ModeSets[], cases: { left: number }): ModeSets[] | undefined {
  const open = earlier.filter((conditions) => overlaps(conditions, later));
  const firstGaps = open.map((conditions) =>
    [...conditions].find(([channel, modes]) => [...(later.get(channel) ?? [])].some((mode) => !modes.has(mode))),
  );
  const whole = open[firstGaps.indexOf(undefined)];
  if (whole) return [whole];
  const channel = firstGaps[0]?.[0];
  if (channel === undefined) return undefined;
  const found: ModeSets[] = [];
  for (const mode of later.get(channel) ?? []) {
    spend(later.size);
    const winners = cases.left-- > 0 ? covering(new Map(later).set(channel, new Set([mode])), open, cases) : undefined;
    if (!winners) return undefined;
    found.push(...winners);
  }
  return found;
}

/**
 * For each mode of a virtual output, the positions of the earlier modes that shadow it. Empty if the mode can be sent.
 */
export function shadowingModes(modes: readonly Conditions[]): number[][] {
  const sets = modes.map(
    (conditions): ModeSets => new Map(conditions.map(([channel, names]) => [channel, new Set(names)])),
  );
  return sets.map((later, position) => {
    spend(position);
    const winners = new Set(covering(later, sets.slice(0, position), { left: MAX_CASES }));
    return winners.size === 0 ? [] : sets.flatMap((set, i) => (winners.has(set) ? i : []));
  });
}
