// A virtual output sends the first of its modes whose conditions hold, so earlier ones can hide a later one for good.
import { spend } from "../base/budget.js";

/** Channels, each with the modes that it may be in. */
export type Conditions = readonly (readonly [string, readonly string[]])[];

type ModeSets = ReadonlyMap<string, ReadonlySet<string>>;

/** Past this many cases a mode counts as reachable, since the search can grow exponentially. */
const MOST_CASES = 1000;

/** Whether `earlier` names only channels that `later` names, and can hold together with it. */
function competes(earlier: ModeSets, later: ModeSets): boolean {
  return [...earlier].every(([channel, modes]) => {
    spend(1 + (modes.size >> 2));
    return [...modes].some((mode) => later.get(channel)?.has(mode));
  });
}

/** The rivals that between them hold whenever `later` does. It tries each mode of a channel in turn. */
function covering(later: ModeSets, rivals: readonly ModeSets[], cases: { left: number }): ModeSets[] | undefined {
  const open = rivals.filter((rival) => competes(rival, later));
  const firstGaps = open.map((rival) =>
    [...rival].find(([channel, modes]) => [...(later.get(channel) ?? [])].some((mode) => !modes.has(mode))),
  );
  const whole = open[firstGaps.indexOf(undefined)];
  if (whole) return [whole];
  const channel = firstGaps[0]?.[0];
  if (channel === undefined) return undefined;
  const found: ModeSets[] = [];
  for (const mode of later.get(channel) ?? []) {
    spend(later.size);
    const some = cases.left-- > 0 ? covering(new Map(later).set(channel, new Set([mode])), open, cases) : undefined;
    if (!some) return undefined;
    found.push(...some);
  }
  return found;
}

/** For each mode of a virtual output, the positions of the earlier ones that always beat it. None if it can be sent. */
export function shadowingModes(modes: readonly Conditions[]): number[][] {
  const sets = modes.map(
    (conditions): ModeSets => new Map(conditions.map(([channel, all]) => [channel, new Set(all)])),
  );
  return sets.map((later, position) => {
    spend(position);
    const winners = new Set(covering(later, sets.slice(0, position), { left: MOST_CASES }));
    return winners.size === 0 ? [] : sets.flatMap((one, i) => (winners.has(one) ? i : []));
  });
}
