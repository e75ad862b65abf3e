// Measures how fast lamps flash, by playing a light program and sampling it.
import { normalizeAngle } from "../geometry/geometry.js";
import { PLACED_CLASSES } from "../photon/classes.js";
import { Animation, type Appearance, styleFinder } from "./animation.js";
import { Player, type Settings } from "./player.js";
import type { LightProgram } from "./light-program.js";

/** More flashes than this in one second can cause seizures (WCAG 2, success criterion 2.3.1). */
export const SAFE_FLASHES = 3;

export const SAMPLES_PER_SECOND = 96;
const LONGEST_SECONDS = 30;
/** A smaller rise in intensity is not seen as a flash. */
const VISIBLE_RISE = 0.1;

/** The time in which every playing sequence runs through at least once. */
export function cycleSeconds({ sequences }: Pick<Player, "sequences">): number {
  return sequences.reduce(
    (longest, { steps, duration, variable }) =>
      Math.max(longest, variable ? (2 * Math.PI) / variable.rate : steps.length * duration),
    0,
  );
}

function mostInOneSecond(samples: number[]): number {
  let first = 0;
  return samples.reduce((most, sample, i) => {
    while (sample - (samples[first] ?? 0) >= SAMPLES_PER_SECOND) first++;
    return Math.max(most, i - first + 1);
  }, 0);
}

/** Called with one element's appearance at each sample. Returns true when the element has just flashed. */
type FlashWatcher = (now: Appearance) => boolean;

function watchLamp({ colour, intensity }: Appearance): FlashWatcher {
  let [low, isRising] = [intensity, intensity >= VISIBLE_RISE];
  return (now) => {
    if (now.intensity < intensity) [low, isRising] = [now.intensity, false];
    const brightens = !isRising && now.intensity - low >= VISIBLE_RISE;
    const recolours = now.colour !== colour && now.intensity >= VISIBLE_RISE;
    isRising ||= brightens;
    ({ colour, intensity } = now);
    return brightens || recolours;
  };
}

/** A beam passes the viewer once in each turn, and once each way in a sweep. */
function watchBone({ angle }: Appearance): FlashWatcher {
  let [way, travel] = [0, 0];
  return (now) => {
    const move = normalizeAngle(now.angle - angle + 180) - 180;
    angle = now.angle;
    if (move === 0) return false;
    const turnsBack = Math.sign(move) === -way;
    [way, travel] = [Math.sign(move), turnsBack ? 0 : travel + Math.abs(move)];
    const comesRound = travel >= 360;
    travel %= 360;
    return turnsBack || comesRound;
  };
}

/** The time that the slowest bone that is moving in these states needs for a full turn. */
function turnSeconds(program: LightProgram, states: readonly string[]): number {
  const styleOf = styleFinder(program);
  return states.reduce((longest, state, light) => {
    const { activity, speed = 0 } = styleOf(light, state).motion ?? {};
    return speed !== 0 && (activity === "Rotate" || activity === "Sweep")
      ? Math.max(longest, 360 / Math.abs(speed))
      : longest;
  }, 0);
}

/**
 * For each light, the samples at which it flashes: it brightens after dimming, changes colour, or is a bone that
 * completes a pass. `player` must still be at time 0.
 */
function flashSamples(program: LightProgram, player: Player, seconds: number): number[][] {
  const animation = new Animation(program);
  animation.advance(player.statesAt(0), 0, true);
  const watched = animation.appearances.map((appearance, i) => {
    const className = program.lights[i]?.className ?? "Virtual";
    const watch = PLACED_CLASSES.includes(className) || className === "Sub" ? watchLamp : watchBone;
    return { appearance, hasFlashed: watch(appearance), flashes: [] as number[] };
  });
  for (let sample = 1; sample <= seconds * SAMPLES_PER_SECOND; sample++) {
    animation.advance(player.statesAt(sample / SAMPLES_PER_SECOND), 1 / SAMPLES_PER_SECOND);
    for (const { appearance, hasFlashed, flashes } of watched) if (hasFlashed(appearance)) flashes.push(sample);
  }
  return watched.map(({ flashes }) => flashes);
}

/** The most flashes that one light makes in any one second. */
export function flashRate(program: LightProgram, settings: Settings): number {
  const player = new Player(program, settings);
  const seconds = Math.min(
    Math.max(cycleSeconds(player), turnSeconds(program, player.statesAt(0))) + 2,
    LONGEST_SECONDS,
  );
  return flashSamples(program, player, seconds).reduce((most, flashes) => Math.max(most, mostInOneSecond(flashes)), 0);
}

/** How often each light flashes in a second, over whole rounds of the longest sequence that sets it. */
export function meanFlashRates(program: LightProgram, settings: Settings): number[] {
  const player = new Player(program, settings);
  const turn = turnSeconds(program, player.statesAt(0));
  const seconds = Math.min(Math.max(cycleSeconds(player), 4 * turn, 1), LONGEST_SECONDS);
  return flashSamples(program, player, seconds + 1 / SAMPLES_PER_SECOND).map((flashes, i) => {
    const { index = 0, className } = program.lights[i] ?? {};
    const sequences = player
      .claimsOn(index)
      .flatMap(({ segment, sequence }) => program.segments[segment]?.sequences[sequence] ?? []);
    const round = cycleSeconds({ sequences });
    const span = className === "Bone" || !round ? seconds : Math.floor(seconds / round) * round || seconds;
    const lastSample = Math.ceil(span * SAMPLES_PER_SECOND - 1e-6);
    return flashes.filter((sample) => sample <= lastSample).length / span;
  });
}
